import { Database, FileSpreadsheet, Server, SlidersHorizontal, Table2 } from 'lucide-react';
import type { SavedConnection } from '../../../shared/data/schema.ts';
import { camelName } from '../../../shared/generate/pieces.ts';
import { datasetSchema } from '../../../shared/model/data.ts';
import { parameterSchema } from '../../../shared/model/parameter.ts';
import { unusedName } from '../../../shared/names.ts';
import { app } from '../../app/store.ts';
import { call } from '../../parts/bridge.ts';
import { fileName } from '../../parts/words.ts';
import { edit, type Design } from '../store.ts';
import { tryEdit } from '../use-edit.ts';
import { command, editing, type DesignCommand } from './declare.ts';

export function addDataset(design: Design, wanted: string, keys: object): void {
  const name = unusedName(wanted, ['page', 'report', ...Object.keys(design.getState().report.datasets)]);
  edit(design, (report) => {
    report.datasets[name] = datasetSchema.parse(keys);
    return [['datasets', name]];
  });
  design.setState({ side: 'Data', drawer: 'Rows', dataset: name });
}

export const DATA_COMMANDS: readonly DesignCommand[] = [
  command(
    { id: 'addConnection', label: 'Connect to a SQLite database…', icon: Database },
    async (design) => {
      const file = await call('file.choose', { for: design.getState().file, kind: 'database' });
      if (!file) return;
      edit(design, (report) => {
        const name = unusedName(camelName(fileName(file).replace(/\.\w+$/, '')), Object.keys(report.connections));
        report.connections[name] = { driver: 'sqlite', file };
        return [['connections', name]];
      });
      design.setState({ side: 'Data' });
    },
    'asks',
  ),
  command(
    { id: 'addServer', label: 'Connect to a server…', icon: Server },
    (design) => {
      const onSaved = ({ name, driver }: SavedConnection): void =>
        tryEdit(design, (report) => {
          report.connections[name] = { driver };
          return [['connections', name]];
        });
      app.setState({ servers: { onSaved } });
    },
    'asks',
  ),
  command(
    { id: 'addFile', label: 'Rows from a file…', icon: FileSpreadsheet },
    async (design) => {
      const file = await call('file.choose', { for: design.getState().file, kind: 'data' });
      if (file) addDataset(design, camelName(fileName(file).replace(/\.\w+$/, '')), { file });
    },
    'asks',
  ),
  command(
    {
      id: 'addDataset',
      label: 'New query',
      icon: Table2,
      when: ({ report }) => Object.keys(report.connections).length,
    },
    (design) =>
      addDataset(design, 'query', { connection: Object.keys(design.getState().report.connections)[0], sql: '' }),
    'step',
  ),
  command(
    { id: 'addRows', label: 'New rows, typed in' },
    (design) =>
      addDataset(design, 'rows', {
        rows: [
          { name: 'First', value: 1 },
          { name: 'Second', value: 2 },
        ],
      }),
    'step',
  ),
  editing({ id: 'addParameter', label: 'New parameter', icon: SlidersHorizontal }, ({ parameters }) => [
    [
      'parameters',
      parameters.push(
        parameterSchema.parse({
          name: unusedName(
            'parameter',
            parameters.map(({ name }) => name),
          ),
        }),
      ) - 1,
    ],
  ]),
];
