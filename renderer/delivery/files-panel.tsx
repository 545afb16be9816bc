import { FolderDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { groupLabel } from '../../shared/compile/labels.ts';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import type { InputOf } from '../../shared/ipc/contract.ts';
import type { Destination } from '../../shared/model/delivery.ts';
import { app } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Checkbox, SelectField, TextField } from '../parts/inputs.tsx';
import { announce } from '../parts/notices.ts';
import { useTask } from '../parts/use-task.ts';
import { counted } from '../parts/words.ts';
import { AccountField } from './mail-panel.tsx';
import { TaskState, type Run } from './parts.tsx';
import { Jobs } from './print-panel.tsx';
import { useAccounts } from './use-accounts.ts';

/** Says whether the user went on to choose a folder. */
async function saveFiles(input: InputOf<'files.save'>): Promise<boolean> {
  const saved = await call('files.save', input);
  if (saved) announce(`Saved ${counted(saved.count, 'file')} in ${saved.folder}.`);
  return saved !== undefined;
}

export function FilesPanel({ run }: { readonly run: Run }): ReactNode {
  const [burst, setBurst] = useState(run.groups[0]!);
  const [typed, setTyped] = useState<string>();
  const task = useTask();
  const name = typed ?? `{${run.groupKeys[run.groups.indexOf(burst)]}}.pdf`;
  return (
    <>
      <SelectField
        label="One file for each"
        value={burst}
        options={run.groups.map((group) => ({ value: group, label: groupLabel(group) }))}
        onChange={setBurst}
      />
      <TextField
        label="File name"
        hint="It can use columns, and a / for a folder. Files of the same name are replaced."
        value={name}
        onChange={setTyped}
      />
      <TaskState task={task} label="Writing the files">
        <Button
          look="primary large"
          icon={FolderDown}
          onPress={() => task.start((id) => saveFiles({ id, run: run.id, destinations: [{ name, burst }] }))}
        >
          Choose a folder and save
        </Button>
      </TaskState>
    </>
  );
}

function describe(destination: Destination): string {
  const target =
    destination.kind === 'file'
      ? `Save as ${destination.name}`
      : destination.kind === 'printer'
        ? `Print ${destination.copies} on ${destination.printer ?? 'the default printer'}`
        : `Mail to ${[destination.to, destination.cc, destination.bcc].filter(Boolean).join(', ')}`;
  return [
    target,
    destination.section && `only ${destination.section}`,
    destination.burst && `for each ${groupLabel(destination.burst).toLowerCase()}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function DistributionPanel({ run }: { readonly run: Run }): ReactNode {
  const [skipped, setSkipped] = useState<readonly Destination[]>([]);
  const [printed, setPrinted] = useState<readonly string[]>([]);
  const accounts = useAccounts();
  const task = useTask();
  const chosen = run.distribution.filter((destination) => !skipped.includes(destination));
  const mails = chosen.filter((destination) => destination.kind === 'mail');

  const distribute = (): void =>
    task.start(async (id) => {
      const files = chosen.flatMap((destination) =>
        destination.kind === 'file'
          ? { name: destination.name, burst: destination.burst, section: destination.section }
          : [],
      );
      if (files.length && !(await saveFiles({ id, run: run.id, destinations: files }))) return;
      for (const [at, { printer, copies, duplex, burst, section }] of chosen
        .filter((destination) => destination.kind === 'printer')
        .entries()) {
        await call('print.submit', {
          id: `${id}-${at}`,
          run: run.id,
          settings: printSettingsSchema.parse({ printer, copies, duplex, burst }),
          section,
        });
        setPrinted((ids) => [...ids, `${id}-${at}`]);
      }
      let mailing: number | undefined;
      for (const { kind: _kind, section, ...composition } of mails)
        mailing = await call('mail.prepare', { id, run: run.id, account: accounts.chosen!, composition, section });
      if (mailing) app.setState({ overlay: 'outbox', mailing });
    });
  return (
    <>
      <p className="quiet">
        The report stores these destinations. Mail waits in the outbox until you have looked it over.
      </p>
      {run.distribution.map((destination, at) => (
        <Checkbox
          key={at}
          label={describe(destination)}
          value={!skipped.includes(destination)}
          onChange={(isOn) =>
            setSkipped(isOn ? skipped.filter((other) => other !== destination) : [...skipped, destination])
          }
        />
      ))}
      {mails.length > 0 && <AccountField {...accounts} />}
      <TaskState task={task} label="Distributing">
        <Button
          look="primary large"
          isDisabled={!chosen.length || (mails.length > 0 && !accounts.chosen)}
          onPress={distribute}
        >
          Distribute
        </Button>
      </TaskState>
      {printed.map((id) => (
        <Jobs key={id} id={id} />
      ))}
    </>
  );
}
