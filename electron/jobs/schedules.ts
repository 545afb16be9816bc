import { fault, suggest } from '../../shared/fault.ts';
import { SCHEDULE_ACTIONS, type Timing } from '../../shared/jobs/shapes.ts';
import { checkInterval, clockIn, nextTime, timesToRun } from '../../shared/jobs/timing.ts';
import { addJob } from './queue.ts';
import { checkRequest, type JobRequest } from './request.ts';
import type { Store, Transaction } from './store/store.ts';

export interface Schedule extends Timing {
  readonly name: string;
  readonly title: string;
  /** It has no text: each run reads the report's file as it then is. */
  readonly request: JobRequest;
}

export async function listSchedules({
  sql,
}: Pick<Store, 'sql'>): Promise<(Schedule & { readonly due: number | null })[]> {
  const rows = await sql<{ definition: string; due: number | null }>(
    'select definition, due from schedule order by name',
  );
  return rows.map(({ definition, due }) => ({ ...JSON.parse(definition), due }));
}

/** One of the same name is replaced. Gives its first time. */
export async function saveSchedule(store: Store, given: Omit<Schedule, 'title'>): Promise<number> {
  const schedule: Schedule = { ...given, title: checkRequest(given.request, store.isShared) };
  checkInterval(schedule);
  const due = nextTime(schedule, Date.now());
  if (due === null) throw fault(`"${schedule.when}" never comes.`, 'Check the day and the month.');
  await store.atomically(({ sql }) =>
    sql(
      'insert into schedule values (?, ?, ?) on conflict (name) do update set definition = excluded.definition, due = excluded.due',
      schedule.name,
      JSON.stringify(schedule),
      due,
    ),
  );
  return due;
}

/** The report's clock shows the time of the occurrence, so "last month" is right however late it runs. */
function occur(transaction: Transaction, { name, title, request, zone }: Schedule, time: number): Promise<number> {
  return addJob(transaction, title, { request: { ...request, clock: clockIn(zone, time) }, schedule: name });
}

export function actOnSchedule(store: Store, name: string, action: (typeof SCHEDULE_ACTIONS)[number]): Promise<void> {
  return store.atomically(async (transaction) => {
    const all = await listSchedules(transaction);
    const schedule = all.find((each) => each.name === name);
    if (!schedule)
      throw fault(
        `There is no schedule "${name}".`,
        suggest(
          name,
          all.map((each) => each.name),
        ),
      );
    if (action === 'run') await occur(transaction, schedule, Date.now());
    else if (action === 'remove') await transaction.sql('delete from schedule where name = ?', name);
    else
      await transaction.sql(
        'update schedule set due = ? where name = ?',
        action === 'pause' ? null : (schedule.due ?? nextTime(schedule, Date.now())),
        name,
      );
  });
}

/** A job is added and its schedule moved on in one transaction, so no occurrence runs twice. */
export async function startDueSchedules(store: Store, now = Date.now()): Promise<void> {
  if (!(await store.sql('select name from schedule where due <= ?', now)).length) return;
  await store.atomically(async (transaction) => {
    for (const schedule of await listSchedules(transaction)) {
      if (schedule.due === null || schedule.due > now) continue;
      for (const time of timesToRun(schedule, schedule.due, now)) await occur(transaction, schedule, time);
      await transaction.sql('update schedule set due = ? where name = ?', nextTime(schedule, now), schedule.name);
    }
  });
}
