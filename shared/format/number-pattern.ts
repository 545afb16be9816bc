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

export function isNumberPattern(pattern: string): boolean {
  return (pattern.match(PIECE) ?? []).some((piece) => /^([0#?@]|General)$/i.test(piece));
}

/** Splits a spreadsheet pattern at its semicolons. */
export function readNumberPattern(pattern: string, locale: Locale, currency: string): PatternSection[] {
  const sections: { tokens: Token[]; scale: number; condition?: PatternSection['condition'] }[] = [
    { tokens: [], scale: 0 },
  ];
  for (const piece of pattern.match(PIECE) ?? []) {
    const section = sections.at(-1)!;
    const [, operator, bound] = /^\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]$/.exec(piece) ?? [];
    if (piece === ';') sections.push({ tokens: [], scale: 0 });
    else if (operator && bound) section.condition = { operator, bound };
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
  return sections;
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
      // A currency as in [$€-407] prints; a colour as in [Red] is left to the element's rules.
      return /^\[\$([^\]-]*)/.exec(piece)?.[1] ?? '';
    default:
      return piece;
  }
}
