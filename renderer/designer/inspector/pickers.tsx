import { useState, type ReactNode } from 'react';
import { Fault } from '../../../shared/fault.ts';
import { Formats } from '../../../shared/format/format.ts';
import { localeOf } from '../../../shared/format/locale.ts';
import { FORMAT_VERSION } from '../../../shared/model/report.ts';
import { validateReport } from '../../../shared/model/validate.ts';
import { allBlocks } from '../../../shared/model/visit.ts';
import { BUNDLED_FAMILIES } from '../../../shared/text/bundled.ts';
import { Combo, Select, type Option } from '../../parts/inputs.tsx';
import { useCall } from '../../parts/use-call.ts';
import { useDesign } from '../store.ts';
import { MIXED, placeholderOf, textOf, type ControlProps } from './control.ts';

const NUMBER_PATTERNS = [
  '0',
  '#,##0',
  '#,##0.00',
  '#,##0.00;(#,##0.00)',
  'currency',
  '¤#,##0.00',
  '#,##0.00 ¤',
  '0%',
  '0.0%',
  '0.00E+00',
  '000000',
];
const DATE_PATTERNS = [
  'yyyy-MM-dd',
  'd MMM yyyy',
  'd MMMM yyyy',
  'EEEE, d MMMM yyyy',
  'MMM yyyy',
  'short',
  'medium',
  'long',
  'HH:mm',
  'd MMM yyyy HH:mm',
];
const LOCALES =
  'en-US en-GB de-DE de-CH fr-FR es-ES it-IT nl-NL pt-BR pl-PL sv-SE tr-TR ru-RU ar-EG he-IL hi-IN th-TH ja-JP ko-KR zh-CN zh-TW'.split(
    ' ',
  );

const plain = (names: readonly string[]): Option[] => names.map((name) => ({ value: name, label: name }));

function OpenEnded({ options, ...props }: ControlProps & { readonly options: readonly Option[] }): ReactNode {
  return (
    <Combo
      label={props.label}
      isOpenEnded
      value={textOf(props.value)}
      placeholder={placeholderOf(props)}
      options={options}
      onChange={(text) => props.onChange(text || undefined)}
    />
  );
}

export function FormatPicker(props: ControlProps): ReactNode {
  const locale = useDesign((state) => state.report.locale);
  const formats = new Formats(
    localeOf(locale),
    useDesign((state) => state.report.currency),
  );
  const sampleOf = (pattern: string): string => {
    const format = formats.of(pattern);
    const date = format('2026-03-04 15:30:00');
    return date.startsWith('2026-03-04 15')
      ? format(pattern.includes('%') ? 0.125 : pattern.includes(';') ? -1234.5 : 1234.5)
      : date;
  };
  const pattern = textOf(props.value ?? props.inherited);
  let note = { look: 'hint', text: '' };
  try {
    if (pattern) note = { look: 'hint', text: sampleOf(pattern) };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    note = { look: 'complaint', text: `${error.problems[0].message} ${error.problems[0].cure}` };
  }
  return (
    <div className="grow">
      <OpenEnded
        {...props}
        options={[...NUMBER_PATTERNS, ...DATE_PATTERNS].map((value) => ({
          value,
          label: value,
          aside: sampleOf(value),
        }))}
      />
      {note.text && <p className={`outcome ${note.look}`}>{note.text}</p>}
    </div>
  );
}

/** The machine's fonts are looked up only when the user comes for them. */
export function FontPicker(props: ControlProps): ReactNode {
  const [isWanted, setWanted] = useState(false);
  const file = useDesign((state) => state.file);
  const fonts = useDesign((state) => state.report.fonts);
  const { value = Object.values(BUNDLED_FAMILIES).map(([name]) => name) } = useCall(
    'design.fonts',
    isWanted ? { subject: { file, report: validateReport({ bandwright: FORMAT_VERSION, fonts }) } } : undefined,
  );
  return (
    <div className="grow" onFocus={() => setWanted(true)}>
      <OpenEnded {...props} options={plain(value)} />
    </div>
  );
}

export function LocalePicker(props: ControlProps): ReactNode {
  const names = new Intl.DisplayNames('en', { type: 'language' });
  return <OpenEnded {...props} options={LOCALES.map((tag) => ({ value: tag, label: tag, aside: names.of(tag) }))} />;
}

/** Chooses a style, a dataset or a group of the report. */
export function NamePicker({ label, description: { editor }, value, onChange }: ControlProps): ReactNode {
  const report = useDesign((state) => state.report);
  const shared = useDesign((state) => state.sketch?.styles);
  const groups = (): string[] =>
    allBlocks(report).flatMap(({ node }) => (node.kind === 'list' ? node.groups.map(({ name }) => name) : []));
  const names =
    editor === 'dataset'
      ? Object.keys(report.datasets)
      : editor === 'group'
        ? groups()
        : [...Object.keys(report.styles), ...Object.keys(shared ?? {})].filter((name) => name !== 'default');
  return (
    <Select
      aria-label={label}
      value={value === MIXED ? 'Mixed' : textOf(value)}
      options={[{ value: '', label: 'None' }, ...plain([...new Set(names)])]}
      onChange={(name) => onChange(name || undefined)}
    />
  );
}

export function SymbologyPicker(props: ControlProps): ReactNode {
  const { label, description, value, onChange } = props;
  return (
    <Combo
      label={label}
      value={textOf(value)}
      placeholder={placeholderOf(props)}
      options={plain(description.enum!)}
      onChange={(name) => name && onChange(name)}
    />
  );
}
