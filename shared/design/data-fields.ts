import type { Path } from '../fault.ts';
import { escapeTemplate } from '../formula/parse.ts';
import { writeName } from '../formula/syntax.ts';
import { groupName } from '../generate/pieces.ts';
import type { ColumnProfile } from '../generate/profile.ts';
import type { Band, Block, List } from '../model/blocks.ts';
import { valueAt } from '../model/description.ts';
import type { Element } from '../model/elements.ts';
import { isComputed } from '../model/fields.ts';
import type { Report } from '../model/report.ts';
import { allBlocks, blocksIn, type Found } from '../model/visit.ts';
import { findNamed, sameName } from '../names.ts';
import { newBand, newBlock, newElement, newGroup, tidy } from './new-nodes.ts';
import { copyOf, growToHold } from './placing.ts';
import type { BandStrip } from './strips.ts';
import { sortByGroups } from './structure.ts';
import { columnsOf, openGap, type Column } from './table-columns.ts';
import { listsAround, pathsOf, siblingsOf } from './tree.ts';

const ROW = 6;
const PADDING = 4;

/** A style of the themes, if the report has it. */
const styled = (report: Report, name: string, otherwise: object = {}): object =>
  findNamed(report.styles, name) ? { style: name } : otherwise;
const alignOf = ({ type }: ColumnProfile): object => (type === 'number' ? { align: 'right' } : {});
const widthOf = ({ width }: ColumnProfile): number => Math.ceil(Math.max(12, width) + PADDING);

function field(report: Report, column: ColumnProfile, formula: string, place: object, style = 'cell'): Element {
  return newElement('text', {
    height: ROW,
    ...place,
    text: `{${formula}}`,
    format: column.format,
    ...alignOf(column),
    ...styled(report, style, style === 'total' ? { bold: true } : {}),
  });
}

function addTableColumn(report: Report, list: List, detail: Band, column: ColumnProfile, place: Column): Element {
  if (!list.header.some(({ kind }) => kind === 'band'))
    list.header.push(newBand(ROW + 1, { ...styled(report, 'headingRow', { border: { bottom: 0.75 } }) }));
  const header = list.header.findLast((block) => block.kind === 'band')!;
  const y =
    header.elements.length && !isComputed(header.elements.at(-1)!.y) ? (header.elements.at(-1)!.y as number) : 0;
  header.elements.push(
    newElement('text', {
      ...place,
      y,
      height: Math.max(ROW, header.height - y),
      text: escapeTemplate(column.label),
      ...alignOf(column),
      ...styled(report, 'heading', { bold: true }),
    }),
  );
  const element = field(report, column, writeName(column.name), { ...place });
  detail.elements.push(element);
  [header, detail].forEach(growToHold);
  return element;
}

/** A table of a dataset's columns, as many as fit. */
export function newList(report: Report, dataset: string, columns: readonly ColumnProfile[], room: number): List {
  const list = newBlock<List>('list', { dataset, detail: [newBand(ROW, { ...styled(report, 'row') })] });
  let x = 0;
  for (const column of columns.filter(({ type }) => type !== 'bytes')) {
    if (x + widthOf(column) > room) break;
    addTableColumn(report, list, list.detail[0] as Band, column, { x, width: widthOf(column) });
    x += widthOf(column);
  }
  return list;
}

/** Next to the other columns if it lands on or near them, and otherwise where it was dropped. */
function placeInTable(list: List, x: number, width: number, room: number): Column {
  const columns = columnsOf(list);
  const end = columns.length ? columns.at(-1)!.x + columns.at(-1)!.width : 0;
  if (x > end + 10 && x + width <= room) return { x: Math.round(x), width };
  return openGap(list, columns.find((column) => x < column.x + column.width / 2)?.x ?? end, width, room);
}

