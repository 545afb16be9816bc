import { fault, suggest } from '../../fault.ts';
import type { Locale } from '../../format/locale.ts';
import { dateReader } from '../../format/parse-date.ts';
import { memo } from '../../memo.ts';
import {
  DAY,
  HOUR,
  Interval,
  MINUTE,
  Moment,
  SECOND,
  addInterval,
  dayOfYear,
  fieldsOf,
  isoWeek,
  wallOf,
  type Fields,
  durationOf,
} from '../../values/moment.ts';
import { divide, toFloat, type Numeric } from '../../values/number.ts';
import { asMoment, wrongType, type Value } from '../../values/value.ts';
import { anything, declare, moment, number, text, whole, type FormulaFunction, type Reader } from './declare.ts';

const UNITS = new Map(
  Object.entries({
    year: new Interval(12, 0),
    quarter: new Interval(3, 0),
    month: new Interval(1, 0),
    week: new Interval(0, 7 * DAY),
    day: new Interval(0, DAY),
    hour: new Interval(0, HOUR),
    minute: new Interval(0, MINUTE),
    second: new Interval(0, SECOND),
  }),
);

const unit: Reader<Interval> = (value) => {
  const found = UNITS.get(text(value).toLowerCase().replace(/s$/, ''));
  if (found) return found;
  throw fault(`"${text(value)}" is not a unit of time.`, suggest(text(value), [...UNITS.keys()]));
};

const interval: Reader<Interval> = (value) => {
  if (value instanceof Interval) return value;
  throw wrongType('a length of time', value, "Subtract two times, or write interval(3, 'day').");
};

const times = (step: Interval, count: number): Interval =>
  new Interval(Math.trunc(step.months * count), Math.round(step.milliseconds * count));
const readersIn = memo((locale: Locale) => memo((pattern: string) => dateReader(pattern, locale)));

function startOf(at: Moment, step: Interval): Moment {
  const { year, month, day, weekday } = fieldsOf(at);
  if (step.months) return new Moment('date', wallOf(year, month - ((month - 1) % step.months), 1));
  if (step.milliseconds >= DAY)
    return new Moment('date', wallOf(year, month, step.milliseconds > DAY ? day - weekday + 1 : day));
  return new Moment(at.kind, Math.floor(at.wall / step.milliseconds) * step.milliseconds, at.offset);
}

function unitsBetween(from: Moment, to: Moment, step: Interval): number {
  if (to.instant < from.instant) return 0 - unitsBetween(to, from, step);
  if (!step.months) return Math.floor((to.instant - from.instant) / step.milliseconds);
  const [start, end] = [fieldsOf(from), fieldsOf(to)];
  const months = (end.year - start.year) * 12 + end.month - start.month;
  return Math.floor(
    (addInterval(from, new Interval(months, 0)).instant > to.instant ? months - 1 : months) / step.months,
  );
}

function field(name: string, help: string, result: number, read: (fields: Fields) => number): FormulaFunction {
  return declare(`${name}(date)`, help, `${name}('2026-03-04 15:30:45') → ${result}`, [moment], (at: Moment) =>
    read(fieldsOf(at)),
  );
}

