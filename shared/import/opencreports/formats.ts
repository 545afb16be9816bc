import { fault } from '../../fault.ts';
import { decimalsPattern } from '../pieces.ts';
import { NULL, infix, rewrite, textTerm, type Term } from '../terms.ts';

/** Fixed text, or the place of a value. */
export type FormatPiece = string | { readonly type: 'text' | 'number' | 'date'; readonly pattern: string };

const PIECE =
  /!(?<braced>[&#$@])\{(?<inside>[^}]*)\}|!@(?<date>[^]*)|(?:!(?<mark>[&#$]) ?)?(?<spec>%(?:=.|[-+ 0#'$^(!\d.])*[lL]?[a-zA-Z%])/g;

/** OpenCReports rounds a half to even, and prints a number whole unless it is told otherwise. */
export const PLAIN_NUMBER = 'printf:%~.0f';

function moneyPattern(spec: string, hasLocale: boolean): string {
  const places = Number(/\.(\d+)/.exec(spec)?.[1] ?? 2);
  if (!hasLocale) return `printf:%~.${places}f`;
  if (places === 2 && !/[i^]/.test(spec)) return 'currency';
  return (spec.endsWith('i') ? '¤¤ ' : '¤') + decimalsPattern(places, spec.includes('^') ? '0' : '#,##0');
}

function pieceOf(mark: string | undefined, spec: string, hasLocale: boolean): FormatPiece {
  if (mark === '@') return { type: 'date', pattern: `strftime:${spec}` };
  if (mark === '$') return { type: 'number', pattern: moneyPattern(spec, hasLocale) };
  const [, flags = '', width = '', places, letter] = /%([-+ 0#'$]*)(\d*)(?:\.(\d*))?[lL]?(.)/.exec(spec) ?? [];
  if (letter === 's')
    return {
      type: 'text',
      pattern: `printf:%${flags.includes('-') ? '-' : ''}${width}${places || width ? `.${places || width}` : ''}s`,
    };
  if (!/[dfegi]/i.test(letter ?? '')) throw fault(`The format ${spec} is not one that is known.`);
  const decimals = Number(places ?? (letter === 'f' ? 6 : 0));
  const kept = flags.replace(/[ #$']/g, '') + (hasLocale && /['$]/.test(flags) ? "'" : '');
  // Its width counts the whole part only.
  return {
    type: 'number',
    pattern: `printf:%~${kept}${width && Number(width) + (decimals && decimals + 1)}.${decimals}${/[di]/.test(letter!) ? 'f' : letter}`,
  };
}

export function formatPieces(format: string, isForDate: boolean, hasLocale: boolean): FormatPiece[] {
  if (!/![&#$@]/.test(format) && (isForDate ? format : /%[-_]?[YymbBaAHMSIjxXDFT]/.test(format)))
    return [pieceOf('@', format, hasLocale)];
  const pieces: FormatPiece[] = [];
  let at = 0;
  for (const { 0: whole, index, groups } of format.matchAll(PIECE)) {
    const { braced, inside, date, mark, spec } = groups!;
    pieces.push(
      format.slice(at, index),
      spec === '%%' ? '%' : pieceOf(date === undefined ? (braced ?? mark) : '@', inside ?? date ?? spec!, hasLocale),
    );
    at = index + whole.length;
  }
  return [...pieces, format.slice(at)].filter(Boolean);
}

export const plainDate = (hasLocale: boolean): string => (hasLocale ? 'strftime:%x' : 'strftime:%m/%d/%y');

/** The values in a format, as one text. */
export function formatted(format: string, values: readonly Term[], hasLocale: boolean): Term {
  const [first = NULL] = values;
  const pieces = format
    ? formatPieces(format, values.length === 1 && first.type === 'date', hasLocale)
    : [{ type: first.type, pattern: first.type === 'date' ? plainDate(hasLocale) : PLAIN_NUMBER }];
  let next = 0;
  const terms = pieces.map((piece) => {
    if (typeof piece === 'string') return textTerm(piece);
    const value = values[next++] ?? NULL;
    if (value.type !== 'unknown' && value.type !== piece.type)
      throw fault(`The format ${format} is for a ${piece.type}, and the value is a ${value.type}.`);
    return piece.pattern === 'printf:%s' ? value : rewrite('text', 'format($1, $2)')(value, textTerm(piece.pattern));
  });
  return infix('&', 'text')(...terms);
}
