import { fault } from '../fault.ts';
import { HOUR, MINUTE, Moment, SECOND, isRealDate, wallOf } from '../values/moment.ts';
import { DATE_PIECE, unquote } from './date-pattern.ts';
import type { Locale } from './locale.ts';

const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** Two-digit years up to this one lie in the 2000s, as in spreadsheets. */
const LAST_SHORT_YEAR = 29;

/** Reads dates that are written in a Unicode pattern. */
export function dateReader(pattern: string, locale: Locale): (text: string) => Moment | undefined {
  const fields: { letter: string; read: (text: string) => number }[] = [];
  const source = (pattern.match(DATE_PIECE) ?? []).map((piece) => {
    const letter = piece[0] === 'L' ? 'M' : piece[0]!;
    if (!/[A-Za-z]/.test(letter)) return escapeRegExp(unquote(piece)).replaceAll(' ', '\\s+');
    if (letter === 'E') return '[\\p{L}.]+';
    if (letter === 'a' || (letter === 'M' && piece.length > 2)) {
      const sets =
        letter === 'a'
          ? [locale.dayPeriods(), ['am', 'pm']]
          : [locale.months('long'), locale.months('long', true), locale.months('short')];
      const names = sets.flat().map((name) => name.toLowerCase());
      fields.push({ letter, read: (text) => (names.indexOf(text.toLowerCase()) % sets[0]!.length) + 1 });
      return `(${names.map(escapeRegExp).join('|')})`;
    }
    if (!'yMdHhmsS'.includes(letter))
      throw fault(`A date cannot be read by the letter ${letter}.`, 'Use y, M, d, E, H, h, m, s, S and a.');
    const isShortYear = piece === 'yy';
    fields.push({
      letter,
      read: (text) =>
        letter === 'S'
          ? Number(text.padEnd(3, '0'))
          : Number(text) + (!isShortYear ? 0 : Number(text) <= LAST_SHORT_YEAR ? 2000 : 1900),
    });
    return letter === 'y' && !isShortYear ? '(\\d{4})' : letter === 'S' ? '(\\d{1,3})' : '(\\d{1,2})';
  });
  const expression = new RegExp(`^\\s*${source.join('')}\\s*$`, 'iu');
  const hasDate = fields.some(({ letter }) => 'yMd'.includes(letter));
  const hasTime = fields.some(({ letter }) => 'Hh'.includes(letter));

  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    const found = Object.fromEntries(fields.map(({ letter, read }, at) => [letter, read(match[at + 1]!)]));
    const { y = 1970, M = 1, d = 1, h, a, m = 0, s = 0, S = 0 } = found;
    const hour = h === undefined || a === undefined ? (found.H ?? h ?? 0) : (h % 12) + (a === 2 ? 12 : 0);
    if (!isRealDate(y, M, d) || hour > 23 || (h ?? 0) > 12 || m > 59 || s > 59) return undefined;
    return new Moment(
      !hasTime ? 'date' : hasDate ? 'datetime' : 'time',
      wallOf(y, M, d) + hour * HOUR + m * MINUTE + s * SECOND + S,
    );
  };
}
