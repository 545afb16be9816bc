import { fault } from '../fault.ts';
import { Moment, SECOND, dayOfYear, pad } from '../values/moment.ts';
import { joinDateParts, localeDateFormat, unicodeDateFormat, type DateFormat, type DatePart } from './date-pattern.ts';
import type { Locale } from './locale.ts';

/** The directives that a Unicode pattern can say. */
const PATTERNS: Readonly<Record<string, string>> = {
  a: 'EEE',
  A: 'EEEE',
  b: 'MMM',
  h: 'MMM',
  B: 'MMMM',
  d: 'dd',
  e: 'dd',
  D: 'MM/dd/yy',
  F: 'yyyy-MM-dd',
  g: 'YY',
  G: 'YYYY',
  H: 'HH',
  k: 'HH',
  I: 'hh',
  l: 'hh',
  j: 'DDD',
  m: 'MM',
  M: 'mm',
  p: 'a',
  P: 'a',
  r: 'hh:mm:ss a',
  R: 'HH:mm',
  S: 'ss',
  T: 'HH:mm:ss',
  u: 'e',
  V: 'ww',
  y: 'yy',
  Y: 'yyyy',
  z: 'xx',
  Z: 'O',
  f: 'SSSSSS',
  n: '\n',
  t: '\t',
  '%': '%',
};

function directive(letter: string, locale: Locale): DatePart | undefined {
  const local =
    (kind: Moment['kind'], style: string): DatePart =>
    (_, { wall }) =>
      localeDateFormat(style, locale)(new Moment(kind, wall));
  if (letter === 'B') {
    const months = locale.months('long');
    return ({ month }) => months[month - 1]!;
  }
  if (PATTERNS[letter]) {
    const format = unicodeDateFormat(PATTERNS[letter], locale);
    return (_, moment) => format(moment);
  }
  const others: Readonly<Record<string, DatePart>> = {
    C: ({ year }) => pad(Math.floor(year / 100)),
    s: (_, { instant }) => String(Math.floor(instant / SECOND)),
    w: ({ weekday }) => String(weekday % 7),
    U: (fields) => pad(Math.floor((dayOfYear(fields) + 6 - (fields.weekday % 7)) / 7)),
    W: (fields) => pad(Math.floor((dayOfYear(fields) + 7 - fields.weekday) / 7)),
    c: local('datetime', 'medium'),
    x: local('date', 'short'),
    X: local('time', 'medium'),
  };
  return others[letter];
}

export function strftimeFormat(pattern: string, locale: Locale): DateFormat {
  return joinDateParts(
    [...pattern.matchAll(/%([-_0^]?)[EO]?(.?)|[^%]+/gs)].map(([whole, flag, letter]): DatePart => {
      if (letter === undefined) return whole;
      const part = directive(letter, locale);
      if (typeof part !== 'function')
        throw fault(
          `The format ${pattern} has ${whole}, which strftime does not know.`,
          'Write %% for a percent sign.',
        );
      const padding = flag === '-' ? '' : flag === '_' || (flag !== '0' && 'ekl'.includes(letter)) ? ' ' : '0';
      return (fields, moment) => {
        const text = part(fields, moment).replace(/^0+(?=\d)/, (zeros) => padding.repeat(zeros.length));
        return flag === '^' ? text.toUpperCase() : letter === 'P' ? text.toLowerCase() : text;
      };
    }),
  );
}
