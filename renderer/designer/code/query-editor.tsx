import { SQLite, sql } from '@codemirror/lang-sql';
import { useMemo, type ReactNode } from 'react';
import type { Table } from '../../../shared/data/schema.ts';
import type { Problem } from '../../../shared/fault.ts';
import { CodeEditor } from './code-editor.tsx';

interface Props {
  readonly value: string;
  readonly tables: readonly Table[] | undefined;
  readonly problem: Problem | undefined;
  readonly onChange: (value: string) => void;
}

export function QueryEditor({ tables, ...editor }: Props): ReactNode {
  const mentioned = (tables ?? []).filter(({ name }) => editor.value.toLowerCase().includes(name.toLowerCase()));
  const columns = [...new Set(mentioned.flatMap((table) => table.columns.map(({ name }) => name)))].join('\n');
  const language = useMemo(() => {
    const support = sql({
      dialect: SQLite,
      schema: Object.fromEntries((tables ?? []).map((table) => [table.name, table.columns.map(({ name }) => name)])),
    });
    // The library completes columns only after a table's name and a dot.
    const options = columns
      .split('\n')
      .filter(Boolean)
      .map((label) => ({ label, detail: 'column', boost: 10 }));
    return [support, support.language.data.of({ autocomplete: options })];
  }, [tables, columns]);
  return (
    <CodeEditor
      {...editor}
      label="SQL"
      className="query"
      language={language}
      placeholder="select … from …   (:name binds a parameter)"
    />
  );
}
