import { X, FolderOpen, Mail, Printer, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { groupLabel } from '../../shared/compile/labels.ts';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import type { Destination } from '../../shared/model/delivery.ts';
import { outerGroups } from '../../shared/model/visit.ts';
import { useAccounts } from '../delivery/use-accounts.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { SelectField, TextField } from '../parts/inputs.tsx';
import { complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import type { ScheduleProps } from './schedule-editor.tsx';

/** The texts of each kind that can be set here, with their labels. */
const TEXTS = {
  file: { name: 'File name' },
  mail: { to: 'Mail to', subject: 'Subject' },
  printer: { printer: 'Printer' },
};

/** Copies come only with a report's own destinations, and nobody may get one unseen by the user. */
function textsOf(destination: Destination): [string, string][] {
  const copies = Object.entries({ cc: 'Cc', bcc: 'Bcc' }).filter(
    ([key]) => (destination as Record<string, unknown>)[key],
  );
  return [...Object.entries(TEXTS[destination.kind]), ...copies];
}

export function Destinations({ schedule, onChange }: ScheduleProps): ReactNode {
  const { file, destinations, folder, account, name } = schedule;
  const report = useCall('report.open', { file, asCopy: true }).value?.report;
  const { accounts = [], chosen } = useAccounts();
  const groups = report ? outerGroups(report) : [];
  const bursts = [
    { value: '', label: 'One document' },
    ...groups.map((group) => ({ value: group.name, label: `One for each ${groupLabel(group.name).toLowerCase()}` })),
  ];
  const has = (wanted: Destination['kind']): boolean => destinations.some(({ kind }) => kind === wanted);
  const add = (...added: Destination[]): void => onChange({ destinations: [...destinations, ...added] });
  const set = (at: number, key: string, value: string): void =>
    onChange({
      destinations: destinations.with(at, { ...destinations[at]!, [key]: value || (key === 'name' ? '' : undefined) }),
    });
  const chooseFolder = (): void =>
    void call('schedules.chooseFolder', {}).then((picked) => picked && onChange({ folder: picked }), complain);
  return (
    <>
      <h3>Destinations</h3>
      <p className="hint">Each run stays in the history. The texts are templates, such as {'{today()}'}.</p>
      {destinations.map((destination, at) => (
        <div key={at} className="row">
          {textsOf(destination).map(([key, label]) => (
            <TextField
              key={key}
              label={label}
              placeholder={key === 'printer' ? 'The default printer' : undefined}
              value={String((destination as Record<string, unknown>)[key] ?? '')}
              onChange={(value) => set(at, key, value)}
            />
          ))}
          {bursts.length > 1 && (
            <SelectField
              label="Documents"
              value={destination.burst ?? ''}
              options={bursts}
              onChange={(group) => set(at, 'burst', group)}
            />
          )}
          <IconButton
            look="small"
            icon={X}
            label="Remove this destination"
            onPress={() => onChange({ destinations: destinations.toSpliced(at, 1) })}
          />
        </div>
      ))}
      <div className="row">
        <Button icon={FolderOpen} onPress={() => add({ kind: 'file', name: `${escapeTemplate(name)} {today()}.pdf` })}>
          To a file
        </Button>
        <Button icon={Mail} onPress={() => add({ ...report?.mail, cc: undefined, bcc: undefined, kind: 'mail' })}>
          By mail
        </Button>
        <Button icon={Printer} onPress={() => add({ kind: 'printer', copies: 1 })}>
          To a printer
        </Button>
        {Boolean(report?.distribution.length) && (
          <Button icon={Share2} onPress={() => add(...report!.distribution)}>
            The report's own
          </Button>
        )}
      </div>
      {has('file') && <Button onPress={chooseFolder}>{folder ? `Folder: ${folder}` : 'Choose a folder…'}</Button>}
      {has('mail') && (
        <SelectField
          label="Mail account"
          hint={accounts.length ? undefined : 'Add one under File > Mail accounts.'}
          value={account ?? chosen ?? ''}
          options={accounts.map((each) => ({ value: each.name, label: each.name }))}
          onChange={(given) => onChange({ account: given })}
        />
      )}
    </>
  );
}
