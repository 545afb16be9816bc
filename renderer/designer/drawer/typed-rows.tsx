import { useState, type ReactNode } from 'react';
import type { Dataset } from '../../../shared/model/data.ts';

type Rows = NonNullable<Dataset['rows']>;

function textOf(rows: Rows): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))]
    .map((cells) => cells.join(' | '))
    .join('\n');
}

/** A number is one only if it is spelt as one prints, so that 00123 keeps its zeros. */
function rowsOf(text: string): Rows {
  const [columns = [], ...records] = text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => line.split(/[|\t]/).map((cell) => cell.trim()));
  const valueOf = (cell = ''): string | number | null =>
    !cell ? null : /^-?(0|[1-9]\d{0,10})(\.\d{1,4})?$/.test(cell) ? Number(cell) : cell;
  return records.map((cells) => Object.fromEntries(columns.map((column, at) => [column, valueOf(cells[at])])));
}

export function TypedRows({
  rows,
  onChange,
}: {
  readonly rows: Rows;
  readonly onChange: (rows: Rows) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <textarea
      className="input grow typed-rows"
      aria-label="Rows: a line each, with | or a tab between the values, and the names first"
      spellCheck={false}
      value={typed ?? textOf(rows)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(rowsOf(target.value));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
