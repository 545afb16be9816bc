import { compileTemplate, piecesOf, printParts, type Part, type Placeholder } from '../../compile/template.ts';
import { within } from '../../fault.ts';
import type { Context } from '../../fill/context.ts';
import type { Format } from '../../format/format.ts';

import { sameName } from '../../names.ts';
import { TOLERANCE, type Primitive } from '../../page/primitives.ts';
import { SHARE, drawLines } from '../../text/draw-lines.ts';
import { heightOf, type Line } from '../../text/lines.ts';
import { widthWith } from '../../text/typesetting.ts';
import { inCapitals } from '../capitals.ts';
import { cellContent } from '../cell.ts';
import { deferred, newWaits } from '../deferred.ts';
import { NOTHING, type Content, type Measure, type Painter } from '../kind.ts';
import type { Style } from '../style.ts';
import { fitText } from './fit.ts';
import { formatColor, inColor } from './format-color.ts';
import { compileRepeatTest } from './repeats.ts';
import type { TextElement } from './schema.ts';

const RECENT_TEXTS = 200;
const SHORT_TEXT = 500;

/** One line in one font: nearly every cell of nearly every report, so it skips the paragraph machinery. */
class PlainLine implements Content {
  readonly height: number;
  readonly width: number;
  readonly #text: string;
  readonly #style: Style;
  readonly #source: string;

  constructor(text: string, width: number, height: number, style: Style, source: string) {
    this.height = height;
    this.width = width;
    this.#text = text;
    this.#style = style;
    this.#source = source;
  }

  draw(left: number, top: number, boxWidth: number, boxHeight: number, out: Primitive[]): void {
    const { align, valign } = this.#style;
    const { pen, baseline, lineHeight } = this.#style.type();
    const x = left + (boxWidth - this.width) * SHARE[align];
    const y = top + Math.max(0, boxHeight - lineHeight) * SHARE[valign];
    out.push({
      kind: 'text',
      source: this.#source,
      x,
      y,
      width: this.width,
      height: Math.min(lineHeight, boxHeight),
      baseline,
      text: this.#text,
      pen,
      shaped: undefined,
    });
  }
}

function linesContent(lines: readonly Line[], grows: boolean, { align, valign }: Style, source: string): Content {
  const needed = heightOf(lines);
  return {
    height: grows ? needed : 0,
    width: lines.reduce((widest, line) => Math.max(widest, line.width), 0),
    draw: (x, y, width, height, out) =>
      drawLines(lines, x, y + Math.max(0, height - needed) * SHARE[valign], width, align, source, out),
  };
}

/** A repeated value is kept, since a table may be sorted or filtered afterwards. */
function textCell(
  id: string | undefined,
  parts: readonly Part[],
  context: Context,
  format: Format,
  color: string | undefined,
  style: Style,
  source: string,
): Content {
  const [only] = parts;
  // Not in the cell's style, since a spreadsheet works the colour out from the format by itself.
  const choice = color === undefined ? undefined : { ...style, color };
  if (parts.length === 1 && typeof only === 'object' && !only.isCounter) {
    const value = only.evaluate(context);
    const text = inCapitals(format(value), style.capitals, context);
    return cellContent({
      source,
      name: id ?? only.formula,
      text,
      value,
      stretches: choice && [{ text, choice }],
      style,
    });
  }
  const stretches = piecesOf(parts, context, format).map(({ text: piece }, at) => ({
    text: inCapitals(piece, style.capitals, context),
    choice,
    field: (['page', 'pages'] as const).find((field) =>
      sameName((parts[at] as Placeholder).formula ?? '', `${field}()`),
    ),
  }));
  const value = parts.length === 1 && typeof only === 'object' ? only.evaluate(context) : undefined;
  return cellContent({
    source,
    name: id,
    text: stretches.map((stretch) => stretch.text).join(''),
    value,
    stretches,
    style,
  });
}

export const text: Painter<TextElement> = {
  isText: true,
  compile(element, { site, place, source }) {
    const waits = newWaits();
    const template = compileTemplate(element.text, { ...site, waits }, within(place, 'text'));
    const isRepeat = element.hideRepeats ? compileRepeatTest(site) : undefined;
    const { maxLines, blankWhenZero } = element;

    // Names and descriptions recur from row to row, and setting a paragraph costs far more than finding it.
    const recent = new Map<string, { style: Style; width: number; height: number; content: Content }>();
    const measure: Measure = (context, width, height, given) => {
      const pattern = context.environment.formats.of(given.format);
      const format: Format = blankWhenZero ? (value) => (value === 0 ? '' : pattern(value)) : pattern;
      const parts = template(context);
      const color = formatColor(parts, context, pattern);
      if (site.compilation.form !== 'pages') return textCell(element.id, parts, context, format, color, given, source);
      const style = color === undefined ? given : inColor(given, color);
      const printed = printParts(parts, context, format);
      if (isRepeat?.(context, printed) || !printed) return NOTHING;

      const type = style.type();
      const fit = element.fit === 'grow' && (waits.isLate || style.rotation) ? 'shrink' : element.fit;
      const shown = inCapitals(printed, style.capitals, context);
      const isPlain = !style.underline && !style.strike && style.direction !== 'rtl' && !shown.endsWith(' ');
      const units = isPlain ? type.pen.face.measure(shown) : -1;
      const natural = widthWith(type.pen, units, shown.length);
      if (units >= 0 && natural <= width + TOLERANCE)
        return new PlainLine(shown, natural, fit === 'grow' ? type.lineHeight : 0, style, source);

      const known = recent.get(shown);
      if (known?.style === style && known.width === width && known.height === height) return known.content;
      const pieces = piecesOf(parts, context, format).map((piece) => ({
        ...piece,
        text: inCapitals(piece.text, style.capitals, context),
      }));
      if (pieces.every((piece) => !piece.text.trim())) return NOTHING;
      const onOverflow = (figure: string): void =>
        context.environment.warn({
          message: 'A number or a date does not fit its box, and prints as ###.',
          cure: 'Widen the element, or choose a smaller font or a shorter format.',
          place,
          row: `the value ${figure}`,
        });
      const lines = fitText(pieces, { width, height, type, direction: style.direction, fit, maxLines, onOverflow });
      const content = linesContent(lines, fit === 'grow', style, source);
      if (recent.size >= RECENT_TEXTS) recent.clear();
      if (shown.length <= SHORT_TEXT) recent.set(shown, { style, width, height, content });
      return content;
    };
    return deferred(measure, waits, source);
  },
};
