// A job's way in: submitting, cancelling and retrying.
import { createHash } from 'node:crypto';
import { fault } from '../../shared/fault.ts';
import { JOB_ACTIONS } from '../../shared/jobs/shapes.ts';
import { printable } from '../../shared/text/lines.ts';
import { MINUTE } from '../../shared/values/moment.ts';
import { readText } from '../files/read.ts';
import { requireJob } from './history.ts';
import { checkRequest, type JobRequest, type Part } from './request.ts';
import type { Store, Transaction } from './store/store.ts';

const OPEN = "state in ('waiting', 'running')";

export async function note({ sql }: Pick<Transaction, 'sql'>, job: number, text: string): Promise<void> {
  await sql('insert into log (job, at, text) values (?, ?, ?)', job, Date.now(), printable(text));
}

export async function addJob(
  transaction: Transaction,
  title: string,
  {
    request,
    part,
    parent,
    schedule,
    fingerprint,
  }: { request?: JobRequest; part?: Part; parent?: number; schedule?: string; fingerprint?: string },
): Promise<number> {
  const now = Date.now();
  const [{ id }] = (await transaction.sql(
    "insert into job (title, request, part, parent, schedule, fingerprint, state, created, due) values (?, ?, ?, ?, ?, ?, 'waiting', ?, ?) returning id",
    ...[printable(title), JSON.stringify(request), JSON.stringify(part), parent, schedule, fingerprint].map(
      (value) => value ?? null,
    ),
    now,
    now,
  )) as [{ id: number }];
  await transaction.offer(id, now);
  return id;
}

/** The same request, made no longer ago than `reuseMinutes`, gives the earlier job. */
export async function submitJob(
  store: Store,
  given: JobRequest,
  reuseMinutes = 0,
): Promise<{ id: number; isReused: boolean }> {
  const request = { ...given, text: given.text ?? readText(given.file!) };
  const title = checkRequest(request, store.isShared);
  const answers = Object.entries(request.answers).map(([name, values]) => [name.toLowerCase(), values]);
  const fingerprint = createHash('sha256')
    .update(JSON.stringify({ ...request, answers: answers.toSorted() }))
    .digest('hex');
  return store.atomically(async (transaction) => {
    const [earlier] = await transaction.sql<{ id: number }>(
      `select id from job where fingerprint = ? and created > ? and (${OPEN} or state = 'done') order by id desc limit 1`,
      fingerprint,
      Math.round(Date.now() - reuseMinutes * MINUTE),
    );
    return reuseMinutes && earlier && !request.refreshes
      ? { id: earlier.id, isReused: true }
      : { id: await addJob(transaction, title, { request, fingerprint }), isReused: false };
  });
}

export async function waitAgain(transaction: Transaction, id: number, due = Date.now()): Promise<void> {
  await transaction.sql("update job set state = 'waiting', due = ?, pid = null, ended = null where id = ?", due, id);
  await transaction.offer(id, due);
}

async function retry(transaction: Transaction, id: number): Promise<void> {
  const { sql } = transaction;
  const stopped = "(id = ? or parent = ?) and state in ('failed', 'cancelled')";
  // What may have been sent is not sent again.
  await sql(
    `update file set state = 'waiting' where state = 'failed' and size > 0 and job in (select id from job where ${stopped})`,
    id,
    id,
  );
  for (const job of await sql<{ id: number }>(
    `update job set failures = 0, interruptions = 0, problem = null where ${stopped} returning id`,
    id,
    id,
  ))
    await waitAgain(transaction, job.id);
}

export function actOnJob(store: Store, id: number, action: (typeof JOB_ACTIONS)[number]): Promise<void> {
  return store.atomically(async (transaction) => {
    const { sql } = transaction;
    const { state } = await requireJob(transaction, id);
    const isOpen = state === 'waiting' || state === 'running';
    if (action === 'cancel' ? !isOpen : action === 'retry' ? isOpen || state === 'done' : action === 'remove' && isOpen)
      throw fault(
        `Job ${id} is ${state}.`,
        action === 'remove' ? 'Cancel it first.' : `There is nothing to ${action}.`,
      );
    if (action === 'cancel')
      await sql(
        `update job set state = 'cancelled', pid = null, ended = ? where (id = ? or parent = ?) and ${OPEN}`,
        Date.now(),
        id,
        id,
      );
    else if (action === 'retry') await retry(transaction, id);
    else if (action === 'remove') await sql('delete from job where id = ?', id);
    else await sql('update job set is_pinned = ? where id = ?', Number(action === 'pin'), id);
    if (action === 'cancel' || action === 'retry')
      await note(transaction, id, action === 'retry' ? 'Asked to run again.' : 'Cancelled.');
  });
}

/** A retry that waits for its time does not count. */
export async function hasWaiting({ sql }: Store): Promise<boolean> {
  return (await sql("select id from job where state = 'waiting' and due <= ? limit 1", Date.now())).length > 0;
}

export async function hasWork({ sql }: Store): Promise<boolean> {
  const query =
    "select id from job where (state = 'running' and pid is not null) or (state = 'waiting' and due <= ?) limit 1";
  return (await sql(query, Date.now())).length > 0;
}
