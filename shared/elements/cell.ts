import { POINT, type Box, type Cell } from '../page/primitives.ts';
import type { Content } from './kind.ts';

/** Content for an output without pages. Nothing is measured, so no figure is ever too long. */
export function cellContent(cell: Omit<Cell, 'kind' | keyof Box>): Content {
  const { text, style } = cell;
  const { left, top, right, bottom } = style.padding;
  return {
    height: style.size * style.lineHeight * POINT,
    width: text.length * style.size * POINT * AVERAGE_LETTER,
    isEmpty: !text,
    draw: (x, y, width, height, out) =>
      void out.push({
        kind: 'cell',
        x: x - left,
        y: y - top,
        width: width + left + right,
        height: height + top + bottom,
        ...cell,
      }),
  };
}

/** Of the font size. */
const AVERAGE_LETTER = 0.55;
