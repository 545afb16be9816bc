import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { groupLabel } from '../../shared/compile/labels.ts';
import type { InputOf } from '../../shared/ipc/contract.ts';
import { APPLIES_TO, FORMATS, FORMAT_NAMES, type FormatName } from '../../shared/output/formats.ts';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Checkbox, SelectField, TextField, type Option } from '../parts/inputs.tsx';
import { announce } from '../parts/notices.ts';
import { useTask } from '../parts/use-task.ts';
import { fileName } from '../parts/words.ts';
import { TaskState, type Run } from './parts.tsx';

type Settings = NonNullable<InputOf<'run.save'>['settings']>;

const choices = (labels: Readonly<Record<string, string>>): Option[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));
const SEPARATORS = choices({ '': 'Comma', ';': 'Semicolon', tab: 'Tab', '|': 'Bar' });
const ENCODINGS = choices({
  '': 'UTF-8',
  'utf-8-bom': 'UTF-8, for Excel',
  'utf-16le': 'UTF-16',
  'windows-1252': 'Windows, Western',
  cp437: 'DOS',
});
const RESOLUTIONS = choices({ 96: '96 dpi', '': '150 dpi', 300: '300 dpi', 600: '600 dpi' });
const ARCHIVAL = choices({ '': 'No', '2b': 'PDF/A-2b', '3b': 'PDF/A-3b' });

export const formatOptions = (names: readonly FormatName[]): Option[] =>
  names.map((name) => ({ value: name, label: FORMATS[name].label }));

export function ExportPanel({ run }: { readonly run: Run }): ReactNode {
  const [settings, setSettings] = useState<Settings>({ format: 'xlsx' });
  const [attaches, setAttaches] = useState(false);
  const task = useTask();
  const format = settings.format!;
  const offers = (key: keyof typeof APPLIES_TO): boolean => APPLIES_TO[key].includes(format);
  const set = (key: keyof Settings, value: unknown): void => setSettings({ ...settings, [key]: value || undefined });
  const tick = (key: 'dataOnly' | 'quoteAll' | 'tagged', label: string): ReactNode =>
    offers(key) && <Checkbox label={label} value={settings[key] ?? false} onChange={(isOn) => set(key, isOn)} />;
  const select = (
    key: 'separator' | 'encoding' | 'sheetPer' | 'dpi' | 'pdfa',
    label: string,
    options: readonly Option[],
  ): ReactNode =>
    offers(key) &&
    options.length > 1 && (
      <SelectField
        label={label}
        value={String(settings[key] ?? '')}
        options={options}
        onChange={(value) => set(key, key === 'dpi' ? Number(value) : value)}
      />
    );
  const text = (key: 'pages' | 'password' | 'ownerPassword', label: string, placeholder: string): ReactNode =>
    offers(key) && (
      <TextField
        label={label}
        type={key === 'pages' ? 'text' : 'password'}
        placeholder={placeholder}
        value={settings[key] ?? ''}
        onChange={(value) => set(key, value)}
      />
    );
  const allow = (action: 'print' | 'copy', label: string): ReactNode => {
    const others = settings.deny?.filter((other) => other !== action) ?? [];
    return (
      offers('deny') && (
        <Checkbox
          label={label}
          value={!settings.deny?.includes(action)}
          onChange={(isOn) => set('deny', isOn ? others : [...others, action])}
        />
      )
    );
  };
  const save = (): void =>
    task.start(async (id) => {
      const file = await call('run.save', { id, run: run.id, settings, attaches: attaches && offers('attachments') });
      if (file) announce(`Saved ${fileName(file)}.`);
    });
  return (
    <>
      <SelectField
        label="Format"
        value={format}
        options={formatOptions(FORMAT_NAMES)}
        onChange={(chosen) => setSettings({ format: chosen })}
      />
      {tick('dataOnly', 'Only the data, under a row of headings')}
      {select('sheetPer', 'Sheets', [
        { value: '', label: 'One sheet' },
        ...run.groups.map((group) => ({ value: group, label: `One for each ${groupLabel(group).toLowerCase()}` })),
      ])}
      {select('separator', 'Separator', SEPARATORS)}
      {tick('quoteAll', 'Put every value in quotes')}
      {select('encoding', 'Encoding', ENCODINGS)}
      {text('pages', 'Pages', `All ${run.pages}, or 1-3,7`)}
      {select('dpi', 'Resolution', RESOLUTIONS)}
      {select('pdfa', 'For archiving', ARCHIVAL)}
      {tick('tagged', 'Tag it for screen readers')}
      {offers('attachments') && (
        <Checkbox label="Attach a file, such as an e-invoice" value={attaches} onChange={setAttaches} />
      )}
      {text('password', 'Password to open it', 'None')}
      {allow('print', 'Allow printing')}
      {allow('copy', 'Allow copying')}
      {Boolean(settings.deny?.length) && text('ownerPassword', 'Password that allows all', 'None')}
      <TaskState task={task} label="Exporting">
        <Button look="primary large" icon={Download} onPress={save}>
          Save…
        </Button>
      </TaskState>
    </>
  );
}
