import { Database, Eye, Server, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SavedConnection } from '../../shared/data/schema.ts';
import type { Problem } from '../../shared/fault.ts';
import { parametersOf } from '../../shared/generate/samples.ts';
import type { Reading } from '../../shared/model/data.ts';
import { sqlName } from '../../shared/sql/binds.ts';
import { app } from '../app/store.ts';
import { ReadingFields } from '../data/reading-fields.tsx';
import { QueryEditor } from '../designer/code/query-editor.tsx';
import { useSchema } from '../designer/use-schema.ts';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { TextField } from '../parts/inputs.tsx';
import { complain } from '../parts/notices.ts';
import { fileName } from '../parts/words.ts';
import { sourceIn, type Source } from './choices.ts';

interface Props {
  readonly source: Source | undefined;
  readonly problem: Problem | undefined;
  readonly detected: Partial<Reading> | undefined;
  readonly onChange: (source: Source) => void;
}

export function SourceStep({ source, problem, detected, onChange }: Props): ReactNode {
  const { connection, connectionName = 'main', data } = source ?? {};
  const base = { connection, connectionName };
  const { value, problems } = useSchema(undefined, connection ? { [connectionName]: connection } : {}, connectionName);
  const connect = (file: Promise<string | undefined>): void =>
    void file.then((chosen) => chosen && onChange(sourceIn(chosen)), complain);
  const onSaved = ({ name, driver }: SavedConnection): void =>
    onChange({ connection: { driver }, connectionName: name });
  const file = data?.file ?? connection?.file;
  const writesQuery = source?.sql !== undefined;
  return (
    <section className="wizard-step" data-wide={writesQuery}>
      <h3>1. Data</h3>
      <Button icon={Database} onPress={() => connect(call('file.choose', { kind: 'source' }))}>
        <span className="clipped">{file ? fileName(file) : 'Database or file…'}</span>
      </Button>
      {!file && (
        <Button icon={Server} onPress={() => app.setState({ servers: { onSaved } })}>
          <span className="clipped">{connection ? connectionName : 'Connect to a server…'}</span>
        </Button>
      )}
      {data && (
        <div className="grow scrolls">
          <ReadingFields
            given={data}
            detected={detected}
            onChange={(key, given) => onChange({ data: { ...data, [key]: given } })}
          />
        </div>
      )}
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
                onChange={(sql) => onChange({ ...source, sql })}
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
                    onChange={() => onChange({ ...base, table })}
                  />
                  {table.isView ? <Eye aria-hidden /> : <Table2 aria-hidden />}
                  <span className="clipped">{table.name}</span>
                </label>
              ))}
            </div>
          )}
          {parametersOf(source.sql).map(({ name }) => (
            <div key={name} className="row">
              <TextField
                label={`A value for :${name}`}
                placeholder="Such as 2026-01-31, 42 or North"
                value={source.samples?.[name] ?? ''}
                onChange={(text) => onChange({ ...source, samples: { ...source.samples, [name]: text } })}
              />
            </div>
          ))}
          <Button
            look="plain link"
            onPress={() =>
              onChange({
                ...base,
                sql: writesQuery
                  ? undefined
                  : source.table
                    ? `select *\nfrom ${sqlName(source.table.name, connection?.driver)}`
                    : '',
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
