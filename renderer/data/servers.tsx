import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { SavedConnection } from '../../shared/data/schema.ts';
import { DRIVERS } from '../../shared/model/data.ts';
import { sameName } from '../../shared/names.ts';
import { app, type AppState } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { KeychainNote, Problems } from '../parts/feedback.tsx';
import { Select, SelectField, TextField } from '../parts/inputs.tsx';
import { Modal } from '../parts/modal.tsx';
import { complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import { useTask } from '../parts/use-task.ts';
import { counted } from '../parts/words.ts';
import { NEW_SERVER, formOf, urlOf, type ServerForm } from './server-url.ts';
import '../delivery/delivery.css';

const KINDS = Object.entries(DRIVERS).flatMap(([value, label]) => (value === 'sqlite' ? [] : { value, label }));
const TLS = [
  { value: '', label: 'Unless it is this machine' },
  { value: 'verify', label: 'Always' },
  { value: 'require', label: 'Always, any certificate' },
  { value: 'off', label: 'Never' },
];

type Props = NonNullable<AppState['servers']>;

const close = (): void => app.setState({ servers: undefined });

function ServerFields({
  saved,
  wanted,
  hasKeychain,
  onSaved,
}: Props & { readonly saved?: SavedConnection; readonly wanted: string; readonly hasKeychain: boolean }): ReactNode {
  const [form, setForm] = useState(saved ? formOf(saved) : NEW_SERVER);
  const [typedName, setName] = useState(saved?.name ?? wanted);
  const [password, setPassword] = useState('');
  const [tested, setTested] = useState<{ url: string; tables: number }>();
  const task = useTask();
  const isOdbc = form.driver === 'odbc';
  const server = { name: typedName.trim() || (isOdbc ? 'odbc' : form.database), url: urlOf(form), password };
  const isWhole = Boolean(form.database && (isOdbc || form.host));
  const text = (key: keyof ServerForm): { value: string; onChange: (value: string) => void } => ({
    value: form[key],
    onChange: (value) => setForm({ ...form, [key]: value }),
  });
  const test = (): void =>
    task.start(async (id) => setTested({ url: server.url, tables: await call('servers.test', { id, ...server }) }));
  const save = (): void =>
    task.start(async () => {
      await call('servers.save', server);
      close();
      onSaved?.({ name: server.name, url: server.url, driver: form.driver });
    });
  return (
    <>
      <div className="modal-body account-form">
        <div className="row">
          <SelectField label="Kind" options={KINDS} {...text('driver')} />
          <TextField label="Name in reports" placeholder={server.name} value={typedName} onChange={setName} />
        </div>
        {isOdbc ? (
          <TextField label="Connection string" placeholder="DSN=sales;UID=clerk" {...text('database')} />
        ) : (
          <div className="row">
            <TextField label="Server" {...text('host')} />
            <TextField label="Port" type="number" placeholder="The usual" {...text('port')} />
            <TextField label="Database" {...text('database')} />
          </div>
        )}
        <div className="row">
          {!isOdbc && <TextField label="User name" {...text('user')} />}
          <TextField
            label="Password"
            type="password"
            placeholder={saved ? 'Unchanged' : ''}
            value={password}
            onChange={setPassword}
          />
        </div>
        {!isOdbc && (
          <div className="row">
            <SelectField label="Encrypt" options={TLS} {...text('tls')} />
            <TextField label="Authority's certificate" placeholder="A path" {...text('ca')} />
            <TextField label="Wait, in seconds" type="number" placeholder="600" {...text('timeout')} />
          </div>
        )}
        <KeychainNote hasKeychain={hasKeychain} />
        <Problems problems={task.problems} />
      </div>
      <div className="modal-actions">
        <Button isDisabled={!isWhole || task.id !== undefined} onPress={test}>
          Test
        </Button>
        <span className="grow quiet" role="status">
          {task.id
            ? 'Connecting…'
            : !task.problems.length && tested?.url === server.url && `Connected: ${counted(tested.tables, 'table')}.`}
        </span>
        <Button onPress={close}>Cancel</Button>
        <Button look="primary" isDisabled={!isWhole} onPress={save}>
          {onSaved ? 'Connect' : 'Save'}
        </Button>
      </div>
    </>
  );
}

export function Servers({ name, onSaved }: Props): ReactNode {
  const { value, reload } = useCall('servers.list', {});
  const [wanted, setWanted] = useState(name);
  const shown = wanted === undefined ? value?.saved[0] : value?.saved.find((each) => sameName(each.name, wanted));
  return (
    <Modal title="Database servers" size="medium" onClose={close}>
      {value && value.saved.length > 0 && (
        <div className="modal-body account-choice row">
          <Select
            aria-label="Saved server"
            value={shown?.name ?? 'A new server'}
            options={value.saved.map((each) => ({ value: each.name, label: each.name }))}
            onChange={setWanted}
          />
          <IconButton icon={Plus} label="Add a server" onPress={() => setWanted('')} />
          <IconButton
            icon={Trash2}
            label="Remove this server"
            isDisabled={!shown}
            onPress={() => void call('servers.remove', { name: shown!.name }).then(reload, complain)}
          />
        </div>
      )}
      {value && (
        <ServerFields
          key={shown?.name}
          saved={shown}
          wanted={wanted ?? ''}
          hasKeychain={value.hasKeychain}
          onSaved={onSaved}
        />
      )}
    </Modal>
  );
}
