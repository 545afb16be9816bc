import { fault } from '../fault.ts';
import { DAY, dayOfYear, fieldsOf, isoWeek, offsetText, pad, type Fields, type Moment } from '../values/moment.ts';
import type { Locale, NameWidth } from './locale.ts';

export type DateFormat = (moment: Moment) => string;
export type DatePart = string | ((fields: Fields, moment: Moment) => string);

export const DATE_PIECE = /'(?:[^']|'')*'|([A-Za-z])\1*|[^]/g;

const STYLES = ['short', 'medium', 'long', 'full'];

export function joinDateParts(parts: readonly DatePart[]): DateFormat {
  return (moment) => {
    const fields = fieldsOf(moment);
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part(fields, moment);
    return text;
  };
}

/** The locale's own way to write a date. */
export function localeDateFormat(style: string, locale: Locale): DateFormat {
  const timeStyle = style === 'short' ? 'short' : 'medium';
  const options = { date: { dateStyle: style }, time: { timeStyle }, datetime: { dateStyle: style, timeStyle } };
  return (moment) => locale.dateFormat(JSON.stringify(options[moment.kind])).format(moment.wall);
}

export function unquote(piece: string): string {
  return piece === "''"
    ? "'"
    : piece.length > 1 && piece.startsWith("'")
      ? piece.slice(1, -1).replaceAll("''", "'")
      : piece;
}

export function unicodeDateFormat(pattern: string, locale: Locale): DateFormat {
  if (STYLES.includes(pattern)) return localeDateFormat(pattern, locale);
  const pieces: string[] = pattern.match(DATE_PIECE) ?? [];
  const hasDay = pieces.some((piece) => piece.startsWith('d'));
  return joinDateParts(
    pieces.map((piece) => {
      const part = /^[A-Za-z]/.test(piece) ? compileField(piece, locale, hasDay) : unquote(piece);
      if (part !== undefined) return part;
      throw fault(
        `The format ${pattern} has the letter ${piece[0]}, which stands for no part of a date.`,
        "Put plain text in single quotes, as in d 'of' MMMM.",
      );
    }),
  );
}

function compileField(piece: string, locale: Locale, hasDay: boolean): DatePart | undefined {
  const count = piece.length;
  const width: NameWidth = count === 4 ? 'long' : count === 5 ? 'narrow' : 'short';
  const number =
    (read: (fields: Fields, moment: Moment) => number): DatePart =>
    (fields, moment) =>
      pad(read(fields, moment), count);
  const named =
    (names: readonly string[], read: (fields: Fields) => number): DatePart =>
    (fields) =>
      names[read(fields)]!;
  const year = (read: (fields: Fields) => number): DatePart =>
    number((fields) => (count === 2 ? read(fields) % 100 : read(fields)));
  const quarter = ({ month }: Fields): number => Math.ceil(month / 3);
  switch (piece[0]) {
    case 'G':
      return locale.era(width);
    case 'y':
    case 'u':
      return year((fields) => fields.year);
    case 'Y':
      return year((fields) => isoWeek(fields).year);
    case 'Q':
    case 'q':
      if (count === 4)
        return named(
          ['1st', '2nd', '3rd', '4th'].map((nth) => `${nth} quarter`),
          (fields) => quarter(fields) - 1,
        );
      return count === 3 ? (fields) => `Q${quarter(fields)}` : number(quarter);
    case 'M':
    case 'L':
      return count < 3
        ? number(({ month }) => month)
        : named(locale.months(width, piece[0] === 'L' || !hasDay), ({ month }) => month - 1);
    case 'w':
      return number((fields) => isoWeek(fields).week);
    case 'W':
      return number(({ day, weekday }) => Math.floor((day - weekday + 10) / 7));
    case 'd':
      return number(({ day }) => day);
    case 'D':
      return number(dayOfYear);
    case 'F':
      return number(({ day }) => Math.ceil(day / 7));
    case 'g':
      return number((_, { wall }) => Math.floor(wall / DAY) + 2440588);
    case 'E':
    case 'e':
    case 'c':
      return count < 3 && piece[0] !== 'E'
        ? number(({ weekday }) => weekday)
        : named(locale.weekdays(width), ({ weekday }) => weekday - 1);
    case 'a':
    case 'b':
    case 'B':
      return named(locale.dayPeriods(), ({ hour }) => (hour < 12 ? 0 : 1));
    case 'h':
      return number(({ hour }) => hour % 12 || 12);
    case 'H':
      return number(({ hour }) => hour);
    case 'K':
      return number(({ hour }) => hour % 12);
    case 'k':
      return number(({ hour }) => hour || 24);
    case 'm':
      return number(({ minute }) => minute);
    case 's':
      return number(({ second }) => second);
    case 'S':
      return ({ millisecond }) => pad(millisecond, 3).padEnd(count, '0').slice(0, count);
    case 'A':
      return number((_, { wall }) => ((wall % DAY) + DAY) % DAY);
    case 'X':
    case 'x':
    case 'Z':
    case 'O':
    case 'z':
    case 'v':
    case 'V':
      return (_, { offset }) => (offset === undefined ? '' : zoneText(piece, offset));
    default:
      return undefined;
  }
}

function zoneText(piece: string, offset: number): string {
  if (/^([OzvV]|ZZZZ$)/.test(piece)) return offset ? `GMT${offsetText(offset)}` : 'GMT';
  if (!offset && /^(X|Z{5})/.test(piece)) return 'Z';
  const text = offsetText(offset, /^(xxx|x{5}|z{5})$/i.test(piece) ? ':' : '');
  return /^x$/i.test(piece) ? text.replace(/00$/, '') : text;
}
