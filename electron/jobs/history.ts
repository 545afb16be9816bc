import { fault } from '../../shared/fault.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import {
  retentionSchema,
  type JobDetail,
  type JobState,
  type JobSummary,
  type Retention,
} from '../../shared/jobs/shapes.ts';
import { DAY } from '../../shared/values/moment.ts';
import type { RunRequest } from '../worker/preview.ts';
import { unpackRecording } from './files.ts';
import type { JobRequest } from './request.ts';
import type { Store } from './store/store.ts';

const instant = (time: number): string => new Date(time).toISOString();

interface JobRow extends Progress, Pick<JobSummary, 'id' | 'state' | 'title' | 'schedule' | 'problem' | 'bytes'> {
  readonly created: number;
  readonly ended: number | null;
  readonly is_pinned: number;
  readonly made: number | null;
}

/** The newest first. A job's figures include those of its parts. */
export async function listJobs({ sql }: Pick<Store, 'sql'>, { most = 1e9, only = 0 } = {}): Promise<JobSummary[]> {
  const withParts = (column: string): string =>
    `${column} + coalesce((select sum(${column}) from job part where part.parent = job.id), 0)`;
  const jobs = await sql<JobRow>(
    `select id, state, title, schedule, problem, created, ended, is_pinned, made, row_count as "rows", ${withParts('size')} as bytes,
       ${withParts('page_count')} as pages, ${withParts('document_count')} as documents
     from job where parent is null and id ${only ? '=' : '>'} ? order by id desc limit ?`,
    only,
    most,
  );
  return jobs.map(
    ({ id, state, title, schedule, problem, bytes, created, ended, is_pinned, made, rows, pages, documents }) => ({
      id,
      state,
      title,
      schedule,
      created: instant(created),
      ended: ended === null ? null : instant(ended),
      progress: { rows, pages, documents },
      bytes,
      isPinned: Boolean(is_pinned),
      isKept: made !== null,
      problem,
    }),
  );
}

export async function requireJob(
  { sql }: Pick<Store, 'sql'>,
  id: number,
): Promise<{ state: JobState; request: JobRequest; isKept: boolean }> {
  const [job] = await sql<{ state: JobState; request: string; made: number | null }>(
    'select state, request, made from job where id = ? and parent is null',
    id,
  );
  if (!job) throw fault(`There is no job ${id}.`, 'Old jobs are removed after a time, unless they are pinned.');
  return { state: job.state, request: JSON.parse(job.request), isKept: job.made !== null };
}

export async function describeJob(store: Store, id: number): Promise<JobDetail> {
  const { file, answers } = (await requireJob(store, id)).request;
  const log = await store.sql<{ at: number; text: string }>('select at, text from log where job = ? order by id', id);
  return {
    ...(await listJobs(store, { only: id }))[0]!,
    file,
    answers,
    log: log.map(({ at, text }) => ({ at: instant(at), text })),
  };
}

/** Unpacks a job into a folder, and gives the way to run its report again from there alone. */
export async function reopenJob(store: Store, id: number, folder: string): Promise<RunRequest> {
  const { state, request, isKept } = await requireJob(store, id);
  if (!isKept)
    throw fault(
      `Job ${id} is ${state}, and has no rows to show.`,
      state === 'waiting' ? 'Start a worker: bandwright worker' : `See why with: bandwright jobs show ${id}`,
    );
  await unpackRecording(store, id, folder);
  const { file, text, locale, answers } = request;
  return { options: { file, text, locale, recording: folder, isSealed: true }, answers };
}

export async function retentionOf({ sql }: Store): Promise<Retention> {
  const [found] = await sql<{ value: string }>("select value from setting where name = 'retention'");
  return retentionSchema.strip().parse(JSON.parse(found?.value ?? '{}'));
}

export async function setRetention({ sql }: Store, retention: Retention): Promise<void> {
  await sql(
    "insert into setting values ('retention', ?) on conflict (name) do update set value = excluded.value",
    JSON.stringify(retention),
  );
}

/** Removes ended jobs that are too old, then the oldest until the rest fit. The newest stays, however large. */
export async function pruneJobs(store: Store): Promise<number> {
  const { days, megabytes } = await retentionOf(store);
  let [bytes, removed] = [0, 0];
  for (const job of await listJobs(store)) {
    if (job.isPinned || !job.ended) continue;
    const isOver = bytes > 0 && bytes + job.bytes > megabytes * 1e6;
    bytes += job.bytes;
    if (isOver || Date.parse(job.ended) < Date.now() - days * DAY)
      removed += (
        await store.sql('delete from job where id = ? and is_pinned = 0 and ended is not null returning id', job.id)
      ).length;
  }
  return removed;
}
