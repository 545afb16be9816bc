import { localeOf } from '../format/locale.ts';
import { memo } from '../memo.ts';
import type { Reading } from '../model/data.ts';
import { findNamed } from '../names.ts';
import { SECOND, Moment, pad, parseMoment } from '../values/moment.ts';
import { parseNumber, shift, type Numeric } from '../values/number.ts';

/** One way in which a column's values may be written. */
export interface Spelling {
  readonly type: 'number' | 'date' | 'boolean';
  /** The setting that chooses it. */
  readonly setting: Pick<Reading, 'decimal' | 'dateOrder'>;
  read(text: string): Numeric | Moment | boolean | undefined;
}

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|SEK|NOK|DKK|PLN|CZK|zł|Kč|kr\.?)`;
const DRESSED = new RegExp(
  String.raw`^(\()?([-+−])?\s?(?:${CURRENCY}\s?)?([-−])?([\d.,][\d.,'’\s]*?)((?:[eE][-+]?\d{1,3})?)\s?(%|${CURRENCY})?([-−])?(\))?$`,
  'u',
);
const PLAIN = /^-?(?:0|[1-9]\d{0,9})(?:[.,]\d{1,5})?$/;

/** An id or a telephone number, which would lose its zeros, its plus or (in a spreadsheet) its last digits as a number. */
export const looksLikeCode = (text: string): boolean => /^(0\d+|\d{16,}|\+\d{7,}|\d+E\d+)$/.test(text);

function numbers(decimal: 'point' | 'comma'): Spelling {
  const [mark, other] = decimal === 'point' ? ['.', ','] : [',', '.'];
  const indian = decimal === 'point' ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : '';
  const digits = new RegExp(String.raw`^(\d*|[1-9]\d{0,2}(?:[${other}'’\s]\d{3})+${indian})(?:[${mark}](\d+))?$`);
  return {
    type: 'number',
    setting: { decimal },
    read(text) {
      if (PLAIN.test(text) && !text.includes(other)) return Number(text.replace(',', '.')) + 0;
      const [, open, sign, inner, body, exponent, unit, trailing, close] =
        (text.length < 100 && DRESSED.exec(text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')))) || [];
      const [, whole, fraction = '0'] = (body && digits.exec(body)) || [];
      if (whole === undefined || Boolean(open) !== Boolean(close)) return undefined;
      const isNegative = open ?? inner ?? trailing ?? (sign && sign !== '+');
      const value = parseNumber(`${isNegative ? '-' : ''}0${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
      return value !== undefined && unit === '%' ? shift(value, -2) : value;
    },
  };
}

const CLOCK =
  /[ T,]*(?<![\d:])(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:([ap])\.?m\.?)?\s?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const PARTS =
  /^(\d{1,4}|\p{L}{3,}\.?)(?:st|nd|rd|th)?([-/. 年]) ?(\d{1,2}|\p{L}{3,}\.?)(?:st|nd|rd|th)?(?:[-/.,月] ?| )(\d{1,4})[日.]?$/u;
const MONTH_LANGUAGES = ['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
const LAST_SHORT_YEAR = 29;

let monthNumbers: Map<string, number> | undefined;

function monthOf(name: string): number | undefined {
  const key = (text: string): string => text.toLowerCase().replace('.', '');
  monthNumbers ??= new Map(
    MONTH_LANGUAGES.flatMap((tag) =>
      (['long', 'short'] as const).flatMap((width) =>
        localeOf(tag)
          .months(width, true)
          .map((month, at) => [key(month), at + 1] as const),
      ),
    ),
  );
  return monthNumbers.get(key(name));
}

/** `isStated` is whether the user has named the order. */
function calendarDate(text: string, order: NonNullable<Reading['dateOrder']>, isStated: boolean): string | undefined {
  const [, a, separator, b, c] = PARTS.exec(text) ?? [];
  if (!a || !b || !c) return undefined;
  const isNamed = (part: string): boolean => !/^\d/.test(part);
  // A year in front, a month by name, and dots between the numbers each allow one order only.
  const own = isNamed(a)
    ? 'mdy'
    : a.length === 4
      ? 'ymd'
      : isStated && !isNamed(b)
        ? order
        : isNamed(b) || separator === '.'
          ? 'dmy'
          : order;
  const [year, month, day] = own === 'ymd' ? [a, b, c] : own === 'dmy' ? [c, b, a] : [c, a, b];
  // Such as 1.2.10, which is more often a version.
  if (year.length % 2 || (separator === '.' && year.length === 2 && month.length + day.length < 4 && !isStated))
    return undefined;
  const fullYear = Number(year) + (year.length === 4 ? 0 : Number(year) <= LAST_SHORT_YEAR ? 2000 : 1900);
  return `${pad(fullYear, 4)}-${pad(isNamed(month) ? (monthOf(month) ?? 0) : Number(month))}-${pad(Number(day))}`;
}

function dates(dateOrder: NonNullable<Reading['dateOrder']>, isStated: boolean): Spelling {
  const read = memo((text: string): Moment | undefined => {
    const [clock, hours, minutes, seconds = '00', fraction = '0', half, zone = ''] = CLOCK.exec(text) ?? [''];
    const rest = text.slice(0, text.length - clock!.length);
    const date = rest && calendarDate(rest, dateOrder, isStated);
    if (date === undefined || (half && Number(hours) > 12)) return undefined;
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
    return parseMoment(
      [date, clock && `${pad(hour)}:${minutes}:${seconds}.${fraction}${zone.toUpperCase().replace('UTC', 'Z')}`]
        .filter(Boolean)
        .join(' '),
    );
  }, 20_000);
  return {
    type: 'date',
    setting: { dateOrder },
    read: (text) => (text.length > 4 && text.length < 50 && /\d/.test(text) ? read(text) : undefined),
  };
}

function booleans(words: Readonly<Record<string, boolean>>): Spelling {
  return { type: 'boolean', setting: {}, read: (text) => (text.length < 6 ? findNamed(words, text) : undefined) };
}

const TRUTHS = { true: true, false: false };

export function spellingsFor({ decimal, dateOrder }: Partial<Reading>): Spelling[] {
  return [
    ...(decimal ? [decimal] : (['point', 'comma'] as const)).map(numbers),
    ...(dateOrder ? [dateOrder] : (['dmy', 'mdy'] as const)).map((order) => dates(order, dateOrder !== undefined)),
    booleans(TRUTHS),
  ];
}

/** More words count once a column is declared to be boolean. */
export const DECLARED_BOOLEANS = booleans({
  ...TRUTHS,
  yes: true,
  no: false,
  y: true,
  n: false,
  t: true,
  f: false,
  1: true,
  0: false,
});

/** A spreadsheet's count of days, which is what a date becomes when it loses its format. Those of 1955 to 2064 are taken for it. */
export function serialDate(cell: unknown): Moment | undefined {
  const days = typeof cell === 'string' || typeof cell === 'number' ? Number(cell) : NaN;
  return days > 20_000 && days < 60_000
    ? new Moment(
        Number.isInteger(days) ? 'date' : 'datetime',
        Date.UTC(1899, 11, 30) + Math.round(days * 86_400) * SECOND,
      )
    : undefined;
}
