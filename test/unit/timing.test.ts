import { describe, expect, test } from 'vitest';
import { clockIn, timesAfter, timesToRun, checkInterval } from '../../shared/jobs/timing.ts';

const zone = 'Europe/Berlin';
const local = (time) => new Date(clockIn(zone, time)).toISOString().slice(5, 16).replace('T', ' ');
const next = (when, from, count = 3) => [...timesAfter({ when, zone }, Date.parse(from)).take(count)];

test.for([
  ['last weekday of the month at 06:30', '01-30 06:30, 02-27 06:30, 03-31 06:30'],
  ['last day of the month at 23:00', '01-31 23:00, 02-28 23:00, 03-31 23:00'],
  ['First weekday of the month at 7:05', '02-02 07:05, 03-02 07:05, 04-01 07:05'],
  ['day 31 of the month at 06:00', '01-31 06:00, 03-31 06:00, 05-31 06:00'],
  ['second Tuesday of the month at 09:00', '01-13 09:00, 02-10 09:00, 03-10 09:00'],
  ['last friday of the month at 16:00', '01-30 16:00, 02-27 16:00, 03-27 16:00'],
  ['first day of the quarter at 00:00', '04-01 00:00, 07-01 00:00, 10-01 00:00'],
  ['every weekday at 06:30', '01-05 06:30, 01-06 06:30, 01-07 06:30'],
  ['every sunday at 06:30', '01-04 06:30, 01-11 06:30, 01-18 06:30'],
  ['every 20 minutes', '01-03 01:20, 01-03 01:40, 01-03 02:00'],
  ['15 8 1,15 * *', '01-15 08:15, 02-01 08:15, 02-15 08:15'],
])('%s', ([when, times]) => {
  expect(next(when, '2026-01-03').map(local).join(', ')).toBe(times);
});

test('a time that the clocks skip runs when they have gone forward', () => {
  expect(next('every day at 02:30', '2026-03-28').map(local)).toEqual(['03-28 02:30', '03-29 03:00', '03-30 02:30']);
});

test('a time that comes twice runs once, even for a worker that starts between the two', () => {
  expect(next('every day at 02:30', '2026-10-24').map(local)).toEqual(['10-24 02:30', '10-25 02:30', '10-26 02:30']);
  expect(next('every day at 02:30', '2026-10-25T01:10Z', 1).map(local)).toEqual(['10-26 02:30']);
});

test('an hourly schedule runs each real hour of the night that is longer', () => {
  const times = next('every hour', '2026-10-24T23:30Z', 4);
  expect(times.slice(1).map((time, at) => time - times[at])).toEqual([3_600_000, 3_600_000, 3_600_000]);
});

describe('after a sleep', () => {
  const due = Date.parse('2026-03-27T05:30Z');
  const run = (missed, now, when = 'every day at 06:30') =>
    timesToRun({ when, zone, missed }, due, Date.parse(now)).map(local);

  test('the rule says which runs are made up', () => {
    expect(run('all', '2026-03-29T12:00Z')).toEqual(['03-27 06:30', '03-28 06:30', '03-29 06:30']);
    expect(run('once', '2026-03-29T12:00Z')).toEqual(['03-29 06:30']);
    expect(run('skip', '2026-03-29T12:00Z')).toEqual([]);
    expect(run('skip', '2026-03-29T04:33Z')).toEqual(['03-29 06:30']);
  });

  test('years of a frequent schedule give its last hundred runs', () => {
    const times = run('all', '2031-01-01T12:00Z', '* * * * *');
    expect([times.length, times.at(-1)]).toEqual([100, '01-01 13:00']);
  });
});

test('a time or a zone that is not understood is refused', () => {
  expect(() => next('every day at 25:00', '2026-01-01')).toThrow(/Cannot tell a time/);
  expect(() => checkInterval({ when: 'every 45 minutes' })).toThrow(/do not fit an hour/);
  expect(() => next('whenever', '2026-01-01')).toThrow(/every weekday at 06:30/);
  expect(() => clockIn('Europe/Berln', 0)).toThrow(/Did you mean "Europe\/Berlin"/);
});
