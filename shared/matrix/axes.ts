import { inOrder, type AxisOrder, type Heading } from '../fill/pivot.ts';
import type { CompareText } from '../values/value.ts';

export interface MatrixAxis extends AxisOrder {
  readonly total: boolean;
}

/** One row or one column of the printed matrix. */
export interface Line {
  /** Its headings, outermost first. A total has fewer than there are axes. */
  readonly trail: readonly Heading[];
  readonly heading: Heading;
  readonly isTotal: boolean;
}

export function linesOf(
  heading: Heading,
  axes: readonly MatrixAxis[],
  compareText: CompareText,
  trail: readonly Heading[] = [],
): Line[] {
  const axis = axes[trail.length];
  if (!axis) return [{ trail, heading, isTotal: false }];
  const inner = inOrder(heading, axis, compareText).flatMap((child) =>
    linesOf(child, axes, compareText, [...trail, child]),
  );
  return axis.total ? [...inner, { trail, heading, isTotal: true }] : inner;
}

/** Splits columns into as many panels as the width needs. A panel holds one column at least. */
export function inPanels<T>(columns: readonly T[], widthOf: (column: T) => number, room: number): T[][] {
  const panels: T[][] = [];
  let used = 0;
  for (const column of columns) {
    if (!panels.length || used + widthOf(column) > room) {
      panels.push([]);
      used = 0;
    }
    panels.at(-1)!.push(column);
    used += widthOf(column);
  }
  return panels;
}
