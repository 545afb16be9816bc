import bidiFactory, { type Bidi } from 'bidi-js';
import type { Shaped } from './face.ts';
import { widthWith, type Pen, type Typesetting } from './typesetting.ts';

export type Direction = 'ltr' | 'rtl' | 'auto';

/** Text in one style. */
export interface TextSpan {
  readonly text: string;
  readonly type: Typesetting;
  /** A number or a date, which is never parted. */
  readonly isFigure?: boolean;
  readonly link?: string;
  readonly highlight?: string;
  /** Lifts it off the baseline, in millimetres. */
  readonly rise?: number;
}

/** A stretch of a paragraph in one font and one direction. */
interface Item {
  readonly start: number;
  end: number;
  readonly span: TextSpan;
  readonly pen: Pen;
  readonly level: number;
}

export interface Run {
  readonly text: string;
  readonly span: TextSpan;
  readonly pen: Pen;
  readonly level: number;
  readonly width: number;
  readonly shaped: Shaped | undefined;
}

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const JOINS_PREVIOUS = /[\p{M}\p{Default_Ignorable_Code_Point}\p{Emoji_Modifier}]/u;
const UNSEEN = /\p{Default_Ignorable_Code_Point}/u;
/** Marks that have done their work once the levels and the breaks are known. */
const SPENT = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const SPACE = 32;

let algorithm: Bidi | undefined;
const bidi = (): Bidi => (algorithm ??= bidiFactory());

/** A paragraph cut into runs that one font can draw in one direction. */
export class Itemized {
  readonly text: string;
  readonly isRightToLeft: boolean;
  readonly #items: Item[] = [];

  constructor(spans: readonly TextSpan[], direction: Direction) {
    this.text = spans.length === 1 ? spans[0]!.text : spans.map((span) => span.text).join('');
    const embedding =
      direction === 'rtl' || RIGHT_TO_LEFT.test(this.text)
        ? bidi().getEmbeddingLevels(this.text, direction)
        : undefined;
    this.isRightToLeft = direction === 'rtl' || embedding?.paragraphs[0]?.level === 1;
    let at = 0;
    for (const span of spans) {
      let item: Item | undefined;
      let isShaped = false;
      for (const end = at + span.text.length; at < end;) {
        const code = this.text.codePointAt(at)!;
        const level = embedding?.levels[at] ?? 0;
        const pen = penFor(code, span.type, item?.pen);
        // Shaped text goes word by word, since words repeat and so can be cached.
        const partsWord =
          (isShaped && code === SPACE) || (!pen.face.isPlain(code) && this.text.charCodeAt(at - 1) === SPACE);
        if (!item || item.pen !== pen || item.level !== level || partsWord) {
          this.#items.push((item = { start: at, end: at, span, pen, level }));
          isShaped = false;
        }
        isShaped ||= !pen.face.isPlain(code);
        item.end = at += code > 0xffff ? 2 : 1;
      }
    }
  }

  /** The runs of a stretch, in the order of reading. */
  runs(start: number, end: number): Run[] {
    const runs: Run[] = [];
    for (let at = this.#itemAt(start); at < this.#items.length && this.#items[at]!.start < end; at++) {
      const item = this.#items[at]!;
      const run = makeRun(
        this.text.slice(Math.max(start, item.start), Math.min(end, item.end)),
        item.span,
        item.pen,
        item.level,
      );
      if (run.text) runs.push(run);
    }
    return runs;
  }

  width(start: number, end: number): number {
    return widthOf(this.runs(start, end));
  }

  spanAt(offset: number): TextSpan | undefined {
    return this.#items[this.#itemAt(offset)]?.span;
  }

  #itemAt(offset: number): number {
    let [low, high] = [0, this.#items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#items[middle]!.end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function penFor(code: number, type: Typesetting, previous: Pen | undefined): Pen {
  if (type.pen.face.isPlain(code)) return type.pen;
  if (previous?.face.isPlain(code)) return type.penFor(code);
  const char = String.fromCodePoint(code);
  if (UNSEEN.test(char)) return previous ?? type.pen;
  return previous && JOINS_PREVIOUS.test(char) && previous.face.has(code) ? previous : type.penFor(code);
}

export function makeRun(given: string, span: TextSpan, pen: Pen, level: number): Run {
  const isRightToLeft = level % 2 === 1;
  let text = given;
  let units = pen.face.measure(text);
  if (units < 0) units = pen.face.measure((text = text.replace(SPENT, '')));
  if (units >= 0 && (!isRightToLeft || !text.trim()))
    return { text, span, pen, level, width: widthWith(pen, units, text.length), shaped: undefined };
  const shaped = pen.face.shape(
    isRightToLeft ? Array.from(text, (char) => bidi().getMirroredCharacter(char) ?? char).join('') : text,
    isRightToLeft,
  );
  // Spacing would tear joined letters apart.
  const unspaced = pen.letterSpacing ? { ...pen, letterSpacing: 0 } : pen;
  return { text, span, pen: unspaced, level, width: widthWith(unspaced, shaped.width, 0), shaped };
}

export function widthOf(runs: readonly Run[]): number {
  return runs.reduce((sum, run) => sum + run.width, 0);
}

/** Puts a line's runs in their order from left to right. */
export function visualOrder(runs: Run[]): Run[] {
  for (let level = runs.reduce((most, run) => Math.max(most, run.level), 0); level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while (end < runs.length && runs[end]!.level >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
      start = end;
    }
  }
  return runs;
}
