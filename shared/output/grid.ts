import type { Paper } from '../model/page.ts';
import type { Cell } from '../page/primitives.ts';
import type { PlacedCell, Strip, StripWriter } from './strip.ts';

export interface Seat {
  readonly cell: PlacedCell;
  readonly column: number;
  /** The columns that it may take before the next cell starts. */
  readonly span: number;
}

/** Columns come from the first so many strips of a section. */
const SAMPLE = 300;
const SLACK = 1;

/** The point of a cell at which its text stands. */
const anchorOf = ({ x, width, style: { align } }: Cell): number =>
  x + (align === 'right' ? width - SLACK : align === 'center' ? width / 2 : Math.min(SLACK, width));

/** The fewest columns that keep apart the cells of each line. The commonest lines choose first, so titles and totals add no slivers. */
export class Grid {
  readonly #edges = [0];
  readonly widths: readonly number[];

  constructor(strips: readonly Strip[]) {
    const lines = strips.flatMap((strip) => strip.lines);
    const counts = new Map<string, [number, readonly PlacedCell[]]>();
    for (const line of lines) {
      const shape = line.map(({ x }) => Math.round(x)).join();
      counts.set(shape, [(counts.get(shape)?.[0] ?? 0) + line.length, line]);
    }
    for (const [, line] of [...counts.values()].sort((a, b) => b[0] - a[0])) {
      line.forEach((cell, at) => {
        const before = line[at - 1];
        if (!before || this.#columnAt(anchorOf(cell)) > this.#columnAt(anchorOf(before))) return;
        this.#edges.push(Math.max(cell.x, anchorOf(before) + SLACK / 2));
        this.#edges.sort((a, b) => a - b);
      });
    }
    const last = this.#edges.at(-1)!;
    const right = lines.flat().reduce((most, { x, width }) => Math.max(most, x + width), last + 10);
    this.widths = this.#edges.map((edge, at) => (this.#edges[at + 1] ?? right) - edge);
  }

  get width(): number {
    return this.widthOf({ column: 0, span: Infinity });
  }

  seats(line: readonly PlacedCell[]): Seat[] {
    let next = 0;
    const columns = line.map((cell) => (next = Math.max(next, this.#columnAt(anchorOf(cell))) + 1) - 1);
    return line.map((cell, at) => {
      const end = Math.min(this.#columnAt(cell.x + cell.width - SLACK) + 1, columns[at + 1] ?? Infinity);
      return { cell, column: columns[at]!, span: Math.max(1, end - columns[at]!) };
    });
  }

  /** A line with every column taken, by a cell or by a gap. A cell that stands to the right spreads to the left instead. */
  row(line: readonly PlacedCell[]): (Omit<Seat, 'cell'> & { cell?: PlacedCell })[] {
    const row: ReturnType<Grid['row']> = [];
    let next = 0;
    for (const { cell, column, span } of this.seats(line)) {
      const first = Math.min(column, Math.max(next, this.#columnAt(cell.x + SLACK)));
      if (first > next) row.push({ column: next, span: first - next });
      row.push({ cell, column: first, span: (next = column + span) - first });
    }
    return next < this.widths.length ? [...row, { column: next, span: this.widths.length - next }] : row;
  }

  widthOf({ column, span }: Omit<Seat, 'cell'>): number {
    return this.widths.slice(column, column + span).reduce((sum, width) => sum + width, 0) || 20;
  }

  #columnAt(x: number): number {
    return Math.max(
      0,
      this.#edges.findLastIndex((edge) => edge <= x),
    );
  }
}

export interface GridWriter {
  /** `sample` holds the strips that come first. */
  startSection(paper: Paper, grid: Grid, sample: readonly Strip[]): void;
  add(strip: Strip, grid: Grid): void;
  end(): void;
}

export const isFurniture = ({ role }: Strip): boolean => role === 'pageHeader' || role === 'pageFooter';

export function onGrid(writer: GridWriter): StripWriter {
  let [paper, grid, sample]: [Paper | undefined, Grid | undefined, Strip[]] = [undefined, undefined, []];
  const settle = (): void => {
    if (grid || !paper) return;
    grid = new Grid(sample.filter((strip) => !isFurniture(strip)));
    // What is too wide for the paper widens it, since these outputs have no further sheets to go on to.
    const width = Math.max(paper.width, grid.width + paper.margin.left + paper.margin.right);
    writer.startSection({ ...paper, width }, grid, sample);
    for (const strip of sample.splice(0)) writer.add(strip, grid);
  };
  return {
    startSection(next) {
      settle();
      [paper, grid, sample] = [next, undefined, []];
    },
    add(strip) {
      if (grid) writer.add(strip, grid);
      else if (sample.push(strip) >= SAMPLE) settle();
    },
    end() {
      settle();
      writer.end();
    },
  };
}