/** In a detail band a column becomes a field with its heading; in a footer, its total. */
export function dropColumn(
  report: Report,
  strip: BandStrip,
  dataset: string,
  column: ColumnProfile,
  x: number,
  y: number,
): Path[] {
  const band = valueAt(report, strip.path) as Band;
  const part = strip.path.at(-2);
  const lists = listsAround(report, strip.path);
  const isOwn = (list: List | undefined): boolean => list !== undefined && sameName(list.dataset, dataset);
  const hasList = (blocks: readonly Found<Block>[]): boolean =>
    blocks.some(({ node }) => node.kind === 'list' && isOwn(node));
  const nearest = lists[0]?.node;

  if (part === 'body' && !band.elements.length && !hasList(allBlocks(report))) {
    const list = newList(report, dataset, [column], Infinity);
    siblingsOf<Block>(report, strip.path)[strip.path.at(-1) as number] = list;
    return pathsOf(report, (list.detail[0] as Band).elements);
  }
  // A band taller than a row or two is a form, whose fields stand anywhere.
  if (
    part === 'detail' &&
    isOwn(nearest) &&
    band.height <= 2 * ROW &&
    nearest!.detail.every(({ kind }) => kind === 'band')
  ) {
    return pathsOf(report, [
      addTableColumn(report, nearest!, band, column, placeInTable(nearest!, x, widthOf(column), strip.width)),
    ]);
  }
  const name = isOwn(nearest) ? writeName(column.name) : `${writeName(dataset)}.${writeName(column.name)}`;
  const inside = nearest ? blocksIn([nearest], []) : part === 'pageFooter' ? allBlocks(report) : [];
  const totals = (part === 'footer' || part === 'pageFooter') && hasList(inside);
  const above =
    totals && nearest ? columnsOf(nearest).find((each) => x >= each.x && x < each.x + each.width) : undefined;
  const width = above?.width ?? widthOf(column);
  const place = {
    x: above?.x ?? Math.max(0, Math.min(Math.round(x), tidy(strip.width - width))),
    width,
    y: band.height <= 2 * ROW ? 0 : Math.max(0, Math.round(y - ROW / 2)),
  };
  const counted = { ...column, type: 'number' as const, format: '#,##0' };
  const isSummed = column.type === 'number' && column.format !== undefined;
  const element = !totals
    ? field(report, column, name, place)
    : field(report, isSummed ? column : counted, `${isSummed ? 'sum' : 'count'}(${name})`, place, 'total');
  band.elements.push(element);
  growToHold(band);
  return pathsOf(report, [element]);
}

function subtotals(report: Report, list: List, columns: readonly ColumnProfile[]): Element[] {
  const fields = list.detail.flatMap((block) => (block.kind === 'band' ? block.elements : []));
  return columns
    .filter(({ isAmount }) => isAmount)
    .flatMap((column) => {
      const shown = fields.find(
        (element) => element.kind === 'text' && sameName(element.text, `{${writeName(column.name)}}`),
      );
      return shown
        ? field(
            report,
            { ...column, format: (shown.format as string | undefined) ?? column.format },
            `sum(${writeName(column.name)})`,
            copyOf({ x: shown.x, width: shown.width }),
            'total',
          )
        : [];
    });
}

/** Adds an innermost group, with the sort that it needs and a subtotal under each amount. */
export function groupBy(
  report: Report,
  listPath: Path,
  column: ColumnProfile,
  columns: readonly ColumnProfile[],
  room: number,
): Path[] {
  const list = valueAt(report, listPath) as List;
  const by = writeName(column.name);
  const totals = subtotals(
    report,
    list,
    columns.filter((other) => other.name !== column.name),
  );
  const captionWidth = Math.min(room, ...totals.map(({ x }) => (isComputed(x) ? room : x)));
  const caption = newElement('text', {
    width: Math.max(0, captionWidth),
    text: `Total {${by}}`,
    format: column.format,
    ...styled(report, 'total', { bold: true }),
  });
  const heading = newElement('text', {
    width: room,
    height: 9,
    text: `{${by}}`,
    format: column.format,
    ...styled(report, 'group', { bold: true, size: 11, valign: 'bottom' }),
  });
  list.groups.push(
    newGroup({
      name: groupName(column.name, [...Object.keys(report.datasets), ...list.groups.map(({ name }) => name)]),
      by,
      repeatHeader: true,
      header: [newBand(9, { elements: [heading] })],
      footer: totals.length
        ? [
            newBand(ROW, {
              keepWithPrevious: true,
              ...styled(report, 'subtotalRow', { border: { top: 0.25 } }),
              elements: [...(captionWidth > 10 ? [caption] : []), ...totals],
            }),
          ]
        : [],
    }),
  );
  sortByGroups(list);
  return [[...listPath, 'groups', list.groups.length - 1]];
}
