import { fault, suggest, type Warn } from '../fault.ts';
import type { Reading } from '../model/data.ts';
import { unusedName } from '../names.ts';
import { declaredTable, recordsOf } from './declared-table.ts';
import { tableInGrid } from './grid.ts';
import type { RawCell, RawColumn, RawRecord, RawTable } from './table.ts';
import { keyOfNode, nodesAt, outlineTree, trailOf, type Outline, type TreeNode, type TreeSource } from './tree.ts';

interface Layout {
  readonly columns: RawColumn[];
  /** For each outline that gives a column, its index; and for one that repeats, the layout of its own rows. */
  readonly slots: Map<Outline, readonly [number, Layout?]>;
}

/** An object inside a row gives columns with dotted names, and whatever repeats gives nested rows. */
function layoutOf(row: Outline): Layout {
  const layout: Layout = { columns: [], slots: new Map() };
  const add = (outline: Outline, wanted: string, nested?: Layout): void => {
    const name = unusedName(
      wanted,
      layout.columns.map((column) => column.name),
    );
    layout.slots.set(outline, [layout.columns.push({ name, nested: nested?.columns }) - 1, nested]);
  };
  const visit = (outline: Outline, name: string): void => {
    if (outline.hasValue || !outline.children.size) add(outline, name || outline.name || 'value');
    for (const child of outline.children.values()) {
      const isOnly = outline !== row && outline.children.size === 1 && !outline.hasValue;
      const own = [name, child.name].filter(Boolean).join('.');
      // <lines><line/></lines> is one thing, named by the wrapper.
      if (child.repeats) add(child, (isOnly ? name : own) || 'value', layoutOf(child));
      else visit(child, own);
    }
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

const elementsOf = ({ children }: Outline): Outline[] =>
  [...children].flatMap(([key, child]) => (key.startsWith('@') ? [] : child));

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

/** The names of a path may leave out the outermost ones. */
function rowsAt(root: Outline, path: string): Outline {
  const steps = path
    .split(/[/.]/)
    .map((step) => step.replace(/^\w+:|\[\*?\]$/g, '').toLowerCase())
    .filter((step) => step && step !== '$');
  const all: Outline[] = [];
  for (let level = elementsOf(root); level.length; level = level.flatMap(elementsOf)) all.push(...level);
  const found = all.find((outline) => `/${pathOfRows(outline).toLowerCase()}`.endsWith(`/${steps.join('/')}`));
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
  reading: Partial<Reading>,
  isTyped: boolean,
  warn: Warn,
): Promise<RawTable> {
  const root = await outlineTree(source);
  const [top] = elementsOf(root);
  if (!top) throw fault('This file has no rows.', 'Check that it is the right file.');
  const declared = await declaredTable(source, top, reading.path);
  if (declared) return declared;
  const rows = reading.path === undefined ? likelyRows(root) : rowsAt(root, reading.path);
  const path = pathOfRows(rows);
  const [entry] = elementsOf(rows);
  if (rows.children.size === 1 && entry?.name === '') {
    const grid = (): AsyncIterable<RawRecord[]> =>
      recordsOf(nodesAt(source, rows), ({ children = [] }) => children.map(({ value }) => value));
    // Arrays in an array are counted, not found by their lines, which may all be one.
    return { ...(await tableInGrid(() => numbered(grid()), reading, warn)), isTyped };
  }
  const layout = layoutOf(rows);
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
