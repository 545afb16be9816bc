import { DATE_PIECE, unquote } from '../format/date-pattern.ts';
import { Formats } from '../format/format.ts';
import { isNumberPattern } from '../format/number-pattern.ts';
import { findNamed } from '../names.ts';
import type { MomentKind } from '../values/moment.ts';

const DATE_LETTERS: Readonly<Record<string, (length: number) => string>> = {
  y: (length) => (length === 2 ? 'yy' : 'yyyy'),
  M: (length) => 'm'.repeat(length),
  L: (length) => 'm'.repeat(length),
  d: (length) => 'd'.repeat(length),
  E: (length) => (length > 3 ? 'dddd' : 'ddd'),
  H: (length) => 'h'.repeat(length),
  h: (length) => 'h'.repeat(length),
  m: (length) => 'm'.repeat(length),
  s: (length) => 's'.repeat(length),
  a: () => 'AM/PM',
};
const PLAIN: Readonly<Record<MomentKind, string>> = {
  date: 'yyyy-mm-dd',
  time: 'hh:mm:ss',
  datetime: 'yyyy-mm-dd hh:mm:ss',
};
const STYLES: Readonly<Record<string, string>> = {
  medium: 'd mmm yyyy',
  long: 'd mmmm yyyy',
  full: 'dddd, d mmmm yyyy',
};

const literal = (text: string): string =>
  Array.from(text, (char) => (char.length > 1 ? `"${char}"` : `\\${char}`)).join('');

/** A pattern that a spreadsheet has no letters for gives way to the ISO form. */
export function excelDateFormat(pattern: string, kind: MomentKind): string {
  if (!pattern || /^\w+:[^m]|^(oracle|strftime|short)/.test(pattern) || isNumberPattern(pattern)) return PLAIN[kind];
  const pieces = (pattern.match(DATE_PIECE) ?? []).map((piece) =>
    /^[a-z]/i.test(piece) ? DATE_LETTERS[piece[0]!]?.(piece.length) : literal(unquote(piece)),
  );
  return findNamed(STYLES, pattern) ?? (pieces.includes(undefined) ? PLAIN[kind] : pieces.join(''));
}

/** Spreadsheet patterns pass as they are. Of any other, the decimals and what stands around the figure are taken from its print. */
export function excelNumberFormat(pattern: string, formats: Formats): string {
  if (!pattern) return 'General';
  if (!/^(oracle|printf|currency)\b/.test(pattern)) {
    const sign = formats.of('¤0')(0).replace(/0$/, '');
    return !isNumberPattern(pattern)
      ? 'General'
      : pattern.replace(/"[^"]*"|\\.|\[[^\]]*\]|[_*].|General|E[-+]|¤+|\p{L}/gu, (piece) =>
          piece.startsWith('¤') ? literal(sign) : [...piece].length === 1 ? literal(piece) : piece,
        );
  }
  const [, before = '', whole = '', decimals = '', after = ''] =
    /^(\D*)(1\D?234)(?:\D(0+))?(\D*)$/.exec(formats.of(pattern)(1234).trim()) ?? [];
  return whole
    ? `${literal(before)}${whole.length > 4 ? '#,##0' : '0'}${decimals && `.${decimals}`}${literal(after)}`
    : 'General';
}
