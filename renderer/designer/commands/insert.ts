import { Database, FileSpreadsheet, ListOrdered, Palette, Server, SlidersHorizontal, Table2 } from 'lucide-react';
import type { SavedConnection } from '../../../shared/data/schema.ts';
import { groupBy, newList } from '../../../shared/design/data-fields.ts';
import { ELEMENT_KINDS, newBand, newBlock } from '../../../shared/design/new-nodes.ts';
import {
  addBandTo,
  addSectionBand,
  insertBlock,
  insertContents,
  insertSection,
} from '../../../shared/design/structure.ts';
import { elementAt, levelAround, listsAround, titleOfKind } from '../../../shared/design/tree.ts';
import { writeName } from '../../../shared/formula/syntax.ts';
import { camelName } from '../../../shared/generate/pieces.ts';
import type { ColumnProfile } from '../../../shared/generate/profile.ts';
import { datasetSchema } from '../../../shared/model/data.ts';
import { parameterSchema } from '../../../shared/model/parameter.ts';
import type { Report, SectionPart } from '../../../shared/model/report.ts';
import { STYLE_KEYS, namedStyleSchema } from '../../../shared/model/style.ts';
import { allBlocks } from '../../../shared/model/visit.ts';
import { findNamed, unusedName } from '../../../shared/names.ts';
import { app } from '../../app/store.ts';
import { call } from '../../parts/bridge.ts';
import { fileName } from '../../parts/words.ts';
import { iconOf } from '../icons.ts';
import { edit, type Design, type DesignState } from '../store.ts';
import { tryEdit } from '../use-edit.ts';
import { command, editing, focusOf, roomAt, selecting, type DesignCommand } from './declare.ts';

const TOOL_KEYS: Readonly<Record<string, string>> = { text: 'T', line: 'L', rectangle: 'R', ellipse: 'O', frame: 'F' };

export const columnsIn = ({ sketch }: DesignState, dataset: string): readonly ColumnProfile[] =>
  findNamed(sketch?.columns ?? {}, dataset) ?? [];
const listAround = (state: DesignState): ReturnType<typeof listsAround>[number] | undefined =>
  listsAround(state.report, focusOf(state))[0];
const levelOf = (state: DesignState): ReturnType<typeof levelAround> => levelAround(state.report, focusOf(state));

/** The first dataset that no list prints yet, or else the first. */
function likelyDataset({ report }: DesignState): string | undefined {
  const used = allBlocks(report).flatMap(({ node }) => (node.kind === 'list' ? node.dataset : []));
  const names = Object.keys(report.datasets);
  return names.find((name) => !used.includes(name)) ?? names[0];
}

export function addDataset(design: Design, wanted: string, keys: object): void {
  const name = unusedName(wanted, ['page', 'report', ...Object.keys(design.getState().report.datasets)]);
  edit(design, (report) => {
    report.datasets[name] = datasetSchema.parse(keys);
    return [['datasets', name]];
  });
  design.setState({ side: 'Data', drawer: 'Rows', dataset: name });
}

function addMatrix(report: Report, state: DesignState): ReturnType<typeof insertBlock> {
  const dataset = listAround(state)?.node.dataset ?? Object.keys(report.datasets)[0]!;
  const columns = columnsIn(state, dataset);
  const [down, across] = columns.filter(({ type }) => type === 'text').map(({ name }) => [{ by: writeName(name) }]);
  const amount = columns.findLast(({ isAmount }) => isAmount);
  const cells = [{ value: amount ? `sum(${writeName(amount.name)})` : 'count()', format: amount?.format }];
  return insertBlock(report, focusOf(state), newBlock('matrix', { dataset, rows: down, columns: across, cells }));
}

function addGroup(report: Report, state: DesignState): ReturnType<typeof groupBy> {
  const { node, path } = listAround(state)!;
  const columns = columnsIn(state, node.dataset);
  const selected = selecting(1, 'element')(state) ? elementAt(report, focusOf(state)) : undefined;
  const unused = columns.filter(({ name }) => !node.groups.some(({ by }) => by === writeName(name)));
  const column =
    unused.find(({ name }) => selected && 'text' in selected && selected.text === `{${writeName(name)}}`) ??
    unused.find(({ type }) => type === 'text') ??
    columns[0]!;
  return groupBy(report, path, column, columns, roomAt(state, path));
}

