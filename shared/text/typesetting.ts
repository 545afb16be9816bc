import { POINT } from '../page/primitives.ts';
import type { Face } from './face.ts';

/** Finds fonts. The machine's side implements it. */
export interface FontSource {
  find(family: string, bold: boolean, italic: boolean): Face | undefined;
  /** The best face that has a character which the wanted font lacks. */
  covering(codePoint: number, wanted: TypeChoice, language: string): Face | undefined;
  families(): string[];
}

export interface TypeChoice {
  readonly font: string;
  /** In points, as is `letterSpacing`. */
  readonly size: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strike: boolean;
  readonly color: string;
  readonly letterSpacing: number;
  readonly lineHeight: number;
}

/** What a writer needs to draw a run of text. */
export interface Pen {
  readonly face: Face;
  readonly size: number;
  readonly color: string;
  readonly letterSpacing: number;
  /** The family has no bold or no italic, so the writer must imitate it. */
  readonly emboldens: boolean;
  readonly slants: boolean;
}

export interface Foundry {
  readonly fonts: FontSource;
  readonly language: string;
  readonly onMissingFont: (family: string) => void;
  readonly onMissingGlyph: (codePoint: number) => void;
}

const STAND_IN = 'Arial';

/** A choice of type with its fonts found and its line measured. */
export class Typesetting {
  readonly choice: TypeChoice;
  readonly pen: Pen;
  readonly lineHeight: number;
  readonly baseline: number;
  readonly #foundry: Foundry;
  readonly #fallbacks = new Map<number, Pen>();
  readonly #pens = new Map<Face, Pen>();

  constructor(choice: TypeChoice, foundry: Foundry) {
    const { font, bold, italic, size } = choice;
    const found = foundry.fonts.find(font, bold, italic);
    if (!found) foundry.onMissingFont(font);
    const face = found ?? foundry.fonts.find(STAND_IN, bold, italic)!;
    this.choice = choice;
    this.#foundry = foundry;
    this.pen = this.#penOf(face);
    this.lineHeight = size * POINT * choice.lineHeight;
    this.baseline = (this.lineHeight + (face.ascent - face.descent) * size * POINT) / 2;
  }

  with(changes: Partial<TypeChoice>): Typesetting {
    return new Typesetting({ ...this.choice, ...changes }, this.#foundry);
  }

  penFor(codePoint: number): Pen {
    if (this.pen.face.isPlain(codePoint)) return this.pen;
    let pen = this.#fallbacks.get(codePoint);
    if (!pen) {
      const { fonts, language, onMissingGlyph } = this.#foundry;
      const face = this.pen.face.has(codePoint) ? this.pen.face : fonts.covering(codePoint, this.choice, language);
      if (!face) onMissingGlyph(codePoint);
      this.#fallbacks.set(codePoint, (pen = face ? this.#penOf(face) : this.pen));
    }
    return pen;
  }

  #penOf(face: Face): Pen {
    const { size, color, letterSpacing, bold, italic } = this.choice;
    const pen = this.#pens.get(face) ?? {
      face,
      size,
      color,
      letterSpacing,
      emboldens: bold && !face.isBold,
      slants: italic && !face.isItalic,
    };
    this.#pens.set(face, pen);
    return pen;
  }
}

/** In millimetres, from a width in the face's units. */
export function widthWith({ size, letterSpacing }: Pen, units: number, glyphs: number): number {
  return ((units * size) / 1000 + letterSpacing * glyphs) * POINT;
}
