import type { Command, Transform } from './primitives.ts';

/** How far a Bézier handle reaches for a quarter circle. */
const KAPPA = 0.5522847498;

export function polyline(...points: readonly (readonly [number, number])[]): Command[] {
  return points.map(([x, y], at) => [at ? 'L' : 'M', x, y]);
}

export function rectangle(width: number, height: number, x = 0, y = 0): Command[] {
  return [['M', x, y], ['L', x + width, y], ['L', x + width, y + height], ['L', x, y + height], ['Z']];
}

export function roundedRectangle(width: number, height: number, radiusX: number, radiusY = radiusX): Command[] {
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  const [hx, hy] = [rx * (1 - KAPPA), ry * (1 - KAPPA)];
  return [
    ['M', rx, 0],
    ['L', width - rx, 0],
    ['C', width - hx, 0, width, hy, width, ry],
    ['L', width, height - ry],
    ['C', width, height - hy, width - hx, height, width - rx, height],
    ['L', rx, height],
    ['C', hx, height, 0, height - hy, 0, height - ry],
    ['L', 0, ry],
    ['C', 0, hy, hx, 0, rx, 0],
    ['Z'],
  ];
}

export function ellipse(width: number, height: number): Command[] {
  return roundedRectangle(width, height, width / 2, height / 2);
}

/** Turns a box clockwise about its centre, and sets that centre at (x, y). */
export function turn(degrees: number, width: number, height: number, x: number, y: number): Transform {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos, sin, -sin, cos, x - (cos * width - sin * height) / 2, y - (sin * width + cos * height) / 2];
}