export const DATES: readonly FormulaFunction[] = [
  declare('today()', 'The date on which the run began.', 'year(today()) > 2000 → true', [], function () {
    return new Moment('date', this.now.wall);
  }),
  declare('now()', 'The date and time at which the run began.', 'date(now()) = today() → true', [], function () {
    return this.now;
  }),
  declare(
    'date(value, month?, day?)',
    'The date of ISO text or of a datetime, or that of a year, a month and a day.',
    'date(2026, 13, 1) → 2027-01-01',
    [anything, whole, whole],
    (value: Value, month?: number, day?: number) =>
      value === null
        ? null
        : new Moment('date', month === undefined ? asMoment(value).wall : wallOf(whole(value), month, day ?? 1)),
  ),
  declare(
    'time(value, minute?, second?)',
    'The time of ISO text or of a datetime, or that of an hour, a minute and a second.',
    'time(9, 5) → 09:05:00',
    [anything, whole, whole],
    (value: Value, minute?: number, second?: number) =>
      value === null
        ? null
        : new Moment(
            'time',
            minute === undefined
              ? asMoment(value).wall
              : whole(value) * HOUR + minute * MINUTE + (second ?? 0) * SECOND,
          ),
  ),
  declare(
    'datetime(date, time?)',
    'A date and a time as one value.',
    "datetime('2026-01-31', '08:00') → 2026-01-31 08:00:00",
    [moment, moment],
    (date: Moment, time?: Moment) =>
      new Moment(
        'datetime',
        time ? new Moment('date', date.wall).wall + new Moment('time', time.wall).wall : date.wall,
        date.offset,
      ),
  ),
  declare(
    'parseDate(text, pattern)',
    'Reads a date that is written in a pattern.',
    "parseDate('31.01.2026', 'dd.MM.yyyy') → 2026-01-31",
    [text, text],
    function (value: string, pattern: string) {
      const read = value.trim() ? readersIn(this.formats.locale)(pattern)(value) : null;
      if (read !== undefined) return read;
      throw fault(
        `'${value}' is not a date in the pattern ${pattern}.`,
        'Check the pattern: M is the month, m the minute.',
      );
    },
  ),
  declare(
    'fromUnixTime(seconds)',
    'The UTC datetime that many seconds after 1970 began.',
    'date(fromUnixTime(86400)) → 1970-01-02',
    [number],
    (seconds: Numeric) => new Moment('datetime', Math.round(toFloat(seconds) * SECOND), 0),
  ),
  field('year', 'The year.', 2026, ({ year }) => year),
  field('quarter', 'The quarter, from 1 to 4.', 1, ({ month }) => Math.ceil(month / 3)),
  field('month', 'The month, from 1 to 12.', 3, ({ month }) => month),
  field('week', 'The ISO week of the year.', 10, (fields) => isoWeek(fields).week),
  field('day', 'The day of the month.', 4, ({ day }) => day),
  field('dayOfYear', 'The day of the year.', 63, dayOfYear),
  field('weekday', 'The day of the week. Monday is 1.', 3, ({ weekday }) => weekday),
  field('hour', 'The hour, from 0 to 23.', 15, ({ hour }) => hour),
  field('minute', 'The minute.', 30, ({ minute }) => minute),
  field('second', 'The second.', 45, ({ second }) => second),
  declare(
    'dateAdd(date, count, unit)',
    'Adds years, quarters, months, weeks, days, hours, minutes or seconds.',
    "dateAdd('2026-01-31', 1, 'month') → 2026-02-28",
    [moment, number, unit],
    (at: Moment, count: Numeric, step: Interval) => addInterval(at, times(step, toFloat(count))),
  ),
  declare(
    'dateDiff(from, to, unit)',
    'How many whole units lie between two dates.',
    "dateDiff('2000-06-15', '2026-06-14', 'year') → 25",
    [moment, moment, unit],
    unitsBetween,
  ),
  declare(
    'startOf(date, unit)',
    'The start of the year, quarter, month, week, day, hour or minute.',
    "startOf('2026-05-20', 'quarter') → 2026-04-01",
    [moment, unit],
    startOf,
  ),
  declare(
    'endOf(date, unit)',
    'The last day of the year, quarter, month or week.',
    "endOf('2024-02-10', 'month') → 2024-02-29",
    [moment, unit],
    (at: Moment, step: Interval) =>
      addInterval(
        addInterval(startOf(at, step), step),
        new Interval(0, step.months || step.milliseconds >= DAY ? -DAY : -SECOND),
      ),
  ),
  declare(
    'interval(count, unit)',
    'A length of time, to add to a date or to total.',
    "interval(90, 'minute') → 01:30:00",
    [number, unit],
    (count: Numeric, step: Interval) => times(step, toFloat(count)),
  ),
  declare(
    'inUnits(interval, unit)',
    'A length of time as a number. A month counts 30 days.',
    "inUnits(time(17, 0) - time(8, 30), 'hour') → 8.5",
    [interval, unit],
    (length: Interval, step: Interval) => divide(durationOf(length), durationOf(step)),
  ),
];
