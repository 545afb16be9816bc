import { flowBand, plainRules, type BandRules, type FlowBand } from '../paginate/flow.ts';
import { abreast } from '../paginate/stack.ts';
import type { ColumnsPlan } from './plan.ts';

/** Gathers the rows of a list whose columns run across, and makes one band of each line of them. */
export class RowsAcross {
  readonly #columns: ColumnsPlan;
  readonly #onLine: (line: FlowBand) => void;
  #cells: FlowBand[][] = [];

  constructor(columns: ColumnsPlan, onLine: (line: FlowBand) => void) {
    this.#columns = columns;
    this.#onLine = onLine;
  }

  add(cell: FlowBand[]): void {
    if (cell.length && this.#cells.push(cell) === this.#columns.count) this.flush();
  }

  flush(): void {
    if (this.#cells.length) this.#onLine(lineOf(this.#cells.splice(0), this.#columns));
  }
}

export function lineOf(cells: readonly FlowBand[][], { offsets, width }: ColumnsPlan): FlowBand {
  const { name, place, source } = cells[0]![0]!.rules;
  const height = cells[0]!.reduce((sum, { rules }) => sum + rules.height, 0);
  return flowBand({ ...plainRules(name, place, source, height), holdsBands: true }, abreast(cells, offsets, width));
}

/** A place on a sheet of labels that is left empty. */
export function blankLike({ name, place, source, height }: BandRules): FlowBand {
  return flowBand(plainRules(name, place, source, height), { height, primitives: [] });
}
