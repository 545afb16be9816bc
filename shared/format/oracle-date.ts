import { fault } from '../fault.ts';
import { DAY, dayOfYear, isoWeek, pad, type Fields, type Moment } from '../values/moment.ts';
import { joinDateParts, type DateFormat, type DatePart } from './date-pattern.ts';
import { groupDigits, roman } from './digits.ts';
import type { Locale } from './locale.ts';
import { englishOrdinalWords, englishWords, ordinalSuffix } from './words.ts';

type Read<T> = (fields: Fields, moment: Moment) => T;

const year = (digits: number): [number, Read<number>] => [digits, (fields) => fields.year % 10 ** digits];
const isoYear = (digits: number): [number, Read<number>] => [digits, (fields) => isoWeek(fields).year % 10 ** digits];
const century: [number, Read<number>] = [2, (fields) => Math.ceil(fields.year / 100)];
const clockHour: [number, Read<number>] = [2, ({ hour }) => hour % 12 || 12];

/** Each token's width and value. */
const NUMBERS: Readonly<Record<string, [number, Read<number>]>> = {
  SCC: century,
  CC: century,
  SYYYY: year(4),
  SRRRR: year(4),
  YYYY: year(4),
  RRRR: year(4),
  YYY: year(3),
  YY: year(2),
  RR: year(2),
  Y: year(1),
  IYYY: isoYear(4),
  IYY: isoYear(3),
  IY: isoYear(2),
  I: isoYear(1),
  Q: [1, ({ month }) => Math.ceil(month / 3)],
  MM: [2, ({ month }) => month],
  WW: [2, (fields) => Math.ceil(dayOfYear(fields) / 7)],
  IW: [2, (fields) => isoWeek(fields).week],
  W: [1, ({ day }) => Math.ceil(day / 7)],
  J: [7, (_, { wall }) => Math.floor(wall / DAY) + 2440588],
  DDD: [3, dayOfYear],
  DD: [2, ({ day }) => day],
  D: [1, ({ weekday }) => (weekday % 7) + 1],
  HH24: [2, ({ hour }) => hour],
  HH12: clockHour,
  HH: clockHour,
  MI: [2, ({ minute }) => minute],
  SSSSS: [5, ({ hour, minute, second }) => hour * 3600 + minute * 60 + second],
  SS: [2, ({ second }) => second],
};

function namesIn(locale: Locale): Record<string, Read<string>> {
  const [months, shortMonths, days, shortDays] = [
    locale.months('long'),
    locale.months('short'),
    locale.weekdays('long'),
    locale.weekdays('short'),
  ];
  const yearInWords: Read<string> = (fields) =>
    fields.year % 100 < 10
      ? englishWords(fields.year)
      : `${englishWords(Math.floor(fields.year / 100))} ${englishWords(fields.year % 100)}`;
  const half =
    (before: string, after: string): Read<string> =>
    ({ hour }) =>
      hour < 12 ? before : after;
  return {
    MONTH: ({ month }) => months[month - 1]!,
    MON: ({ month }) => shortMonths[month - 1]!,
    RM: ({ month }) => roman(month)!,
    DAY: ({ weekday }) => days[weekday - 1]!,
    DY: ({ weekday }) => shortDays[weekday - 1]!,
    YEAR: yearInWords,
    SYEAR: yearInWords,
    'Y,YYY': (fields) => groupDigits(String(fields.year), ','),
    AM: half('AM', 'PM'),
    PM: half('AM', 'PM'),
    'A.M.': half('A.M.', 'P.M.'),
    'P.M.': half('A.M.', 'P.M.'),
    AD: () => 'AD',
    BC: () => 'AD',
    'A.D.': () => 'A.D.',
    'B.C.': () => 'A.D.',
  };
}

function inCaseOf(token: string, text: string): string {
  if (/^[a-z]/.test(token)) return text.toLowerCase();
  return /^.[a-z]/.test(token)
    ? text.toLowerCase().replace(/(?<=^|[ -])\p{L}/gu, (letter) => letter.toUpperCase())
    : text.toUpperCase();
}

export function oracleDateFormat(mask: string, locale: Locale): DateFormat {
  const names = namesIn(locale);
  const tokens = [...Object.keys(names), ...Object.keys(NUMBERS), 'FM'].sort((a, b) => b.length - a.length);
  const piece = new RegExp(`"([^"]*)"|(${tokens.join('|').replaceAll('.', '\\.')})(SPTH|THSP|TH|SP)?|[^]`, 'gi');
  let pads = true;
  return joinDateParts(
    [...mask.matchAll(piece)].map(([whole, quoted, token, suffix = '']): DatePart => {
      if (!token) {
        if (/^[A-Za-z]$/.test(whole))
          throw fault(`The Oracle mask ${mask} has "${whole}", which is no token.`, 'Put plain text in double quotes.');
        return quoted ?? whole;
      }
      const name = token.toUpperCase();
      if (name === 'FM') {
        pads = !pads;
        return '';
      }
      if (names[name]) return (fields, moment) => inCaseOf(token, names[name]!(fields, moment));
      const [width, read] = NUMBERS[name]!;
      // Minutes and seconds keep their zero: 11:5 is no time of day.
      const length = pads || name === 'MI' || name === 'SS' ? width : 1;
      return (fields, moment) => {
        const value = read(fields, moment);
        if (/SP/i.test(suffix))
          return inCaseOf(token, suffix.length > 2 ? englishOrdinalWords(value) : englishWords(value));
        return suffix ? value + inCaseOf(suffix, ordinalSuffix(value)) : pad(value, length);
      };
    }),
  );
}
