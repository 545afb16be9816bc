import type { ReactNode } from 'react';
import type { Reading } from '../../shared/model/data.ts';
import { SelectField, TextField } from '../parts/inputs.tsx';

interface Props {
  readonly given: Partial<Reading>;
  readonly detected: Partial<Reading> | undefined;
  readonly onChange: (key: keyof Reading, value: string | number | undefined) => void;
}

const CHOICES = {
  decimal: ['Decimal mark', { point: '1,234.5', comma: '1.234,5' }],
  dateOrder: ['Dates', { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }],
} as const;

const TEXTS = [
  ['sheet', 'Sheet', /xls|ods/],
  ['separator', 'Separator', /csv/],
  ['headerRow', 'Headings in row', /csv|xls|ods/],
  ['path', 'Path to the rows', /json|xml/],
  ['encoding', 'Encoding', /csv|json|xml/],
] as const;

/** How a file is read. What was detected shows until the user says otherwise. */
export function ReadingFields({ given, detected, onChange }: Props): ReactNode {
  return (
    <div className="reading-fields">
      {(['decimal', 'dateOrder'] as const).map((key) => {
        const [label, names]: readonly [string, Readonly<Record<string, string>>] = CHOICES[key];
        const options = [
          { value: '', label: detected?.[key] ? `Detected: ${names[detected[key]]}` : 'Detect' },
          ...Object.entries(names).map(([value, name]) => ({ value, label: name })),
        ];
        return (
          <SelectField
            key={key}
            label={label}
            value={given[key] ?? ''}
            options={options}
            onChange={(value) => onChange(key, value || undefined)}
          />
        );
      })}
      {TEXTS.filter(([, , formats]) => !detected?.format || formats.test(detected.format)).map(([key, label]) => (
        <TextField
          key={key}
          label={label}
          placeholder={String(detected?.[key] ?? '')}
          value={String(given[key] ?? '')}
          onChange={(text) =>
            onChange(key, !text ? undefined : key === 'headerRow' ? Number(text.replace(/\D/g, '')) : text)
          }
        />
      ))}
    </div>
  );
}
