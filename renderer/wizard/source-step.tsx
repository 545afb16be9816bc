import { Database, Eye, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '../../shared/fault.ts';
import { sqlName } from '../../shared/sql/binds.ts';
import { QueryEditor } from '../designer/code/query-editor.tsx';
import { useSchema } from '../designer/use-schema.ts';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { complain } from '../parts/notices.ts';
import { fileName } from '../parts/words.ts';
import type { Source } from './choices.ts';

interface Props {
  readonly source: Source | undefined;
  readonly problem: Problem | undefined;
  readonly onChange: (source: Source) => void;
}

export function SourceStep({ source, problem, onChange }: Props): ReactNode {
  const { value, problems } = useSchema(undefined, source ? { main: source.connection } : {}, 'main');
  const connect = (file: Promise<string | undefined>): void =>
    void file.then((chosen) => chosen && onChange({ connection: { driver: 'sqlite', file: chosen } }), complain);
  const writesQuery = source?.sql !== undefined;
  return (
    <section className="wizard-step" data-wide={writesQuery}>
      <h3>1. Data</h3>
      <Button icon={Database} onPress={() => connect(call('file.choose', { kind: 'database' }))}>
        <span className="clipped">{source ? fileName(source.connection.file) : 'Choose a database…'}</span>
      </Button>
      {!source && (
        <Button look="plain link" onPress={() => connect(call('home.sample', {}))}>
          Use the sample company
        </Button>
      )}
      <Problems problems={problems} />
      {source && value && (
        <>
          {writesQuery ? (
            <div className="grow scrolls">
              <QueryEditor
                value={source.sql!}
                tables={value.tables}
                problem={problem}
                onChange={(sql) => onChange({ connection: source.connection, sql })}
              />
            </div>
          ) : (
            <div className="grow scrolls" role="radiogroup" aria-label="Table">
              {value.tables.map((table) => (
                <label key={table.name} className="option">
                  <input
                    type="radio"
                    name="table"
                    checked={source.table?.name === table.name}
                    onChange={() => onChange({ connection: source.connection, table })}
                  />
                  {table.isView ? <Eye aria-hidden /> : <Table2 aria-hidden />}
                  <span className="clipped">{table.name}</span>
                </label>
              ))}
            </div>
          )}
          <Button
            look="plain link"
            onPress={() =>
              onChange({
                connection: source.connection,
                sql: writesQuery ? undefined : source.table ? `select *\nfrom ${sqlName(source.table.name)}` : '',
              })
            }
          >
            {writesQuery ? 'Pick a table instead' : 'Write a query instead'}
          </Button>
        </>
      )}
    </section>
  );
}
