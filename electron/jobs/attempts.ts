// A job's way through a worker. Each step holds only for the job's latest attempt, so a worker that was given up for dead changes nothing.
import { hostname } from 'node:os';
import type { Progress } from '../../shared/ipc/shapes.ts';
import type { JobState } from '../../shared/jobs/shapes.ts';
import { printable } from '../../shared/text/lines.ts';
import { MINUTE } from '../../shared/values/moment.ts';
import { isRunning } from '../files/processes.ts';
import type { Packed } from './files.ts';
import { requireJob } from './history.ts';
import { addJob, note, waitAgain } from './queue.ts';
import type { JobRequest, Made, Part } from './request.ts';
import type { Store, Transaction } from './store/store.ts';

/** A worker that has been silent for this long counts as dead. */
export const LEASE_MS = 60_000;
const MOST_INTERRUPTIONS = 3;
const FIRST_PAUSE_MS = 60_000;
const LONGEST_PAUSE_MS = 3_600_000;
const MOST_NOTES = 100;
const HELD = "id = ? and attempt = ? and state = 'running' and pid is not null";

export interface Claim {
  readonly id: number;
  readonly attempt: number;
  readonly title: string;
  readonly parent: number | null;
  readonly request: JobRequest;
  readonly part: Part | undefined;
  /** An earlier attempt has stored its files, so only their delivery is left. */
  readonly isMade: boolean;
}

/** The job was cancelled, or has gone to another worker. */
export class Lost extends Error {}

const logOf = ({ id, parent }: Pick<Claim, 'id' | 'parent'>): number => parent ?? id;

export function claimJob(store: Store): Promise<Claim | undefined> {
  return store.atomically(async (transaction) => {
    const { sql } = transaction;
    for (let id; (id = await transaction.take(Date.now())) !== undefined;) {
      const [job] = await sql<
        Pick<Claim, 'id' | 'attempt' | 'title' | 'parent'> & { part: string | null; made: number | null }
      >(
        `update job set state = 'running', attempt = attempt + 1, host = ?, pid = ?, alive = ? where id = ? and state = 'waiting'
         returning id, attempt, title, parent, part, made`,
        hostname(),
        process.pid,
        Date.now(),
        id,
      );
      if (!job) continue;
      await sql(
        "update file set state = 'unknown', problem = 'Its worker ended while it was on its way.' where job = ? and state = 'sending'",
        id,
      );
      if (!job.parent) await note(transaction, id, `Started on ${hostname()}.`);
      const { request } = await requireJob(transaction, logOf(job));
      return { ...job, request, part: job.part ? JSON.parse(job.part) : undefined, isMade: job.made !== null };
    }
    return undefined;
  });
}

/** Says that the worker lives, and learns whether the job is still its own. */
export async function beat({ sql }: Pick<Store, 'sql'>, { id, attempt }: Claim, progress?: Progress): Promise<boolean> {
  const counts = [progress?.rows, progress?.pages, progress?.documents].map((count) => count ?? null);
  const set =
    'alive = ?, row_count = coalesce(?, row_count), page_count = coalesce(?, page_count), document_count = coalesce(?, document_count)';
  return (await sql(`update job set ${set} where ${HELD} returning id`, Date.now(), ...counts, id, attempt)).length > 0;
}

export function holding<T>(store: Store, claim: Claim, work: (transaction: Transaction) => Promise<T>): Promise<T> {
  return store.atomically(async (transaction) => {
    if (!(await beat(transaction, claim))) throw new Lost();
    return work(transaction);
  });
}

