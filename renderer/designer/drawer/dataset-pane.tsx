import { RefreshCw, Table2 } from 'lucide-react';
import { useContext, useState, type ReactNode } from 'react';
import { setKey } from '../../../shared/design/keys.ts';
import { camelName } from '../../../shared/generate/pieces.ts';
import type { Dataset } from '../../../shared/model/data.ts';
import { ReadingFields } from '../../data/reading-fields.tsx';
import { call, newId } from '../../parts/bridge.ts';
import { Button, IconButton } from '../../parts/buttons.tsx';
import { Empty, Problems } from '../../parts/feedback.tsx';
import { Select } from '../../parts/inputs.tsx';
import { complain } from '../../parts/notices.ts';
import { useCall } from '../../parts/use-call.ts';
import { counted } from '../../parts/words.ts';
import { QueryEditor } from '../code/query-editor.tsx';
import { addDataset } from '../commands/data.ts';
import { DesignContext, useDesign } from '../store.ts';
import { useEdit } from '../use-edit.ts';
import { useSchema } from '../use-schema.ts';
import { ResultGrid } from './result-grid.tsx';
import { TypedRows } from './typed-rows.tsx';

const TYPING_PAUSE_MS = 350;
const optionsOf = (record: object): { value: string; label: string }[] =>
  Object.keys(record).map((name) => ({ value: name, label: name }));

function Query({ name, dataset }: { readonly name: string; readonly dataset: Dataset }): ReactNode {
  const design = useContext(DesignContext);
  const { file, report, answers } = useDesign((state) => state);
  const edit = useEdit();
  const [id] = useState(newId);
  const connection = dataset.connection ?? Object.keys(report.connections)[0];
  const schema = useSchema(file, report.connections, connection);
  const hasSource = dataset.sql === undefined || dataset.sql.trim() !== '';
  const { value, problems, isBusy, reload } = useCall(
    'design.sample',
    hasSource
      ? { id, subject: { file, report: { ...report, sections: [], styles: {} } }, answers, dataset: name }
      : undefined,
    TYPING_PAUSE_MS,
  );
  const refresh = (): void => {
    reload();
    design.setState(({ refreshes }) => ({ refreshes: refreshes + 1 }));
  };
  return (
    <>
      <div className="column query-side">
        <div className="row">
          <Select
            aria-label="Dataset"
            value={name}
            options={optionsOf(report.datasets)}
            onChange={(chosen) => design.setState({ dataset: chosen })}
          />
          {dataset.sql !== undefined && (
            <Select
              aria-label="Connection"
              value={connection ?? ''}
              options={optionsOf(report.connections)}
              onChange={(chosen) => edit((draft) => void (draft.datasets[name]!.connection = chosen))}
            />
          )}
        </div>
        {dataset.sql !== undefined && (
          <div className="grow scrolls">
            <QueryEditor
              value={dataset.sql}
              tables={schema.value?.tables}
              problem={problems[0]}
              onChange={(sql) => edit((draft) => void (draft.datasets[name]!.sql = sql), `sql ${name}`)}
            />
          </div>
        )}
        {dataset.file !== undefined && (
          <div className="grow scrolls">
            <ReadingFields
              given={dataset}
              detected={value?.shape?.reading}
              onChange={(key, given) =>
                edit((draft) => setKey(draft, ['datasets', name], key, given), `${name} ${key}`)
              }
            />
          </div>
        )}
        {dataset.rows && (
          <TypedRows
            rows={dataset.rows}
            onChange={(rows) => edit((draft) => void (draft.datasets[name]!.rows = rows), `rows ${name}`)}
          />
        )}
      </div>
      <div className="column grow result-side">
        <div className="row">
          <span className="hint grow" role="status">
            {value && `${value.isPartial ? 'At least ' : ''}${counted(value.rows.length, 'row')}`}
          </span>
          {value?.shape?.columns
            .filter(({ nested }) => nested)
            .map((column) => (
              <Button
                key={column.name}
                look="plain link"
                onPress={() => addDataset(design, camelName(column.name), { nested: `${name}.${column.name}` })}
              >
                Make a dataset of {column.name}
              </Button>
            ))}
          {isBusy && (
            <span className="slow">
              <Button look="plain" onPress={() => void call('task.cancel', { id }).catch(complain)}>
                Cancel
              </Button>
            </span>
          )}
          <IconButton icon={RefreshCw} label="Refresh the rows" onPress={refresh} />
        </div>
        <Problems problems={problems} file={file} onAllowed={refresh} />
        <Problems isWarning problems={value?.warnings ?? []} />
        {value && <ResultGrid sample={value} />}
      </div>
    </>
  );
}

export function DatasetPane(): ReactNode {
  const datasets = useDesign((state) => state.report.datasets);
  const wanted = useDesign(({ dataset, selection: [path] }) =>
    dataset !== undefined && datasets[dataset] ? dataset : path?.[0] === 'datasets' ? String(path[1]) : undefined,
  );
  const name = wanted ?? Object.keys(datasets)[0];
  return name === undefined ? (
    <Empty icon={Table2}>This report has no dataset yet. Add one under Data.</Empty>
  ) : (
    <Query key={name} name={name} dataset={datasets[name]!} />
  );
}
