import type { Element as Tag } from 'domhandler';

/** The outline of one of SVG's basic shapes, in path syntax. `size` resolves a length, with the side that a percentage is of. */
export function outlineOf({ name, attribs }: Tag, size: (key: string, side: 0 | 1) => number): string | undefined {
  const oval = (rx: number, ry: number): string =>
    `M${size('cx', 0) - rx} ${size('cy', 1)}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0z`;
  switch (name) {
    case 'path':
      return attribs.d;
    case 'line':
      return `M${size('x1', 0)} ${size('y1', 1)}L${size('x2', 0)} ${size('y2', 1)}`;
    case 'polyline':
      return `M${attribs.points}`;
    case 'polygon':
      return `M${attribs.points}z`;
    case 'circle':
      return oval(size('r', 0), size('r', 0));
    case 'ellipse':
      return oval(size('rx', 0), size('ry', 1));
    case 'rect': {
      const [x, y, width, height] = [size('x', 0), size('y', 1), size('width', 0), size('height', 1)];
      const rx = Math.min(size('rx', 0) || size('ry', 1), width / 2);
      const ry = Math.min(size('ry', 1) || size('rx', 0), height / 2);
      const [across, down] = [width - 2 * rx, height - 2 * ry];
      const corner = (dx: number, dy: number): string => (rx ? `a${rx} ${ry} 0 0 1 ${dx} ${dy}` : '');
      return `M${x + rx} ${y}h${across}${corner(rx, ry)}v${down}${corner(-rx, ry)}h${-across}${corner(-rx, -ry)}v${-down}${corner(rx, -ry)}z`;
    }
    default:
      return undefined;
  }
}
