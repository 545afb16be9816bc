import type { Box } from '../page/primitives.ts';
import type { Axis } from './placing.ts';
import type { Board } from './strips.ts';

/** A line that shows what something has snapped to. */
export interface Guide {
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

const GRID_STEP = 1;

const SIZE = { x: 'width', y: 'height' } as const;
const ACROSS = { x: 'y', y: 'x' } as const;
const linesOf = (box: Box, axis: Axis): number[] => [
  box[axis],
  box[axis] + box[SIZE[axis]],
  box[axis] + box[SIZE[axis]] / 2,
];

/** Draws moving edges to those of other elements and of bands, or else to the grid. */
export class Snapper {
  readonly #board: Board;
  readonly #targets: readonly Box[];
  readonly #reach: number;

  constructor(board: Board, isMoving: (source: string) => boolean, reach: number) {
    this.#board = board;
    this.#targets = [...board.strips, ...board.boxes.filter(({ source }) => !isMoving(source))];
    this.#reach = reach;
  }

  /** How far to shift a box along one axis. `edges` are those of its lines that may snap. */
  shift(box: Box, axis: Axis, edges = linesOf(box, axis)): { by: number; guide?: Guide } {
    let best: { by: number; at: number; target: Box } | undefined;
    for (const target of this.#targets) {
      for (const at of linesOf(target, axis)) {
        for (const edge of edges)
          if (Math.abs(at - edge) <= this.#reach && (!best || Math.abs(at - edge) < Math.abs(best.by) - 1e-6))
            best = { by: at - edge, at, target };
      }
    }
    if (best) {
      const ends = [box, best.target].flatMap((each) => linesOf(each, ACROSS[axis]));
      return { by: best.by, guide: { axis, at: best.at, from: Math.min(...ends), to: Math.max(...ends) } };
    }
    const strip = this.#board.strips.findLast(({ y }) => y <= box.y + this.#reach);
    const offset = edges[0]! - (strip?.[axis] ?? 0);
    return { by: Math.round(offset / GRID_STEP) * GRID_STEP - offset };
  }
}
