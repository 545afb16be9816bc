import { fault } from '../fault.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
/** Where a month must have a length. */
export const MONTH = 30 * DAY;

export type MomentKind = 'date' | 'time' | 'datetime';

const EARLIEST = Date.parse('0000-01-01T00:00:00Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** A reading of calendar and clock. It never passes through the machine's time zone. */
export class Moment {
  readonly kind: MomentKind;
  /** Milliseconds since 1970-01-01 00:00 on the wall clock; for a time, since midnight. */
  readonly wall: number;
  /** Minutes east of UTC, if the source gave them. */
  readonly offset: number | undefined;

  constructor(kind: MomentKind, wall: number, offset?: number) {
    if (!(wall >= EARLIEST && wall <= LATEST))
      throw fault('A date must lie between the years 0 and 9999.', 'Check the formula.');
    const sinceMidnight = ((wall % DAY) + DAY) % DAY;
    this.kind = kind;
    this.wall = kind === 'date' ? wall - sinceMidnight : kind === 'time' ? sinceMidnight : wall;
    this.offset = kind === 'date' ? undefined : offset;
  }

  get instant(): number {
    return this.wall - (this.offset ?? 0) * MINUTE;
  }
}

/** A length of time. Months are kept apart, since they have no fixed length. */
export class Interval {
  readonly months: number;
  readonly milliseconds: number;

  constructor(months: number, milliseconds: number) {
    this.months = months;
    this.milliseconds = milliseconds;
  }
}

export const durationOf = ({ months, milliseconds }: Interval): number => months * MONTH + milliseconds;

export interface Fields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** 1 is Monday. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
}

export function fieldsOf({ wall }: Moment): Fields {
  const date = new Date(wall);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: date.getUTCDay() || 7,
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
  };
}

/** A month or a day out of range rolls over. */
export function wallOf(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

function daysInMonth(year: number, month: number): number {
  return (wallOf(year, month + 1, 1) - wallOf(year, month, 1)) / DAY;
}

export function isRealDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

export function dayOfYear({ year, month, day }: Fields): number {
  return (wallOf(year, month, day) - wallOf(year, 1, 0)) / DAY;
}

export function isoWeek({ year, month, day, weekday }: Fields): { year: number; week: number } {
  const thursday = wallOf(year, month, day + 4 - weekday);
  const weekYear = new Date(thursday).getUTCFullYear();
  return { year: weekYear, week: Math.floor((thursday - wallOf(weekYear, 1, 1)) / DAY / 7) + 1 };
}

const ISO =
  /^(?:(\d{4})-(\d\d)-(\d\d)(?:[T ](?=\d)|$))?(?:(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

export function parseMoment(text: string): Moment | undefined {
  const match = text.length >= 5 && text.length <= 40 ? ISO.exec(text) : null;
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second = '0', fraction = '', zone] = match;
  if (year && !isRealDate(Number(year), Number(month), Number(day))) return undefined;
  const midnight = year ? wallOf(Number(year), Number(month), Number(day)) : 0;
  if (!hour) return new Moment('date', midnight);
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const clock =
    Number(hour) * HOUR +
    Number(minute) * MINUTE +
    Number(second) * SECOND +
    Number(fraction.padEnd(3, '0').slice(0, 3));
  return new Moment(year ? 'datetime' : 'time', midnight + clock, zone ? parseOffset(zone) : undefined);
}

function parseOffset(zone: string): number {
  const digits = zone.replace(/\D/g, '').padEnd(4, '0');
  const minutes = Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2));
  return zone.startsWith('-') ? 0 - minutes : minutes;
}

export function pad(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}

export function offsetText(offset: number, separator = ':'): string {
  const minutes = Math.abs(offset);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}${separator}${pad(minutes % 60)}`;
}

export function momentText({ kind, wall, offset }: Moment): string {
  const [date, clock] = new Date(wall)
    .toISOString()
    .replace(/(\.000)?Z/, '')
    .split('T') as [string, string];
  if (kind === 'date') return date;
  return (kind === 'time' ? clock : `${date} ${clock}`) + (offset === undefined ? '' : offsetText(offset));
}

export function intervalText({ months, milliseconds }: Interval): string {
  const counted = (count: number, unit: string): string =>
    count ? `${count} ${unit}${Math.abs(count) === 1 ? '' : 's'}` : '';
  const rest = milliseconds % DAY;
  const clock = rest ? (rest < 0 ? '-' : '') + momentText(new Moment('time', Math.abs(rest))) : '';
  const parts = [
    counted(Math.trunc(months / 12), 'year'),
    counted(months % 12, 'month'),
    counted(Math.trunc(milliseconds / DAY), 'day'),
    clock,
  ];
  return parts.filter(Boolean).join(' ') || '00:00:00';
}

/** The 31st plus a month is the next month's last day. */
export function addInterval(moment: Moment, { months, milliseconds }: Interval): Moment {
  let { wall } = moment;
  if (months) {
    const { year, month, day } = fieldsOf(moment);
    wall += wallOf(year, month + months, Math.min(day, daysInMonth(year, month + months))) - wallOf(year, month, day);
  }
  const kind = moment.kind === 'date' && milliseconds % DAY ? 'datetime' : moment.kind;
  return new Moment(kind, wall + milliseconds, moment.offset);
}

/** What the machine's own clock shows. */
export function localNow(): Moment {
  const now = new Date();
  return new Moment('datetime', now.getTime() - now.getMilliseconds() - now.getTimezoneOffset() * MINUTE);
}
