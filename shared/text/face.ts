import type { Font } from 'fontkit';
import { memo } from '../memo.ts';

/** All lengths of a face are in thousandths of the font size. */
export interface Glyph {
  readonly id: number;
  readonly advance: number;
  readonly dx: number;
  readonly dy: number;
  readonly codePoints: readonly number[];
}

export interface Shaped {
  /** From left to right. */
  readonly glyphs: readonly Glyph[];
  readonly width: number;
  readonly isRightToLeft: boolean;
}

/** Characters that are one glyph each, whatever stands beside them. */
const STANDS_ALONE =
  /(?![\p{M}\p{C}\p{Zl}\p{Zp}\u0600-\u06ff])[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Common}\uac00-\ud7a3]/u;
const FIRST_IDEOGRAPHIC = 0x2e80;
/** Gaps that many fonts lack. The plain space stands in for them, at their own width. */
const GAPS = new Map([
  [0xa0, 250],
  [0x2002, 500],
  [0x2003, 1000],
  [0x2007, 556],
  [0x2009, 200],
  [0x200a, 100],
  [0x202f, 200],
]);
/**
 * Optional ligatures are off: text then copies letter by letter, and the table below holds for every font. Plain text has no marks,
 * whose tables take longer to read than all the rest of a font.
 */
const PLAIN_FEATURES = { liga: false, clig: false, calt: false, mark: false, mkmk: false } as const;

const SPACE = 32;
const UNKNOWN = 0;
const NOT_PLAIN = -1;
const KERNED_SLOTS = 256;

const isFigure = (code: number): boolean => code >= 48 && code <= 57;

/**
 * One font, with a table of each character's glyph, advance and pair kerning that it learns as they come.
 * Ids and amounts never repeat, so a cache of words would not help.
 */
export class Face {
  readonly id: string;
  readonly font: Font;
  readonly isBold: boolean;
  readonly isItalic: boolean;
  /** Shares of the font size. */
  readonly ascent: number;
  readonly descent: number;
  readonly #scale: number;
  readonly #slots = new Int32Array(0x10000);
  readonly #glyphs = [0];
  readonly #advances = [0];
  readonly #nearPairs = new Float32Array(KERNED_SLOTS * KERNED_SLOTS).fill(NaN);
  readonly #farPairs = new Map<number, number>();
  readonly #shaped = [false, true].map((isRightToLeft) =>
    memo((text: string) => this.#shape(text, isRightToLeft), 5000),
  );

  constructor(id: string, font: Font) {
    this.id = id;
    this.font = font;
    this.isBold = (font['OS/2']?.usWeightClass ?? 400) >= 600;
    this.isItalic = font.italicAngle !== 0 || Boolean(font['OS/2']?.fsSelection.italic);
    this.#scale = 1000 / font.unitsPerEm;
    this.ascent = font.ascent / font.unitsPerEm;
    this.descent = -font.descent / font.unitsPerEm;
  }

  has(codePoint: number): boolean {
    return (codePoint <= 0xffff && this.#slot(codePoint) > 0) || this.font.hasGlyphForCodePoint(codePoint);
  }

  isPlain(code: number): boolean {
    return code <= 0xffff && this.#slot(code) > 0;
  }

  /** The width of plain text, or -1 if it needs shaping or another font. */
  measure(text: string): number {
    let width = 0;
    for (let at = 0, before = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const slot = this.#slot(code);
      if (slot < 0) return -1;
      width += this.#advances[slot]! + (at ? this.kerning(before, code) : 0);
      before = code;
    }
    return width;
  }

  /** For a character that `measure` has accepted. */
  glyphOf(code: number): number {
    return this.#glyphs[this.#slots[code]!]!;
  }

  advanceOf(code: number): number {
    return this.#advances[this.#slots[code]!]!;
  }

  /** What to add to the first character's advance when the second follows it. */
  kerning(first: number, second: number): number {
    if (first >= FIRST_IDEOGRAPHIC || second >= FIRST_IDEOGRAPHIC) return 0;
    const a = this.#slots[first]!;
    const b = this.#slots[second]!;
    if (a < KERNED_SLOTS && b < KERNED_SLOTS) {
      const at = a * KERNED_SLOTS + b;
      if (Number.isNaN(this.#nearPairs[at])) this.#nearPairs[at] = this.#learnKerning(first, second);
      return this.#nearPairs[at]!;
    }
    const key = first * FIRST_IDEOGRAPHIC + second;
    if (!this.#farPairs.has(key)) this.#farPairs.set(key, this.#learnKerning(first, second));
    return this.#farPairs.get(key)!;
  }

  shape(text: string, isRightToLeft: boolean): Shaped {
    return this.#shaped[Number(isRightToLeft)]!(text);
  }

  #slot(code: number): number {
    const slot = this.#slots[code]!;
    return slot === UNKNOWN ? (this.#slots[code] = this.#learn(code)) : slot;
  }

  #learn(code: number): number {
    const shown = this.#isMissingGap(code) ? SPACE : code;
    if (!STANDS_ALONE.test(String.fromCharCode(code)) || !this.font.hasGlyphForCodePoint(shown)) return NOT_PLAIN;
    const glyph = this.font.glyphForCodePoint(shown);
    this.#advances.push(glyph.advanceWidth * this.#scale);
    return this.#glyphs.push(glyph.id) - 1;
  }

  #isMissingGap(code: number): boolean {
    return GAPS.has(code) && !this.font.hasGlyphForCodePoint(code);
  }

  #learnKerning(first: number, second: number): number {
    if (this.#isMissingGap(first)) return GAPS.get(first)! - this.advanceOf(first);
    // Figures never kern, so that the digits of a column line up.
    if (isFigure(first) && isFigure(second)) return 0;
    const { glyphs, positions } = this.font.layout(String.fromCharCode(first, second), { ...PLAIN_FEATURES });
    return glyphs.length === 2 ? (positions[0]!.xAdvance - glyphs[0]!.advanceWidth) * this.#scale : 0;
  }

  #shape(text: string, isRightToLeft: boolean): Shaped {
    const run = this.font.layout(text, {}, null, null, isRightToLeft ? 'rtl' : 'ltr');
    const glyphs = run.glyphs.map(({ id, codePoints }, at): Glyph => {
      const { xAdvance, xOffset, yOffset } = run.positions[at]!;
      return { id, codePoints, advance: xAdvance * this.#scale, dx: xOffset * this.#scale, dy: yOffset * this.#scale };
    });
    return { glyphs, width: run.advanceWidth * this.#scale, isRightToLeft };
  }
}
