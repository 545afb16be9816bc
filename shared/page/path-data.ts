import svgpath from 'svgpath';
import type { Command, Transform } from './primitives.ts';

/** Reads SVG's path syntax into the few commands that writers know. */
export function commandsOf(data: string, transform = ''): Command[] {
  const commands: Command[] = [];
  svgpath(data)
    .abs()
    .unarc()
    .unshort()
    .transform(transform)
    .iterate((segment, _, x, y) => {
      if (segment[0] === 'H') commands.push(['L', segment[1], y]);
      else if (segment[0] === 'V') commands.push(['L', x, segment[1]]);
      else if (segment[0] !== 'Q') commands.push(segment as unknown as Command);
      else {
        const [, cx, cy, endX, endY] = segment;
        commands.push(['C', (x + 2 * cx) / 3, (y + 2 * cy) / 3, (endX + 2 * cx) / 3, (endY + 2 * cy) / 3, endX, endY]);
      }
    });
  return commands;
}

/** The matrix of an SVG transform list. */
export function matrixOf(transform: string): Transform {
  const [[, e, f], [, ax, ay], [, bx, by]] = commandsOf('M0 0L1 0L0 1', transform) as unknown as [
    Corner,
    Corner,
    Corner,
  ];
  return [ax - e, ay - f, bx - e, by - f, e, f];
}

type Corner = [string, number, number];