export function recordMade(store: Store, claim: Claim, made: Made, files: readonly Packed[]): Promise<void> {
  return holding(store, claim, async (transaction) => {
    const { sql } = transaction;
    const { id, attempt, title, part } = claim;
    await sql('delete from chunk where job = ? and attempt <> ?', id, attempt);
    for (const [number, { name, use, start, size, problem }] of files.entries()) {
      const state = problem
        ? 'failed'
        : use.kind === 'recording' || (use.kind === 'document' && !use.target)
          ? 'sent'
          : 'waiting';
      await sql(
        'insert into file values (?, ?, ?, ?, ?, ?, ?, ?, ?)',
        id,
        number,
        use.kind,
        printable(name),
        JSON.stringify(use),
        start,
        size,
        state,
        problem ? printable(problem) : null,
      );
    }
    const size = files.reduce((sum, file) => sum + file.size, 0);
    await sql(
      'update job set made = ?, size = ?, request = ? where id = ?',
      attempt,
      size,
      part ? null : JSON.stringify(made.request),
      id,
    );
    await beat(transaction, claim, made.progress);
    for (const text of made.notes.slice(0, MOST_NOTES)) await note(transaction, logOf(claim), text);
    for (const each of made.parts) await addJob(transaction, title, { part: each, parent: id });
  });
}

/** A job that was split ends with its last part. Until then it runs, with no worker of its own. */
async function end(transaction: Transaction, job: Pick<Claim, 'id' | 'parent'>, problem: string | null): Promise<void> {
  const { sql } = transaction;
  const root = logOf(job);
  const state = job.parent ? (problem ? 'failed' : 'done') : 'running';
  await sql('update job set state = ?, problem = ?, pid = null where id = ?', state, problem, job.id);
  const family = await sql<{ id: number; state: JobState; pid: number | null; problem: string | null }>(
    "select id, state, pid, problem from job where (id = ? or parent = ?) and state <> 'done' order by id",
    root,
    root,
  );
  if (family.some((each) => each.state === 'waiting' || each.pid !== null)) return;
  const first = family.find((each) => each.problem)?.problem ?? null;
  await sql(
    'update job set state = ?, problem = ?, ended = ? where id = ?',
    first ? 'failed' : 'done',
    first,
    Date.now(),
    root,
  );
  await note(transaction, root, first ? 'Failed.' : 'Done.');
}

export function finishJob(store: Store, claim: Claim, problem?: string, mayPass = true): Promise<void> {
  return holding(store, claim, async (transaction) => {
    if (problem === undefined) return end(transaction, claim, null);
    await note(transaction, logOf(claim), problem);
    const [{ failures }] = (await transaction.sql(
      'update job set failures = failures + 1, problem = ? where id = ? returning failures',
      printable(problem),
      claim.id,
    )) as [{ failures: number }];
    if (!mayPass || failures > (claim.request.retries ?? 0)) return end(transaction, claim, printable(problem));
    const pause = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** (failures - 1));
    await note(transaction, logOf(claim), `It will be tried again in ${pause / MINUTE} min.`);
    return waitAgain(transaction, claim.id, Date.now() + pause);
  });
}

/** Takes back the jobs of workers that have died. */
export async function recoverJobs(store: Store): Promise<void> {
  const abandoned = async ({
    sql,
  }: Pick<Store, 'sql'>): Promise<(Pick<Claim, 'id' | 'parent'> & { interruptions: number })[]> =>
    (
      await sql<Pick<Claim, 'id' | 'parent'> & { interruptions: number; host: string; pid: number; alive: number }>(
        "select id, parent, interruptions, host, pid, alive from job where state = 'running' and pid is not null",
      )
    ).filter(({ host, pid, alive }) => alive < Date.now() - LEASE_MS || (host === hostname() && !isRunning(pid)));
  if (!(await abandoned(store)).length) return;
  await store.atomically(async (transaction) => {
    for (const job of await abandoned(transaction)) {
      await transaction.sql('update job set interruptions = interruptions + 1 where id = ?', job.id);
      await note(transaction, logOf(job), 'A worker ended in the middle of it.');
      if (job.interruptions + 1 < MOST_INTERRUPTIONS) await waitAgain(transaction, job.id);
      else
        await end(
          transaction,
          job,
          `It was interrupted ${MOST_INTERRUPTIONS} times. The machine may be short of memory.`,
        );
    }
  });
}
