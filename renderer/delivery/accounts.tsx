import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { PROVIDERS, type Account, type Secrets } from '../../shared/delivery/mailing.ts';
import { showOverlay } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { KeychainNote, Problems } from '../parts/feedback.tsx';
import { Select, SelectField, TextField } from '../parts/inputs.tsx';
import { Modal } from '../parts/modal.tsx';
import { complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import { useTask } from '../parts/use-task.ts';
import './delivery.css';

const BLANK: Account = {
  name: '',
  from: '',
  host: '',
  port: 587,
  security: 'starttls',
  signIn: 'password',
  user: '',
  clientId: '',
  tokenUrl: '',
  perMinute: 30,
};
const SECURITY = [
  { value: 'starttls', label: 'STARTTLS' },
  { value: 'tls', label: 'TLS' },
  { value: 'none', label: 'None' },
];
const SIGN_IN = [
  { value: 'password', label: 'Password' },
  { value: 'oauth2', label: 'OAuth2 refresh token' },
  { value: 'none', label: 'None' },
];
const close = (): void => showOverlay(undefined);

function AccountForm({
  saved,
  hasKeychain,
}: {
  readonly saved: Account | undefined;
  readonly hasKeychain: boolean;
}): ReactNode {
  const [typed, setTyped] = useState(saved ?? BLANK);
  const [secrets, setSecrets] = useState<Secrets>({});
  const [tested, setTested] = useState<Account>();
  const task = useTask();
  const address = /[^\s<]+@[^\s>]+/.exec(typed.from)?.[0] ?? '';
  const account = { ...typed, name: typed.name || address, user: typed.user || address };
  const change = (changes: Partial<Account>): void => setTyped({ ...typed, ...changes });
  const text = (
    key: 'from' | 'host' | 'user' | 'clientId' | 'tokenUrl',
  ): { value: string; onChange: (value: string) => void } => ({
    value: typed[key],
    onChange: (value) => change({ [key]: value }),
  });
  const secret = (key: keyof Secrets, label: string): ReactNode => (
    <TextField
      label={label}
      type="password"
      placeholder={saved ? 'Unchanged' : ''}
      value={secrets[key] ?? ''}
      onChange={(value) => setSecrets({ ...secrets, [key]: value })}
    />
  );
  const isWhole = Boolean(account.name && account.host && account.port >= 1 && account.port <= 65535);
  return (
    <>
      <div className="modal-body account-form">
        <div className="row">
          <TextField label="Your address" placeholder="Name <name@example.org>" {...text('from')} />
          <SelectField
            label="Provider"
            value={Object.keys(PROVIDERS).find((name) => PROVIDERS[name]!.host === typed.host) ?? 'Other'}
            options={['Other', ...Object.keys(PROVIDERS)].map((name) => ({ value: name, label: name }))}
            onChange={(name) => change(PROVIDERS[name] ?? { host: '' })}
          />
        </div>
        <div className="row">
          <TextField label="Server" {...text('host')} />
          <TextField
            label="Port"
            type="number"
            value={String(typed.port || '')}
            onChange={(port) => change({ port: Math.round(Number(port)) })}
          />
          <SelectField
            label="Encryption"
            value={typed.security}
            options={SECURITY}
            onChange={(security) => change({ security })}
          />
        </div>
        <div className="row">
          <SelectField
            label="Sign in with"
            value={typed.signIn}
            options={SIGN_IN}
            onChange={(signIn) => change({ signIn })}
          />
          <TextField
            label="Most messages a minute"
            type="number"
            placeholder="No limit"
            value={String(typed.perMinute || '')}
            onChange={(rate) => change({ perMinute: Math.max(0, Number(rate)) })}
          />
        </div>
        {typed.signIn !== 'none' && (
          <div className="row">
            <TextField label="User name" placeholder={address} {...text('user')} />
            {typed.signIn === 'password' ? secret('password', 'Password') : secret('refreshToken', 'Refresh token')}
          </div>
        )}
        {typed.signIn === 'oauth2' && (
          <div className="row">
            <TextField label="Client ID" {...text('clientId')} />
            {secret('clientSecret', 'Client secret')}
            <TextField label="Token address" {...text('tokenUrl')} />
          </div>
        )}
        {typed.signIn !== 'none' && <KeychainNote hasKeychain={hasKeychain} />}
        <Problems problems={task.problems} />
      </div>
      <div className="modal-actions">
        <Button
          isDisabled={!isWhole || task.id !== undefined}
          onPress={() =>
            task.start(
              (id) => (
                setTested(undefined),
                call('mail.testAccount', { id, account, secrets }).then(() => setTested(typed))
              ),
            )
          }
        >
          Test
        </Button>
        <span className="grow quiet" role="status">
          {task.id ? 'Connecting…' : tested === typed && 'The server accepts this account.'}
        </span>
        <Button onPress={close}>Cancel</Button>
        <Button
          look="primary"
          isDisabled={!isWhole}
          onPress={() => task.start(() => call('mail.saveAccount', { account, secrets }).then(close))}
        >
          Save
        </Button>
      </div>
    </>
  );
}

export function Accounts(): ReactNode {
  const { value, reload } = useCall('mail.accounts', {});
  const [wanted, setWanted] = useState<string>();
  const shown = wanted === '' ? undefined : (value?.accounts.find(({ name }) => name === wanted) ?? value?.accounts[0]);
  return (
    <Modal title="Mail accounts" size="medium" onClose={close}>
      {value && value.accounts.length > 0 && (
        <div className="modal-body account-choice row">
          <Select
            aria-label="Account"
            value={shown?.name ?? 'A new account'}
            options={value.accounts.map(({ name }) => ({ value: name, label: name }))}
            onChange={setWanted}
          />
          <IconButton icon={Plus} label="Add an account" onPress={() => setWanted('')} />
          <IconButton
            icon={Trash2}
            label="Remove this account"
            isDisabled={!shown}
            onPress={() => void call('mail.removeAccount', { name: shown!.name }).then(reload, complain)}
          />
        </div>
      )}
      {value && <AccountForm key={shown?.name} saved={shown} hasKeychain={value.hasKeychain} />}
    </Modal>
  );
}
