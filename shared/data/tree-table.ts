import { fault, suggest, type Warn } from '../fault.ts';
import type { Reading } from '../model/data.ts';
import { indexOfName, unusedName } from '../names.ts';
import { declaredTable, recordsOf } from './declared-table.ts';
import { tableInGrid } from './grid.ts';
import type { RawCell, RawColumn, RawRecord, RawTable } from './table.ts';
import {
  elementsOf,
  keyOfNode,
  markEntries,
  nodesAt,
  outlineTree,
  trailOf,
  type Outline,
  type TreeNode,
  type TreeSource,
} from './tree.ts';

export interface TreeReading extends Reading {
  /** Columns that hold rows, however few today's file has. */
  readonly lists?: readonly string[];
}

const NO_ROWS: RawTable = { columns: [], reading: {}, async *records() {} };

interface Layout {
  readonly columns: RawColumn[];
  /** For each outline that gives a column, its index; and for one that repeats, the layout of its own rows. */
  readonly slots: Map<Outline, readonly [number, Layout?]>;
}

/** An object inside a row gives columns with dotted names, and whatever repeats gives nested rows. */
function layoutOf(row: Outline, lists: readonly string[]): Layout {
  const layout: Layout = { columns: [], slots: new Map() };
  const add = (outline: Outline, wanted: string, nested?: Layout): void => {
    const name = unusedName(
      wanted,
      layout.columns.map((column) => column.name),
    );
    layout.slots.set(outline, [layout.columns.push({ name, nested: nested?.columns }) - 1, nested]);
  };
  const visit = (outline: Outline, name: string): void => {
    const within = (inner: string): string => [name, inner].filter(Boolean).join('.');
    if (outline.hasValue || !(outline.children.size || outline.arrays.size))
      add(outline, name || outline.name || 'value');
    for (const child of outline.children.values()) {
      // <lines><line/></lines> is one thing, named by the wrapper.
      const isOnly = outline !== row && outline.children.size === 1 && !outline.hasValue;
      const listName = (isOnly ? name : within(child.name)) || 'value';
      const [inner, other] = child.children.values();
      const isList = indexOfName(lists, listName) >= 0 && (other || !(inner?.repeats || inner?.children.size));
      if (isList && !child.hasValue && !inner) layout.columns.push({ name: listName, nested: [] });
      else if (child.repeats || isList) add(child, listName, layoutOf(child, lists));
      else visit(child, within(child.name));
    }
    for (const array of outline.arrays)
      if (array && !outline.children.has(array.toLowerCase())) layout.columns.push({ name: within(array), nested: [] });
  };
  visit(row, '');
  return layout;
}

function recordOf(row: TreeNode, outline: Outline, layout: Layout): RawRecord {
  const cells: (RawCell | undefined)[] = [];
  const spots: [number, number][] = [];
  const visit = (node: TreeNode, own: Outline): void => {
    const [at, nested] = layout.slots.get(own) ?? [];
    if (at !== undefined) spots[at] ??= [node.line, node.column];
    if (nested)
      return void (node.value === null && !node.isEntry
        ? undefined
        : ((cells[at!] ??= []) as RawRecord[]).push(recordOf(node, own, nested)));
    if (at !== undefined) cells[at] = node.value;
    for (const child of node.children ?? []) visit(child, own.children.get(keyOfNode(child))!);
  };
  visit(row, outline);
  return { line: row.line, cells, spots };
}

const isHollow = (outline: Outline): boolean => !outline.hasValue && !elementsOf(outline).length;

/** The outermost thing that repeats, and of several the most frequent. Where nothing does, the one record that there is. */
function likelyRows(root: Outline): Outline {
  for (let level = elementsOf(root); level.length; level = level.flatMap(elementsOf)) {
    const [best] = level.filter(({ repeats, children }) => repeats && children.size).sort((a, b) => b.count - a.count);
    if (best) return best;
  }
  let [outline] = elementsOf(root) as [Outline];
  for (
    let [only, other] = elementsOf(outline);
    only && !other && (only.children.size || only.repeats);
    [only, other] = elementsOf(outline)
  )
    outline = only;
  return outline;
}

const stepsOf = (path: string): string[] =>
  path
    .split(/[/.]/)
    .map((step) => step.replace(/^\w+:|\[\*?\]$/g, '').toLowerCase())
    .filter((step) => step && step !== '$');

/** The names of a path may leave out the outermost ones. Undefined if it leads to an array or a wrapper that is empty. */
function rowsAt(root: Outline, path: string): Outline | undefined {
  const steps = stepsOf(path);
  const all: Outline[] = [];
  for (let level = elementsOf(root); level.length; level = level.flatMap(elementsOf)) all.push(...level);
  const isAt = (own: string, wanted: readonly string[]): boolean =>
    `/${stepsOf(own).join('/')}`.endsWith(`/${wanted.join('/')}`);
  const found = all.find((outline) => isAt(pathOfRows(outline), steps));
  const holdsNone = (outline: Outline): boolean =>
    [...outline.arrays].some((name) => isAt(`${pathOfRows(outline)}/${name}`, steps)) ||
    (isHollow(outline) &&
      (steps.length === 1 ? outline.parent === root : isAt(pathOfRows(outline), steps.slice(0, -1))));
  if (!found && all.some(holdsNone)) return undefined;
  if (!found)
    throw fault(
      `There is nothing at the path "${path}".`,
      suggest(path, all.filter(({ children }) => children.size).map(pathOfRows)),
    );
  const [only, other] = elementsOf(found);
  return !found.repeats && only?.repeats && only.children.size && !other ? only : found;
}

const pathOfRows = (outline: Outline): string =>
  trailOf(outline)
    .flatMap(({ name }) => name || [])
    .join('/');

export async function tableInTree(
  source: TreeSource,
  reading: Partial<TreeReading>,
  isTyped: boolean,
  warn: Warn,
): Promise<RawTable> {
  const root = await outlineTree(source);
  if (!isTyped) markEntries(root);
  const [top] = elementsOf(root);
  if (!top && root.arrays.size) return NO_ROWS;
  if (!top) throw fault('This file has no rows.', 'Check that it is the right file.');
  const declared = await declaredTable(source, top, reading.path);
  if (declared) return declared;
  const rows = reading.path === undefined ? likelyRows(root) : rowsAt(root, reading.path);
  if (!rows || (rows === top && !top.repeats && !top.hasValue && !top.children.size)) return NO_ROWS;
  const path = pathOfRows(rows);
  const [entry] = elementsOf(rows);
  if (rows.children.size === 1 && entry?.name === '') {
    const grid = (): AsyncIterable<RawRecord[]> =>
      recordsOf(nodesAt(source, rows), ({ children = [] }) => children.map(({ value }) => value));
    // Arrays in an array are counted, not found by their lines, which may all be one.
    return { ...(await tableInGrid(() => numbered(grid()), reading, warn)), isTyped };
  }
  const layout = layoutOf(rows, reading.lists ?? []);
  return {
    columns: layout.columns,
    reading: { path },
    isTyped,
    async *records() {
      for await (const nodes of nodesAt(source, rows)) yield nodes.map((node) => recordOf(node, rows, layout));
    },
  };
}

async function* numbered(batches: AsyncIterable<RawRecord[]>): AsyncGenerator<RawRecord[]> {
  let line = 0;
  for await (const records of batches) yield records.map(({ cells }) => ({ cells, line: ++line }));
}
