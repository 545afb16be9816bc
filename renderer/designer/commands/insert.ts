import { ListOrdered, Palette } from 'lucide-react';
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
import type { Report, SectionPart } from '../../../shared/model/report.ts';
import { STYLE_KEYS, namedStyleSchema } from '../../../shared/model/style.ts';
import { allBlocks } from '../../../shared/model/visit.ts';
import { findNamed, unusedName } from '../../../shared/names.ts';
import { call } from '../../parts/bridge.ts';
import { iconOf } from '../icons.ts';
import { columnsIn, edit, type DesignState } from '../store.ts';
import { command, editing, focusOf, roomAt, selecting, type DesignCommand } from './declare.ts';

const TOOL_KEYS: Readonly<Record<string, string>> = { text: 'T', line: 'L', rectangle: 'R', ellipse: 'O', frame: 'F' };

const listAround = (state: DesignState): ReturnType<typeof listsAround>[number] | undefined =>
  listsAround(state.report, focusOf(state))[0];
const levelOf = (state: DesignState): ReturnType<typeof levelAround> => levelAround(state.report, focusOf(state));

/** The first dataset that no list prints yet, or else the first. */
function likelyDataset({ report }: DesignState): string | undefined {
  const used = allBlocks(report).flatMap(({ node }) => (node.kind === 'list' ? node.dataset : []));
  const names = Object.keys(report.datasets);
  return names.find((name) => !used.includes(name)) ?? names[0];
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
  editing({ id: 'addStyle', label: 'New style', icon: Palette }, addStyle),
];
