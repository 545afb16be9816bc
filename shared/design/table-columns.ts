import type { Path } from '../fault.ts';
import type { Band, List } from '../model/blocks.ts';
import type { Element } from '../model/elements.ts';
import { isComputed } from '../model/fields.ts';
import type { Report } from '../model/report.ts';
import { partsOf } from '../model/visit.ts';
import { tidy } from './new-nodes.ts';
import { copyOf } from './placing.ts';
import { elementAt, kindAt, listsAround, pathsOf } from './tree.ts';

// A column is no thing in the file: it is the elements of a list's bands that share their left and right edges.

type Cell = Element & { x: number; width: number };

export interface Column {
  readonly x: number;
  readonly width: number;
}

const SLACK = 0.25;
const NARROWEST = 4;

const isCell = (element: Element): element is Cell => !isComputed(element.x) && !isComputed(element.width);
const isIn = (cell: Column, { x, width }: Column): boolean =>
  Math.abs(cell.x - x) < SLACK && Math.abs(cell.width - width) < SLACK;

function bandsOf(list: List): Band[] {
  return partsOf(list, [])
    .flatMap(({ node, path }) => (path[0] === 'empty' ? [] : node))
    .filter((block) => block.kind === 'band');
}

const cellsOf = (list: List): Cell[] => bandsOf(list).flatMap(({ elements }) => elements.filter(isCell));

export function columnsOf(list: List): Column[] {
  const detail = list.detail.find((block) => block.kind === 'band');
  const cells = (detail?.elements ?? []).filter(isCell).toSorted((a, b) => a.x - b.x || a.width - b.width);
  return cells.reduce<Column[]>(
    (columns, { x, width }) =>
      width && x >= (columns.at(-1) ? columns.at(-1)!.x + columns.at(-1)!.width - SLACK : -Infinity)
        ? [...columns, { x, width }]
        : columns,
    [],
  );
}

/** The column that an element stands in, if it shares it with another element. */
export function columnAt(
  report: Report,
  path: Path | undefined,
): { list: List; column: Column; cells: Cell[] } | undefined {
  const list = path && kindAt(path) === 'element' ? listsAround(report, path)[0]?.node : undefined;
  const element = list && elementAt(report, path!);
  const column =
    element &&
    isCell(element) &&
    cellsOf(list).includes(element) &&
    columnsOf(list).find((candidate) => isIn(element, candidate));
  const cells = column ? cellsOf(list).filter((cell) => isIn(cell, column)) : [];
  return column && cells.length > 1 ? { list, column, cells } : undefined;
}

/** Moves every edge in the list's bands, so that captions and rules that span columns follow them. */
function moveEdges(list: List, left: (x: number) => number, right = left): void {
  for (const cell of cellsOf(list)) {
    const [from, to] = [tidy(left(cell.x)), tidy(right(cell.x + cell.width))];
    [cell.x, cell.width] = [from, tidy(Math.max(0, to - from))];
  }
}

/** The next column gives or takes the room, so that the table keeps its width. */
export function resizeColumn(report: Report, path: Path, width: number): void {
  const { list, column } = columnAt(report, path)!;
  const edge = column.x + column.width;
  const next = columnsOf(list).find(({ x }) => x > column.x);
  const change = Math.min(
    Math.max(width, NARROWEST) - column.width,
    next ? Math.max(0, next.width - NARROWEST) : Infinity,
  );
  moveEdges(list, (x) => (x > edge - SLACK && x < (next?.x ?? edge) + SLACK ? x + change : x));
}

/** Makes room at an edge. If the table would then pass `room`, all its columns narrow. */
export function openGap(list: List, edge: number, width: number, room: number): Column {
  const last = columnsOf(list).at(-1);
  const end = last ? last.x + last.width : 0;
  const scale = Math.min(1, Math.max(room, end) / (Math.max(end, edge) + width));
  const beyond = (x: number, shifts: boolean): number => (x > end + SLACK ? x : (x + (shifts ? width : 0)) * scale);
  moveEdges(
    list,
    (x) => beyond(x, x > edge - SLACK),
    (x) => beyond(x, x > edge + SLACK),
  );
  return { x: tidy(edge * scale), width: tidy(tidy((edge + width) * scale) - tidy(edge * scale)) };
}

export function insertColumn(report: Report, path: Path, room: number): Path[] {
  const { list, column, cells } = columnAt(report, path)!;
  const gap = openGap(list, column.x + column.width, Math.min(25, column.width), room);
  const added = bandsOf(list).flatMap((band) => {
    const model = band.elements.find((element) => cells.includes(element as Cell));
    const isHeading = list.header.includes(band);
    if (model?.kind !== 'text' || !(isHeading || list.detail.includes(band))) return [];
    const cell: Element = { ...copyOf(model), ...gap, text: isHeading ? 'Heading' : '', format: undefined };
    band.elements.push(cell);
    return cell;
  });
  return pathsOf(report, added.slice(-1));
}

export function removeColumn(report: Report, path: Path): Path[] {
  const { list, column, cells } = columnAt(report, path)!;
  for (const band of bandsOf(list)) band.elements = band.elements.filter((element) => !cells.includes(element as Cell));
  moveEdges(list, (x) => (x > column.x ? Math.max(column.x, x - column.width) : x));
  return [];
}

export function neighbourOf(list: List, column: Column, step: number): Column | undefined {
  const columns = columnsOf(list);
  return columns[columns.findIndex(({ x }) => x === column.x) + step];
}

export function moveColumn(report: Report, path: Path, step: 1 | -1): void {
  const { list, column } = columnAt(report, path)!;
  const [left, right] = [column, neighbourOf(list, column, step)!].sort((a, b) => a.x - b.x) as [Column, Column];
  const end = right.x + right.width;
  for (const band of bandsOf(list)) {
    const cells = band.elements.filter(isCell);
    const [first, second] = [left, right].map((each) => cells.filter((cell) => isIn(cell, each))) as [Cell[], Cell[]];
    for (const cell of first) cell.x = tidy(end - left.width);
    for (const cell of second) cell.x = left.x;
    // A caption that ran up to the totals still ends where they now begin.
    const start = second.length ? left.x : first.length ? end - left.width : undefined;
    const caption = cells.find(
      (cell) =>
        !first.includes(cell) &&
        !second.includes(cell) &&
        cell.x < left.x &&
        [left.x, right.x].some((x) => Math.abs(cell.x + cell.width - x) < SLACK),
    );
    if (caption && start !== undefined) caption.width = tidy(start - caption.x);
  }
}
