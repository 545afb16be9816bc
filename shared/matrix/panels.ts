import type { ElementPlan, Measured } from '../compile/element.ts';
import { cellContent } from '../elements/cell.ts';
import type { Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import { checkCellCount, type Heading, type Pivot } from '../fill/pivot.ts';
import type { Panel } from '../fill/plan.ts';
import type { Matrix } from '../model/matrix.ts';
import type { Laid, Primitive } from '../page/primitives.ts';
import { STRENGTH, type Hold } from '../paginate/flow.ts';
import { isNumeric } from '../values/number.ts';
import { momentIn, type Value } from '../values/value.ts';
import { inPanels, linesOf, type Line, type MatrixAxis } from './axes.ts';
import { shareRoom, sum, widen } from './widths.ts';

export type CellKind = 'cell' | 'subtotal' | 'total';

/** The text elements that a matrix is drawn with. */
export interface MatrixParts {
  readonly matrix: Matrix;
  readonly place: Place;
  readonly width: number;
  readonly isMirrored: boolean;
  /** In an output without pages, where a blank cell must keep its place. */
  readonly givesCells: boolean;
  readonly rows: readonly MatrixAxis[];
  readonly columns: readonly MatrixAxis[];
  /** What a heading's template reads as `key`. */
  readonly heading: { key: Value };
  readonly corners: readonly ElementPlan[];
  readonly rowHeadings: readonly ElementPlan[];
  readonly columnHeadings: readonly ElementPlan[];
  readonly rowTotals: Readonly<Record<CellKind, ElementPlan>>;
  readonly columnTotal: ElementPlan;
  readonly measureHeadings: readonly ElementPlan[];
  readonly measures: readonly Readonly<Record<CellKind, ElementPlan>>[];
}

/** What stands in one box of the grid. */
interface Cell {
  readonly element: ElementPlan;
  readonly row: Heading;
  readonly column: Heading;
  readonly key?: Value;
  readonly isBlank?: boolean;
  /** What an output without pages calls it while it is blank. */
  readonly name?: string;
}

interface Placed extends Cell {
  readonly x: number;
  readonly width: number;
}

interface Column {
  readonly line: Line;
  /** One for each measure. */
  readonly widths: number[];
}

const UNBOUNDED = 10_000;
/** The share of the page that the headings down the side may take before they wrap. */
const STUB_SHARE = 0.5;
/** A heading wider than this wraps rather than widen its column. */
const WIDEST_HEADING = 35;
const WITH_GROUP: Hold = { strength: STRENGTH.neighbour, reason: 'a total keeps with the row before' };

const isFigure = (key: Value): boolean => isNumeric(key) || momentIn(key) !== undefined;
const kindOf = ({ isTotal, trail }: Line): number => (!isTotal ? 0 : trail.length ? 1 : 2);

class Grid {
  readonly #parts: MatrixParts;
  readonly #pivot: Pivot;
  readonly #context: Context;
  readonly #rows: Line[];
  readonly #stubs: number[];

  constructor(parts: MatrixParts, pivot: Pivot, context: Context) {
    this.#parts = parts;
    this.#pivot = pivot;
    this.#context = context;
    this.#rows = linesOf(pivot.rows, parts.rows, context.environment.formats.locale.compareText);
    const natural = parts.corners.map((element, level) =>
      this.#rows.reduce(
        (widest, line) =>
          Math.max(widest, level <= line.trail.length ? this.#naturalWidth(this.#stubCell(line, level)) : 0),
        this.#naturalWidth({ element, row: pivot.rows, column: pivot.columns }),
      ),
    );
    const isRigid = (level: number): boolean => this.#rows.some(({ trail }) => isFigure(trail[level]?.key ?? null));
    const wishes = natural.map((width, level) => ({ width, isRigid: isRigid(level) }));
    this.#stubs = shareRoom(wishes, parts.width * STUB_SHARE);
  }

  *panels(): Generator<Panel> {
    const { columns: axes, width } = this.#parts;
    const lines = linesOf(this.#pivot.columns, axes, this.#context.environment.formats.locale.compareText);
    // Empty cells are printed too.
    checkCellCount(lines.length * this.#rows.length, this.#parts.place);
    const columns = this.#sized(lines, width - sum(this.#stubs));
    for (const panel of inPanels(columns, ({ widths }) => sum(widths), width - sum(this.#stubs)))
      yield { heading: this.#heading(panel), rows: this.#body(panel) };
  }

  #sized(lines: readonly Line[], room: number): Column[] {
    const { measureHeadings, matrix, columnHeadings, columnTotal } = this.#parts;
    const columns = lines.map((line) => ({
      line,
      widths: measureHeadings.map((element, measure) =>
        this.#rows.reduce(
          (widest, row) => Math.max(widest, this.#naturalWidth(this.#valueCell(row, line, measure))),
          Math.max(matrix.columnWidth, this.#headingWidth(element, line.heading, false)),
        ),
      ),
    }));
    for (const { line, widths } of columns)
      if (line.isTotal) widen([widths], this.#headingWidth(columnTotal, line.heading, false));
    for (const [level, element] of [...columnHeadings.entries()].reverse()) {
      const spans = new Map<Heading, number[][]>();
      for (const { line, widths } of columns) {
        const heading = line.trail[level];
        if (heading && !spans.get(heading)?.push(widths)) spans.set(heading, [widths]);
      }
      for (const [heading, widths] of spans) widen(widths, this.#headingWidth(element, heading, isFigure(heading.key)));
    }
    return columns.map(({ line, widths }) => ({
      line,
      widths: widths.map((each) => each * Math.min(1, room / sum(widths))),
    }));
  }

  #headingWidth(element: ElementPlan, column: Heading, isRigid: boolean): number {
    const natural = this.#naturalWidth({ element, row: this.#pivot.rows, column, key: column.key });
    return isRigid ? natural : Math.min(WIDEST_HEADING, natural);
  }

  #heading(panel: readonly Column[]): Laid {
    const { columnHeadings, columnTotal, measureHeadings, corners, matrix } = this.#parts;
    const { rows: row, columns: all } = this.#pivot;
    const left = sum(this.#stubs);
    const tiers: Placed[][] = columnHeadings.map((element, level) => {
      const cells: Placed[] = [];
      let x = left;
      for (const { line, widths } of panel) {
        const column = line.trail[level];
        const before = cells.at(-1);
        if (column && before?.column === column && before.element === element)
          cells[cells.length - 1] = { ...before, width: before.width + sum(widths) };
        else
          cells.push({
            element: column ? element : columnTotal,
            row,
            column: column ?? line.heading,
            key: column?.key,
            isBlank: level > line.trail.length,
            x,
            width: sum(widths),
          });
        x += sum(widths);
      }
      return cells;
    });
    if (matrix.cells.some(({ label }) => label) || !tiers.length)
      tiers.push(
        this.#across(panel, (line, measure) => ({ element: measureHeadings[measure]!, row, column: line.heading })),
      );
    const primitives: Primitive[] = [];
    let y = 0;
    for (const tier of tiers) y += this.#draw(tier, y, 0, primitives);
    const corner = corners.map((element, level) => ({
      element,
      row,
      column: all,
      x: sum(this.#stubs.slice(0, level)),
      width: this.#stubs[level]!,
    }));
    return { height: Math.max(y, this.#draw(corner, 0, y, primitives)), primitives };
  }

  *#body(panel: readonly Column[]): Panel['rows'] {
    for (const [at, line] of this.#rows.entries()) {
      const lay = (isTop: boolean): Laid => {
        const stubs = this.#stubs.slice(0, line.trail.length + 1).map((width, level): Placed => ({
          ...this.#stubCell(line, level),
          isBlank: !isTop && level < line.trail.length && line.trail[level] === this.#rows[at - 1]?.trail[level],
          x: sum(this.#stubs.slice(0, level)),
          width: level === line.trail.length ? sum(this.#stubs.slice(level)) : width,
        }));
        const primitives: Primitive[] = [];
        return {
          height: this.#draw(
            [...stubs, ...this.#across(panel, (column, measure) => this.#valueCell(line, column, measure))],
            0,
            0,
            primitives,
          ),
          primitives,
        };
      };
      // Outer headings print once, and again at the top of a page.
      yield {
        laid: this.#stubs.length > 1 ? (spot) => lay(spot?.isTop ?? false) : lay(false),
        hold: line.isTotal ? WITH_GROUP : undefined,
      };
    }
  }

  #across(panel: readonly Column[], cellOf: (line: Line, measure: number) => Cell): Placed[] {
    let x = sum(this.#stubs);
    return panel.flatMap(({ line, widths }) =>
      widths.map((width, measure) => ({ ...cellOf(line, measure), x: (x += width) - width, width })),
    );
  }

  #stubCell(line: Line, level: number): Cell {
    const row = line.trail[level];
    const column = this.#pivot.columns;
    if (row) return { element: this.#parts.rowHeadings[level]!, row, column, key: row.key };
    return {
      element: this.#parts.rowTotals[level ? 'subtotal' : 'total'],
      row: line.heading,
      column,
      key: line.heading.key,
    };
  }

  #valueCell(row: Line, column: Line, measure: number): Cell {
    const kind = (['cell', 'subtotal', 'total'] as const)[Math.max(kindOf(row), kindOf(column))]!;
    const isBlank = !this.#pivot.enter(this.#context, row.heading, column.heading);
    return {
      element: this.#parts.measures[measure]![kind],
      row: row.heading,
      column: column.heading,
      isBlank,
      name: this.#parts.matrix.cells[measure]!.value,
    };
  }

  #measure({ element, row, column, key = null, isBlank, name = 'key' }: Cell, width: number): Measured {
    this.#pivot.enter(this.#context, row, column);
    this.#parts.heading.key = key;
    const measured = element.measure(this.#context, false, width);
    if (!isBlank) return measured;
    const blank = { source: element.source, name, text: '', value: null, style: measured.style! };
    return {
      ...measured,
      content: this.#parts.givesCells ? cellContent(blank) : { height: 0, width: 0, draw() {} },
      needs: 0,
    };
  }

  #naturalWidth(cell: Cell): number {
    const { content, style } = this.#measure(cell, UNBOUNDED);
    return content!.width! + style!.padding.left + style!.padding.right + 0.01;
  }

  /** Draws cells side by side at one height, and returns it. */
  #draw(cells: readonly Placed[], y: number, leastHeight: number, out: Primitive[]): number {
    const { isMirrored, width } = this.#parts;
    const measured = cells.map((cell) => this.#measure(cell, cell.width));
    const height = Math.max(leastHeight, ...measured.map(({ needs }) => needs));
    if (height)
      cells.forEach((cell, at) =>
        cell.element.draw(measured[at]!, isMirrored ? width - cell.x - cell.width : cell.x, y, height, out),
      );
    return height;
  }
}

export function matrixPanels(parts: MatrixParts, pivot: Pivot, context: Context): Iterable<Panel> {
  const isEmpty = !pivot.rows.position && !pivot.rows.children.size && !pivot.columns.children.size;
  return isEmpty ? [] : new Grid(parts, pivot, context).panels();
}
