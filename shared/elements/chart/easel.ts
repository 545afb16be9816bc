import { channelsOf, parseColor } from '../../model/color.ts';
import { LONGEST_PAGE } from '../../model/fields.ts';
import { ellipse, polyline, rectangle } from '../../page/outlines.ts';
import type { Box, Command, PathShape, Primitive } from '../../page/primitives.ts';
import { drawLines } from '../../text/draw-lines.ts';
import { heightOf, wrap } from '../../text/lines.ts';
import { Typesetting } from '../../text/typesetting.ts';
import { strokeOf } from '../box.ts';

/** Neighbours differ in lightness as well as in hue, so that they can be told apart in grey. */
const PALETTE = ['#1f4068', '#f2b441', '#2b8a80', '#c5d8ea', '#a23b2c', '#9fc78a', '#5b4a8c', '#e8dfd0'];

export const GRID = strokeOf('#d9dde3', 0.4);
export const AXIS = strokeOf('#8a929e', 0.6);

export interface Label {
  readonly width: number;
  readonly height: number;
  /** `across` and `down` say which point of the label stands at x and y: 0 its start, 1 its end. */
  draw(x: number, y: number, across: number, down: number): void;
}

export const inkOn = (fill: string): string => {
  const [red, green, blue] = channelsOf(fill) as [number, number, number];
  return 0.3 * red + 0.59 * green + 0.11 * blue < 140 ? '#ffffff' : '#000000';
};

/** Gathers the primitives of one chart. */
export class Easel {
  readonly primitives: Primitive[] = [];
  readonly type: Typesetting;
  readonly #colors: readonly string[];
  readonly #source: string;

  constructor(type: Typesetting, colors: readonly string[], source: string) {
    this.type = type;
    this.#colors = colors.length ? colors : PALETTE;
    this.#source = source;
  }

  color(index: number): string {
    return parseColor(this.#colors[index % this.#colors.length]!) ?? '#ffffff';
  }

  label(text: string, most = LONGEST_PAGE, type = this.type, mostLines = 1): Label {
    const { lines } = wrap([{ text, type }], {
      width: Math.max(most, 1),
      direction: 'auto',
      type,
      mostLines,
      ellipsis: '…',
    });
    const [width, height] = [Math.max(...lines.map((line) => line.width)), heightOf(lines)];
    return {
      width,
      height,
      draw: (x, y, across, down) =>
        drawLines(lines, x - width * across, y - height * down, width, 'center', this.#source, this.primitives),
    };
  }

  path(commands: readonly Command[], paint: Pick<PathShape, 'fill' | 'stroke'>, x = 0, y = 0): void {
    this.primitives.push({ kind: 'path', source: this.#source, x, y, width: 0, height: 0, commands, ...paint });
  }

  /** Each series has its own shape as well as its own colour. */
  marker(index: number, x: number, y: number, size = 1.5): void {
    const half = size / 2;
    const shapes = [
      () => ellipse(size, size),
      () => rectangle(size, size),
      () => polyline([half, -0.2], [size + 0.2, half], [half, size + 0.2], [-0.2, half]),
      () => polyline([half, -0.1], [size + 0.1, size], [-0.1, size]),
    ];
    this.path(shapes[index % shapes.length]!(), { fill: this.color(index) }, x - half, y - half);
  }

  /** Wraps what a step draws, to fade it or to cut it off at a box. */
  layer(step: () => void, { opacity, clip }: { opacity?: number; clip?: Box }): void {
    const first = this.primitives.length;
    step();
    const children = this.primitives.splice(first);
    const outline = clip && rectangle(clip.width, clip.height, clip.x, clip.y);
    this.primitives.push({
      kind: 'cluster',
      source: this.#source,
      x: 0,
      y: 0,
      width: 0,
      height: 0,
      children,
      opacity,
      clip: outline,
    });
  }
}
