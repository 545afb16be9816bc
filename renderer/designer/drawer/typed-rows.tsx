import { useState, type ReactNode } from 'react';
import { rowsIn, rowsText } from '../../../shared/design/typed-rows.ts';
import type { Dataset } from '../../../shared/model/data.ts';

type Rows = NonNullable<Dataset['rows']>;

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
      value={typed ?? rowsText(rows)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(rowsIn(target.value));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
