import type { Piece } from '../../compile/template.ts';
import { TOLERANCE } from '../../page/primitives.ts';
import { heightOf, wrap, type Line, type Wrapping } from '../../text/lines.ts';
import { Itemized, type Direction, type TextSpan } from '../../text/runs.ts';
import type { Typesetting } from '../../text/typesetting.ts';
import type { TextElement } from './schema.ts';

export interface Fitting {
  readonly width: number;
  readonly height: number;
  readonly type: Typesetting;
  readonly direction: Direction;
  readonly fit: TextElement['fit'];
  readonly maxLines: number | undefined;
  readonly onOverflow: (figure: string) => void;
}

const SMALLEST_FIGURE = 0.75;
const SMALLEST_SIZE = 4;
const SHRINK_STEP = 0.95;

const widthOf = (span: TextSpan): number => new Itemized([span], 'ltr').width(0, span.text.length);
const scaled = (type: Typesetting, factor: number): Typesetting =>
  type.with({
    size: Math.floor(type.choice.size * factor * 100) / 100,
    letterSpacing: type.choice.letterSpacing * factor,
  });

/** A number or a date is never wrapped or cut: it shrinks a little, and beyond that gives way to `###`. */
function fitFigure(span: TextSpan, { width, fit, onOverflow }: Fitting): TextSpan {
  const factor = (width + TOLERANCE) / widthOf(span);
  if (factor >= 1) return span;
  const smallest =
    fit === 'shrink' ? Math.min(SMALLEST_FIGURE, SMALLEST_SIZE / span.type.choice.size) : SMALLEST_FIGURE;
  if (factor >= smallest) return { ...span, type: scaled(span.type, factor) };
  onOverflow(span.text);
  return { ...span, text: '###' };
}

export function fitText(pieces: readonly Piece[], fitting: Fitting): readonly Line[] {
  const { width, height, direction, fit, maxLines = Infinity } = fitting;
  const spansIn = (type: Typesetting): TextSpan[] => pieces.map(({ text, isFigure }) => ({ text, type, isFigure }));
  let { type } = fitting;
  if (fit === 'shrink') {
    for (; type.choice.size * SHRINK_STEP >= SMALLEST_SIZE; type = scaled(type, SHRINK_STEP)) {
      const { lines, partsWord } = wrap(spansIn(type), { width, direction, type });
      if (
        !partsWord &&
        lines.length <= maxLines &&
        heightOf(lines) <= Math.max(height, lines.length === 1 ? Infinity : 0) + TOLERANCE
      )
        return lines;
    }
  }
  const mostLines = Math.min(
    maxLines,
    fit === 'grow' ? Infinity : Math.max(1, Math.floor((height + TOLERANCE) / type.lineHeight)),
  );
  const wrapping: Wrapping = { width, direction, type, mostLines, ellipsis: fit === 'clip' ? '' : '…' };
  return wrap(
    spansIn(type).map((span) => (span.isFigure ? fitFigure(span, fitting) : span)),
    wrapping,
  ).lines;
}