/** A new style takes over the look of the selected element. */
function addStyle(report: Report, state: DesignState): ReturnType<typeof insertBlock> {
  const name = unusedName(
    findNamed(report.styles, 'default') || state.selection.length ? 'style' : 'default',
    Object.keys(report.styles),
  );
  const element =
    state.selection.length === 1 && selecting(1, 'element')(state) ? elementAt(report, focusOf(state)) : undefined;
  const own = STYLE_KEYS.filter((key) => element?.[key] !== undefined);
  report.styles[name] = namedStyleSchema.parse({
    basedOn: element?.style,
    ...Object.fromEntries(own.map((key) => [key, element![key]])),
  });
  for (const key of own) delete element![key];
  if (element) element.style = name;
  return [['styles', name]];
}

const sectionBand = (id: string, label: string, part: SectionPart): DesignCommand =>
  editing({ id, label }, (report, state) => addSectionBand(report, focusOf(state), part));

export const INSERT_COMMANDS: readonly DesignCommand[] = [
  ...ELEMENT_KINDS.map((kind) =>
    command(
      {
        id: `draw.${kind}`,
        label: titleOfKind(kind),
        shortcut: TOOL_KEYS[kind],
        icon: iconOf(kind),
        isOn: ({ tool }) => tool === kind,
      },
      (design) => design.setState(({ tool }) => ({ tool: tool === kind ? undefined : kind })),
    ),
  ),
  editing({ id: 'insertBand', label: 'Band', icon: iconOf('band') }, (report, state) =>
    insertBlock(report, focusOf(state), newBand(12)),
  ),
  editing({ id: 'insertList', label: 'List', icon: iconOf('list'), when: likelyDataset }, (report, state) =>
    insertBlock(
      report,
      focusOf(state),
      newList(report, likelyDataset(state)!, columnsIn(state, likelyDataset(state)!), roomAt(state)),
    ),
  ),
  editing(
    {
      id: 'insertGroup',
      label: 'Group',
      icon: iconOf('group'),
      when: (state) => listAround(state) && columnsIn(state, listAround(state)!.node.dataset).length,
    },
    addGroup,
  ),
  editing({ id: 'insertMatrix', label: 'Matrix', icon: iconOf('matrix'), when: likelyDataset }, addMatrix),
  command(
    { id: 'insertInclude', label: 'Another report…', icon: iconOf('include') },
    async (design) => {
      const file = await call('file.choose', { for: design.getState().file, kind: 'report' });
      if (file) edit(design, (report, state) => insertBlock(report, focusOf(state), newBlock('include', { file })));
    },
    'asks',
  ),
  editing({ id: 'insertContents', label: 'Table of contents', icon: ListOrdered }, (report, state) =>
    insertContents(report, focusOf(state), roomAt(state)),
  ),
  editing({ id: 'insertSection', label: 'Section', icon: iconOf('section') }, (report, state) =>
    insertSection(report, focusOf(state)),
  ),
  editing({ id: 'addHeader', label: 'Header of the list or group', when: levelOf }, (report, state) =>
    addBandTo(report, [...levelOf(state)!.path, 'header']),
  ),
  editing({ id: 'addFooter', label: 'Footer of the list or group', when: levelOf }, (report, state) =>
    addBandTo(report, [...levelOf(state)!.path, 'footer']),
  ),
  editing({ id: 'addDetail', label: 'Detail band of the list', when: listAround }, (report, state) =>
    addBandTo(report, [...listAround(state)!.path, 'detail'], 6),
  ),
  editing({ id: 'addEmpty', label: 'Band for a list with no rows', when: listAround }, (report, state) =>
    addBandTo(report, [...listAround(state)!.path, 'empty']),
  ),
  sectionBand('addPageHeader', 'Page header', 'pageHeader'),
  sectionBand('addPageFooter', 'Page footer', 'pageFooter'),
  sectionBand('addBackground', 'Page background', 'background'),
  sectionBand('addOverlay', 'Watermark', 'overlay'),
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
  editing({ id: 'addStyle', label: 'New style', icon: Palette }, addStyle),
];
