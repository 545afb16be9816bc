import { Send, Settings2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Composition } from '../../shared/delivery/mailing.ts';
import { ATTACHABLE } from '../../shared/output/formats.ts';
import { app, showOverlay } from '../app/store.ts';
import { edit } from '../designer/store.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { SelectField, TextField } from '../parts/inputs.tsx';
import { announce } from '../parts/notices.ts';
import { useTask } from '../parts/use-task.ts';
import { formatOptions } from './export-panel.tsx';
import { BurstField, TaskState, type Run } from './parts.tsx';
import { useAccounts } from './use-accounts.ts';

export function AccountField({ accounts, chosen, choose }: ReturnType<typeof useAccounts>): ReactNode {
  if (!accounts) return null;
  if (!chosen)
    return (
      <Button icon={Settings2} onPress={() => showOverlay('accounts')}>
        Add a mail account…
      </Button>
    );
  return (
    <div className="row bottom">
      <SelectField
        label="From"
        value={chosen}
        options={accounts.map(({ name, from }) => ({ value: name, label: from }))}
        onChange={choose}
      />
      <IconButton icon={Settings2} label="Mail accounts" onPress={() => showOverlay('accounts')} />
    </div>
  );
}

export function MailPanel({ run, designId }: { readonly run: Run; readonly designId: string | undefined }): ReactNode {
  const [composition, setComposition] = useState<Composition>(run.mail ?? {});
  const accounts = useAccounts();
  const task = useTask();
  const design = app.getState().tabs.find(({ id }) => id === designId);
  const field = (
    key: Exclude<keyof Composition, 'format' | 'dataOnly'>,
  ): { value: string; onChange: (text: string) => void } => ({
    value: composition[key] ?? '',
    onChange: (text) => setComposition({ ...composition, [key]: text || undefined }),
  });

  const send = (): void =>
    task.start(async (id) => {
      const mailing = await call('mail.prepare', { id, run: run.id, account: accounts.chosen!, composition });
      // Many messages are always reviewed first. One goes at once, and the outbox opens only if it meets trouble.
      const failure = composition.burst
        ? undefined
        : await call('outbox.send', { id, mailing }).then(
            () => undefined,
            (error: unknown) => error,
          );
      const [message] = composition.burst ? [] : await call('outbox.messages', { mailing });
      if (message?.state === 'sent' && !message.problem) return announce(`Sent to ${message.to}.`);
      if (failure && message?.state === 'waiting')
        return call('outbox.remove', { mailing }).then(() => Promise.reject(failure));
      return app.setState({ overlay: 'outbox', mailing });
    });
  const keep = (): void => {
    const { password: _neverStored, dataOnly: _notStored, ...mail } = composition;
    if (design?.kind === 'design') edit(design.store, (report) => void (report.mail = mail));
    announce('These are now the defaults of the design.');
  };
  return (
    <>
      <AccountField {...accounts} />
      <BurstField run={run} value={composition.burst} onChange={(burst) => setComposition({ ...composition, burst })} />
      <TextField label="To" hint="Any text here can use a column, as in {email}." {...field('to')} />
      <div className="row">
        <TextField label="Cc" {...field('cc')} />
        <TextField label="Bcc" {...field('bcc')} />
      </div>
      <TextField label="Subject" placeholder={run.title} {...field('subject')} />
      <TextField label="Message" type="lines" {...field('body')} />
      <div className="row">
        <TextField label="Attachment" placeholder={run.title} {...field('attachment')} />
        <SelectField
          label="Format"
          value={composition.format ?? 'pdf'}
          options={formatOptions(ATTACHABLE)}
          onChange={(format) => setComposition({ ...composition, format, password: undefined })}
        />
      </div>
      {(composition.format ?? 'pdf') === 'pdf' && (
        <TextField label="PDF password" placeholder="None" {...field('password')} />
      )}
      <TaskState task={task} label="Preparing the mail">
        {accounts.chosen && (
          <Button look="primary large" icon={Send} isDisabled={!composition.to} onPress={send}>
            {composition.burst ? 'Review…' : 'Send'}
          </Button>
        )}
        {!composition.burst && (
          <Button
            look={accounts.chosen ? 'plain link' : 'primary large'}
            onPress={() => task.start((id) => call('mail.draft', { id, run: run.id, composition }))}
          >
            Open in my mail program
          </Button>
        )}
        {design && (
          <Button look="plain link" onPress={keep}>
            Keep as the report's defaults
          </Button>
        )}
      </TaskState>
    </>
  );
}
