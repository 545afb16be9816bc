import { fault, type Place } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { keyOf, orderValues, type CompareText, type Value } from '../values/value.ts';
import type { Context, Instance, Position } from './context.ts';
import { addInput, newInstance, type ListData, type Scope } from './scopes.ts';

/** A heading of a row or a column. The root stands for all of them. */
export interface Heading {
  readonly id: number;
  readonly key: Value;
  readonly parent: Heading | undefined;
  readonly children: Map<unknown, Heading>;
  /** The first row under it. */
  position: Position | undefined;
}

export interface AxisOrder {
  readonly descending?: boolean;
  /** Fixed keys in their order. */
  readonly keys?: readonly Value[];
  /** Leaves the keys in the order in which they came. */
  readonly isUnsorted?: boolean;
}

export interface PivotShape {
  readonly list: ListData;
  readonly rows: readonly AxisOrder[];
  readonly columns: readonly AxisOrder[];
  /** For a cell, its row, its column and all. */
  readonly scopes: readonly [Scope, Scope, Scope, Scope];
  readonly place: Place;
}

export interface PivotInput {
  readonly rowKeys: readonly Value[];
  readonly columnKeys: readonly Value[];
  readonly position: Position;
  /** For each scope, what the row adds to each of its totals. */
  readonly inputs: readonly (readonly unknown[])[];
}

interface Cell {
  readonly position: Position;
  readonly instances: (Instance | undefined)[];
}

const ID_RANGE = 2 ** 26;

export function checkCellCount(count: number, place: Place): void {
  if (count <= LIMITS.matrixCells) return;
  throw fault(
    `A matrix or a chart may have ${LIMITS.matrixCells} cells at most.`,
    'Group by something coarser, or filter the rows.',
    { place },
  );
}

/** Tallies rows by two sets of keys, with every subtotal: the numbers behind a matrix or a chart. */
export class Pivot {
  readonly rows: Heading;
  readonly columns: Heading;
  readonly #shape: PivotShape;
  readonly #cells = new Map<number, Cell>();
  #headings = 0;

  constructor(shape: PivotShape) {
    this.#shape = shape;
    this.rows = this.#heading(null, undefined, shape.rows);
    this.columns = this.#heading(null, undefined, shape.columns);
  }

  add({ rowKeys, columnKeys, position, inputs }: PivotInput): this {
    const { rows, columns, scopes, place } = this.#shape;
    const isOutside = (axes: readonly AxisOrder[], keys: readonly Value[]): boolean =>
      axes.some((axis, at) => axis.keys && !axis.keys.some((fixed) => orderValues(fixed, keys[at]!) === 0));
    if (isOutside(rows, rowKeys) || isOutside(columns, columnKeys)) return this;
    const across = this.#trail(this.columns, columnKeys, columns, position);
    for (const row of this.#trail(this.rows, rowKeys, rows, position)) {
      for (const column of across) {
        let cell = this.#cells.get(row.id * ID_RANGE + column.id);
        if (!cell) this.#cells.set(row.id * ID_RANGE + column.id, (cell = { position, instances: [] }));
        const serves = [true, !column.parent, !row.parent, !row.parent && !column.parent];
        scopes.forEach((scope, at) => {
          if (serves[at])
            for (const total of scope.totals)
              addInput((cell.instances[at] ??= newInstance(scope)), total, inputs[at]![total.slot]);
        });
      }
    }
    checkCellCount(this.#cells.size, place);
    return this;
  }

  /** Sets a context to a cell, and says whether the cell has any rows. */
  enter(context: Context, row: Heading, column: Heading): boolean {
    const { scopes, list } = this.#shape;
    const cellAt = (a: Heading, b: Heading): Cell | undefined => this.#cells.get(a.id * ID_RANGE + b.id);
    const cells = [
      cellAt(row, column),
      cellAt(row, this.columns),
      cellAt(this.rows, column),
      cellAt(this.rows, this.columns),
    ];
    scopes.forEach(({ index }, at) => (context.instances[index] = cells[at]?.instances[at]));
    const position = cells[0]?.position ?? (row.parent ? row.position : column.position);
    if (position) context.positions[list.index] = position;
    return cells[0] !== undefined;
  }

  #heading(key: Value, parent: Heading | undefined, below: readonly AxisOrder[]): Heading {
    const heading: Heading = { id: this.#headings++, key, parent, children: new Map(), position: undefined };
    for (const fixed of below[0]?.keys ?? [])
      heading.children.set(keyOf(fixed), this.#heading(fixed, heading, below.slice(1)));
    return heading;
  }

  #trail(root: Heading, keys: readonly Value[], axes: readonly AxisOrder[], position: Position): Heading[] {
    const trail = [root];
    keys.forEach((given, at) => {
      const parent = trail[at]!;
      const key = axes[at]!.keys?.find((fixed) => orderValues(fixed, given) === 0) ?? given;
      if (!parent.children.has(keyOf(key)))
        parent.children.set(keyOf(key), this.#heading(key, parent, axes.slice(at + 1)));
      trail.push(parent.children.get(keyOf(key))!);
    });
    for (const heading of trail) heading.position ??= position;
    return trail;
  }
}

export function inOrder(
  { children }: Heading,
  { descending, keys, isUnsorted }: AxisOrder,
  compareText: CompareText,
): Heading[] {
  const headings = [...children.values()];
  return keys || isUnsorted
    ? headings
    : headings.sort((a, b) => orderValues(a.key, b.key, compareText) * (descending ? -1 : 1));
}
