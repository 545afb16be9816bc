import { fault } from '../fault.ts';
import type { Locale } from './locale.ts';

/** A digit's place (`0`, `#` or `?`), a mark that gives the pattern its shape, or text to print. */
export type Token =
  | { readonly kind: 'place'; readonly text: string }
  | { readonly kind: 'point' | 'comma' | 'slash' | 'general'; readonly text: string }
  | { readonly kind: 'exponent' | 'literal'; readonly text: string };

export interface PatternSection {
  readonly tokens: readonly Token[];
  /** The power of ten that `%` and `‰` multiply by. */
  readonly scale: number;
  readonly condition?: { readonly operator: string; readonly bound: string };
  readonly isColored?: boolean;
  /** Only the eight named colours are known. */
  readonly color?: string;
}

const PIECE = /"[^"]*"|'[^']*'|\\.|[_*].|\[[^\]]*\]|¤¤?|[eE][+-](?=[0#])|General|[^]/giu;
const MARKS: Readonly<Record<string, Token['kind']>> = {
  0: 'place',
  '#': 'place',
  '?': 'place',
  '.': 'point',
  ',': 'comma',
  '/': 'slash',
};

/** A spreadsheet's named colours, in the order of `[Color1]` to `[Color8]`. */
const COLORS = Object.entries({
  black: '#000000',
  white: '#ffffff',
  red: '#ff0000',
  green: '#00ff00',
  blue: '#0000ff',
  yellow: '#ffff00',
  magenta: '#ff00ff',
  cyan: '#00ffff',
});

function colorNamed(piece: string): string | undefined {
  const wanted = piece.replace(/[[\]\s]/g, '').toLowerCase();
  return COLORS.find(([name], at) => wanted === name || wanted === `color${at + 1}`)?.[1];
}

export function isNumberPattern(pattern: string): boolean {
  const pieces = pattern.match(PIECE) ?? [];
  const bare = pieces.filter((piece) => piece.length === 1).join('');
  // A date may hold a fixed 0 or @, as yyyy-MM-01 and HH:00 do.
  if (/yy|MMM|dd|HH|hh|[Hh]:/.test(bare) && !/[#?]|(?![yMLdEHhmsSa])\p{L}/u.test(bare)) return false;
  return pieces.some((piece) => /^([0#?@]|General)$/i.test(piece));
}

/** Splits a spreadsheet pattern at its semicolons. */
export function readNumberPattern(pattern: string, locale: Locale, currency: string): PatternSection[] {
  const sections: ({ -readonly [Key in keyof PatternSection]: PatternSection[Key] } & { tokens: Token[] })[] = [
    { tokens: [], scale: 0 },
  ];
  for (const piece of pattern.match(PIECE) ?? []) {
    const section = sections.at(-1)!;
    const [, operator, bound] = /^\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]$/.exec(piece) ?? [];
    if (piece === ';') sections.push({ tokens: [], scale: 0 });
    else if (operator && bound) section.condition = { operator, bound };
    else if (/^\[[a-z]+\s?\d*\]$/i.test(piece))
      Object.assign(section, { isColored: true, color: section.color ?? colorNamed(piece) });
    else if (piece === '"' || piece === '[')
      throw fault(
        `The format ${pattern} opens ${piece} and does not close it.`,
        `Close it, or write \\${piece} to print it.`,
      );
    else if (MARKS[piece]) section.tokens.push({ kind: MARKS[piece], text: piece });
    else if (/^e[+-]$/i.test(piece)) section.tokens.push({ kind: 'exponent', text: piece });
    else if (/^(General|@)$/i.test(piece)) section.tokens.push({ kind: 'general', text: piece });
    else {
      section.scale += piece === '%' ? 2 : piece === '‰' ? 3 : 0;
      section.tokens.push({ kind: 'literal', text: literalText(piece, locale, currency) });
    }
  }
  // A section with @ after the first is for text.
  return sections.filter(
    ({ tokens }, at) => !at || !tokens.some(({ kind, text }) => kind === 'general' && text === '@'),
  );
}

function literalText(piece: string, locale: Locale, currency: string): string {
  if (piece === '¤') return locale.currencySymbol(currency);
  if (piece === '¤¤') return currency;
  if (piece.length === 1) return piece;
  switch (piece[0]) {
    case '"':
    case "'":
      return piece.slice(1, -1);
    case '\\':
      return piece.slice(1);
    case '_':
      return '\u00a0';
    case '*':
      return '';
    case '[':
      // A currency as in [$€-407] prints its sign.
      return /^\[\$([^\]-]*)/.exec(piece)?.[1] ?? '';
    default:
      return piece;
  }
}
