import { LineBreaker } from 'linebreak';
import { TOLERANCE } from '../page/primitives.ts';
import { Itemized, makeRun, visualOrder, widthOf, type Direction, type Run, type TextSpan } from './runs.ts';
import type { Typesetting } from './typesetting.ts';

export interface Line {
  /** From left to right. */
  readonly runs: readonly Run[];
  readonly width: number;
  readonly height: number;
  readonly baseline: number;
  readonly endsParagraph: boolean;
  readonly isRightToLeft: boolean;
}

export interface Wrapping {
  readonly width: number;
  readonly direction: Direction;
  /** Sets the height of a line that is empty. */
  readonly type: Typesetting;
  readonly mostLines?: number;
  /** Ends the last line when text is left out. */
  readonly ellipsis?: string;
}

export interface Wrapped {
  readonly lines: readonly Line[];
  readonly isCut: boolean;
  /** A word had to be broken, for want of a line that is wide enough. */
  readonly partsWord: boolean;
}

/** These scripts put no spaces between words, so only a dictionary finds them. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const SOFT_HYPHEN = '\u00ad';
const segmenters: Partial<Record<'word' | 'grapheme', Intl.Segmenter>> = {};

function boundaries(text: string, granularity: 'word' | 'grapheme'): number[] {
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter('en', { granularity }));
  return Array.from(segmenter.segment(text), ({ index, segment }) => index + segment.length);
}

/** A tab prints as a space, any line end as one break, and other control characters not at all. */
export function printable(text: string): string {
  return text
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, '\n')
    .replaceAll('\t', ' ')
    .replace(/(?!\n)\p{Cc}/gu, '');
}

function paragraphsOf(spans: readonly TextSpan[]): TextSpan[][] {
  const paragraphs: TextSpan[][] = [[]];
  for (const span of spans) {
    printable(span.text)
      .split('\n')
      .forEach((text, at) => {
        if (at) paragraphs.push([]);
        if (text) paragraphs.at(-1)!.push({ ...span, text });
      });
  }
  return paragraphs;
}

function isInsideFigure(paragraph: Itemized, offset: number): boolean {
  const span = paragraph.spanAt(offset);
  return Boolean(span?.isFigure) && span === paragraph.spanAt(offset - 1);
}

function breaksOf(paragraph: Itemized): number[] {
  const { text } = paragraph;
  const breaks = Array.from(new LineBreaker(text), ({ position }) => position);
  const words = UNSPACED.test(text)
    ? boundaries(text, 'word').filter((at) => UNSPACED.test(text[at - 1]!) && UNSPACED.test(text[at] ?? ''))
    : [];
  return (words.length ? [...new Set([...breaks, ...words])].sort((a, b) => a - b) : breaks).filter(
    (at) => !isInsideFigure(paragraph, at),
  );
}

function withoutSpaces(text: string, start: number, end: number): number {
  while (end > start && text[end - 1] === ' ') end--;
  return end;
}

/** The furthest point after a whole character or figure up to which the text fits; `start` if there is none. */
function fittingEnd(paragraph: Itemized, start: number, end: number, width: number): { fits: number; least: number } {
  // No line holds more characters than this, and a word may be very long.
  const reach = Math.min(end, start + 100 + Math.ceil(width * 10));
  const ends = boundaries(paragraph.text.slice(start, reach), 'grapheme')
    .map((at) => start + at)
    .filter((at) => !isInsideFigure(paragraph, at));
  let [low, high] = [0, ends.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (paragraph.width(start, ends[middle]!) <= width + TOLERANCE) low = middle + 1;
    else high = middle;
  }
  return { fits: ends[low - 1] ?? start, least: ends[0] ?? end };
}

function makeLine(paragraph: Itemized, start: number, end: number, type: Typesetting, suffix = ''): Line {
  const runs = paragraph.runs(start, withoutSpaces(paragraph.text, start, end));
  if (suffix) {
    const span = runs.at(-1)?.span ?? { text: '', type };
    runs.push(makeRun(suffix, span, span.type.penFor(suffix.codePointAt(0)!), Number(paragraph.isRightToLeft)));
  }
  let above = runs.length ? 0 : type.baseline;
  let below = runs.length ? 0 : type.lineHeight - type.baseline;
  for (const { span } of runs) {
    above = Math.max(above, span.type.baseline);
    below = Math.max(below, span.type.lineHeight - span.type.baseline);
  }
  return {
    runs: visualOrder(runs),
    width: widthOf(runs),
    height: above + below,
    baseline: above,
    endsParagraph: end >= paragraph.text.length,
    isRightToLeft: paragraph.isRightToLeft,
  };
}

export function wrap(
  spans: readonly TextSpan[],
  { width, direction, type, mostLines = Infinity, ellipsis = '' }: Wrapping,
): Wrapped {
  const lines: Line[] = [];
  const paragraphs = paragraphsOf(spans);
  let partsWord = false;
  for (const [index, parts] of paragraphs.entries()) {
    const paragraph = new Itemized(parts, direction);
    const { text } = paragraph;
    const whole = text.length < 500 ? makeLine(paragraph, 0, text.length, type) : undefined;
    const breaks = whole && whole.width <= width + TOLERANCE ? undefined : breaksOf(paragraph);
    let start = 0;
    let next = 0;
    do {
      let end = breaks ? start : text.length;
      for (let used = 0; breaks && next < breaks.length; next++) {
        const to = breaks[next]!;
        const hyphen = text[to - 1] === SOFT_HYPHEN ? type.lineHeight / 3 : 0;
        const wordEnd = withoutSpaces(text, end, to);
        const word = wordEnd - end > 100 + width * 10 ? Infinity : paragraph.width(end, wordEnd);
        if (used + word + hyphen > width + TOLERANCE) break;
        used += word + paragraph.width(wordEnd, to);
        end = to;
      }
      if (end === start && breaks) {
        const { fits, least } = fittingEnd(paragraph, start, breaks[next]!, width);
        end = Math.max(fits, least);
        while (text[end] === ' ') end++;
        while (next < breaks.length && breaks[next]! <= end) next++;
        partsWord = true;
      }
      if (lines.length + 1 >= mostLines && (end < text.length || index < paragraphs.length - 1)) {
        const room = width - makeLine(paragraph, 0, 0, type, ellipsis).width;
        lines.push({
          ...makeLine(paragraph, start, fittingEnd(paragraph, start, text.length, room).fits, type, ellipsis),
          endsParagraph: true,
        });
        return { lines, isCut: true, partsWord };
      }
      lines.push(
        breaks
          ? makeLine(paragraph, start, end, type, text[end - 1] === SOFT_HYPHEN && end < text.length ? '-' : '')
          : whole!,
      );
      start = end;
    } while (start < text.length);
  }
  return { lines, isCut: false, partsWord };
}

export function heightOf(lines: readonly Line[]): number {
  return lines.reduce((sum, line) => sum + line.height, 0);
}
