import { rectangle } from '../../page/outlines.ts';
import type { Primitive } from '../../page/primitives.ts';
import { SHARE } from '../../text/draw-lines.ts';
import type { Content } from '../kind.ts';
import type { Style } from '../style.ts';
import type { ImageElement } from './schema.ts';

/** A drawing at its natural size, from its own corner. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  readonly children: readonly Primitive[];
}

export function fitted(
  figure: Figure,
  fit: ImageElement['fit'],
  { align, valign }: Pick<Style, 'align' | 'valign'>,
  source: string,
): Content {
  return {
    height: 0,
    draw(x, y, width, height, out) {
      const ratios = [width / figure.width, height / figure.height];
      const even = fit === 'cover' ? Math.max(...ratios) : Math.min(...ratios);
      const [across, down] = (fit === 'stretch' ? ratios : [even, even]) as [number, number];
      if (!(across > 0 && down > 0)) return;
      const [left, top] = fit === 'cover' ? [0.5, 0.5] : [SHARE[align], SHARE[valign]];
      const [dx, dy] = [(width - figure.width * across) * left, (height - figure.height * down) * top];
      const clip = fit === 'cover' ? rectangle(width, height) : undefined;
      out.push({
        kind: 'cluster',
        source,
        x,
        y,
        width,
        height,
        clip,
        transform: [across, 0, 0, down, dx, dy],
        children: figure.children,
      });
    },
  };
}
