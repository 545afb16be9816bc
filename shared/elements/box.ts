import { polyline, rectangle, roundedRectangle } from '../page/outlines.ts';
import { POINT, type Box, type Command, type Primitive, type Stroke } from '../page/primitives.ts';
import type { Style } from './style.ts';

const HATCH_STEP = 1.5;
const HATCH_WIDTH = 0.3;

export function strokeOf(color: string, points: number, dash: Style['dash'] = 'solid'): Stroke {
  const width = points * POINT;
  const unit = Math.max(width, 0.25);
  if (dash === 'dotted') return { color, width, dash: [0, unit * 2.5], isRound: true };
  return dash === 'dashed' ? { color, width, dash: [unit * 4, unit * 3] } : { color, width };
}

function hatchLines(hatch: Style['hatch'], width: number, height: number): Command[] {
  const steps = (length: number, step: number): number[] =>
    Array.from({ length: Math.ceil(length / step) }, (_, at) => (at + 0.5) * step);
  const slanting = steps(width + height, HATCH_STEP * Math.SQRT2);
  const lines = {
    horizontal: () => steps(height, HATCH_STEP).flatMap((y) => polyline([0, y], [width, y])),
    vertical: () => steps(width, HATCH_STEP).flatMap((x) => polyline([x, 0], [x, height])),
    rising: () => slanting.flatMap((x) => polyline([x - height, height], [x, 0])),
    falling: () => slanting.flatMap((x) => polyline([x - height, 0], [x, height])),
  };
  if (hatch === 'grid') return [...lines.horizontal(), ...lines.vertical()];
  if (hatch === 'cross') return [...lines.rising(), ...lines.falling()];
  return hatch === 'none' ? [] : lines[hatch]();
}

/** Draws the fill, the hatch and the border of a box, or of the given outline. */
export function drawBox(
  style: Style,
  { x, y, width, height }: Box,
  source: string,
  out: Primitive[],
  shape?: Command[],
): void {
  const { background, hatch, border, borderColor, dash, radius } = style;
  const path = (commands: readonly Command[], fill: string | undefined, stroke: Stroke | undefined): void =>
    void out.push({ kind: 'path', source, x, y, width, height, commands, fill, stroke, isDivisible: true });
  const outline = shape ?? (radius ? roundedRectangle(width, height, radius) : rectangle(width, height));
  if (background) path(outline, background, undefined);
  if (hatch !== 'none') {
    const lines: Primitive = {
      kind: 'path',
      source,
      x: 0,
      y: 0,
      width,
      height,
      commands: hatchLines(hatch, width, height),
      stroke: strokeOf(borderColor, HATCH_WIDTH),
    };
    out.push({ kind: 'cluster', source, x, y, width, height, clip: outline, children: [lines], isDivisible: true });
  }
  const { top, right, bottom, left } = border;
  const widest = Math.max(top, right, bottom, left);
  if (!widest) return;
  if (shape || (top === right && top === bottom && top === left))
    return path(outline, undefined, strokeOf(borderColor, widest, dash));
  if (top)
    path(
      [
        ['M', 0, 0],
        ['L', width, 0],
      ],
      undefined,
      strokeOf(borderColor, top, dash),
    );
  if (right)
    path(
      [
        ['M', width, 0],
        ['L', width, height],
      ],
      undefined,
      strokeOf(borderColor, right, dash),
    );
  if (bottom)
    path(
      [
        ['M', 0, height],
        ['L', width, height],
      ],
      undefined,
      strokeOf(borderColor, bottom, dash),
    );
  if (left)
    path(
      [
        ['M', 0, 0],
        ['L', 0, height],
      ],
      undefined,
      strokeOf(borderColor, left, dash),
    );
}
