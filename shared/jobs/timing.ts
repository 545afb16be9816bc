import { Cron } from 'croner';
import { fault, suggest } from '../fault.ts';
import { MINUTE } from '../values/moment.ts';
import type { Timing } from './shapes.ts';

const DAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const ORDINALS = ['first', 'second', 'third', 'fourth'];
const DAY_NAME = `(${DAYS.join('|')})`;

/** Each gives the day, the month and the weekday of a cron pattern. */
const PHRASES: readonly (readonly [string, (...words: string[]) => string])[] = [
  ['every day', () => '* * *'],
  ['every weekday', () => '* * 1-5'],
  [`every ${DAY_NAME}`, (day) => `* * ${DAYS.indexOf(day)}`],
  ['day (\\d+) of the month', (day) => `${day} * *`],
  ['(first|last) (week)?day of the month', (end, week) => `${end === 'first' ? 1 : 'L'}${week ? 'W' : ''} * *`],
  [`last ${DAY_NAME} of the month`, (day) => `* * ${DAYS.indexOf(day)}L`],
  [
    `(${ORDINALS.join('|')}) ${DAY_NAME} of the month`,
    (nth, day) => `* * ${DAYS.indexOf(day)}#${ORDINALS.indexOf(nth) + 1}`,
  ],
  ['first day of the (quarter|year)', (unit) => `1 ${unit === 'year' ? 1 : '1,4,7,10'} *`],
];

/** A run that starts this soon after its time has not been missed. */
const GRACE_MS = 5 * MINUTE;
const MOST_CAUGHT_UP = 100;

function patternOf(when: string): string {
  const words = when.toLowerCase().trim().replace(/\s+/g, ' ');
  const minutes = /^every (\d+) minutes$/.exec(words)?.[1];
  if (minutes || words === 'every hour') return `${minutes ? `*/${minutes}` : 0} * * * *`;
  const [, days, hour, minute] = /^(.*) at (\d\d?):(\d\d)$/.exec(words) ?? [];
  for (const [phrase, fields] of PHRASES) {
    const match = new RegExp(`^${phrase}$`).exec(days ?? '');
    if (match) return `${Number(minute)} ${Number(hour)} ${fields(...match.slice(1))}`;
  }
  return when.trim();
}

/** Cron starts each hour afresh, so that "every 45 minutes" would run at 00:45, 01:00 and 01:45. */
export function checkInterval({ when }: Pick<Timing, 'when'>): void {
  const minutes = /^\s*every\s+(\d+)\s+minutes/i.exec(when)?.[1];
  if (minutes && 60 % Number(minutes))
    throw fault(
      `Runs ${minutes} minutes apart do not fit an hour evenly.`,
      'Choose 1, 2, 3, 4, 5, 6, 10, 12, 15, 20 or 30.',
    );
}

/** What a clock in the zone shows at an instant, as milliseconds without a zone. */
export function clockIn(zone: string, instant: number): number {
  try {
    return Date.parse(`${new Date(instant).toLocaleString('sv-SE', { timeZone: zone }).replace(' ', 'T')}Z`);
  } catch {
    throw fault(`There is no time zone "${zone}".`, suggest(zone, Intl.supportedValuesOf('timeZone')));
  }
}

/** The times of a schedule after an instant. */
export function* timesAfter({ when, zone }: Omit<Timing, 'missed'>, after: number): Generator<number> {
  clockIn(zone, after);

  let cron: Cron;
  try {
    cron = new Cron(patternOf(when), { timezone: zone });
  } catch {
    throw fault(
      `Cannot tell a time from "${when}".`,
      'Write it as in "every weekday at 06:30" or "last day of the month at 18:00", or as a cron pattern.',
    );
  }
  for (let time = cron.nextRun(new Date(after)); time; time = cron.nextRun(time)) yield time.getTime();
}

export function nextTime(timing: Omit<Timing, 'missed'>, after: number): number | null {
  const [time = null] = timesAfter(timing, after);
  return time;
}

/** The times to run now, for a schedule that has been due since `due`. */
export function timesToRun(timing: Timing, due: number, now: number): number[] {
  let passed: number[] = [];
  // A frequent schedule that has slept for long is searched from near the end.
  for (
    let span = GRACE_MS * 2, from = now;
    from >= due && passed.length < (timing.missed === 'all' ? MOST_CAUGHT_UP : 1);
    span *= 4
  ) {
    from = Math.max(due - 1, now - span);
    passed = [];
    for (const time of timesAfter(timing, from)) {
      if (time > now) break;
      passed.push(time);
    }
  }
  if (timing.missed === 'all') return passed.slice(-MOST_CAUGHT_UP);
  return passed.slice(-1).filter((time) => timing.missed === 'once' || now - time <= GRACE_MS);
}
