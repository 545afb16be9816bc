import { onOneLine } from '../../shared/delivery/addresses.ts';
import { JOB_ACTIONS, type JobSummary, type Retention } from '../../shared/jobs/shapes.ts';
import { streamOutput } from '../files/output.ts';
import { withScratch } from '../files/scratch.ts';
import { filesOf, saveDocuments, saveStored } from '../jobs/files.ts';
import { describeJob, listJobs, pruneJobs, reopenJob, requireJob, retentionOf, setRetention } from '../jobs/history.ts';
import { actOnJob } from '../jobs/queue.ts';
import { withStore } from '../jobs/store/open.ts';
import type { RunRequest } from '../worker/preview.ts';
import { settingsOf, type ExportFlags } from './export-flags.ts';
import { UsageError, type RunFlags } from './options.ts';
import { run } from './run.ts';
import { print } from './terminal.ts';

interface Flags {
  readonly queue?: string;
  readonly json?: boolean;
}

const lineOf = ({ id, state, created, title, isPinned, problem }: JobSummary): string =>
  [id, state, created, onOneLine(title), isPinned && 'pinned', problem?.split('\n')[0]].filter(Boolean).join('\t');

export async function list({ queue, json }: Flags): Promise<void> {
  const jobs = await withStore(queue, listJobs);
  if (json) print(JSON.stringify(jobs, null, 2));
  else jobs.map(lineOf).forEach(print);
}

export async function show(id: number, { queue, json }: Flags): Promise<void> {
  const job = await withStore(queue, (store) => describeJob(store, id));
  if (json) return print(JSON.stringify(job, null, 2));
  print(lineOf(job));
  for (const [name, values] of Object.entries(job.answers)) print(`${name} = ${values.join(', ')}`);
  for (const { at, text } of job.log) print(`${at}\t${text}`);
}

export const act = (id: number, action: (typeof JOB_ACTIONS)[number], { queue }: Flags): Promise<void> =>
  withStore(queue, (store) => actOnJob(store, id, action));

export function prune({ queue, days, megabytes }: Flags & Partial<Retention>): Promise<void> {
  return withStore(queue, async (store) => {
    const earlier = await retentionOf(store);
    const retention = { days: days ?? earlier.days, megabytes: megabytes ?? earlier.megabytes };
    await setRetention(store, retention);
    print(`Removed ${await pruneJobs(store)}. Jobs stay for ${retention.days} days, within ${retention.megabytes} MB.`);
  });
}

export function withReopened<T>(id: number, flags: RunFlags, work: (request: RunRequest) => Promise<T>): Promise<T> {
  if (flags.parameter ?? flags.answers ?? flags.data ?? flags.connection ?? flags.refresh ?? flags.locale)
    throw new UsageError(
      'A job keeps the parameters, the rows and the locale that it had. For others, run its report.',
    );
  return withScratch(async (folder) => work(await withStore(flags.queue, (store) => reopenJob(store, id, folder))));
}

const isTsv = (file: string): boolean => /\.tsv$/i.test(file);

/** What the job itself made is given byte for byte. Anything else is made from its rows. */
export async function exportJob(
  id: number,
  flags: Flags & ExportFlags & { readonly output: string; readonly burst?: string },
): Promise<void> {
  const { output } = flags;
  const { format, ...settings } = settingsOf(flags);
  const isPlain = !flags.burst && Object.values(settings).every((value) => value === undefined);
  const left = await withStore(flags.queue, async (store) => {
    const { request, state } = await requireJob(store, id);
    const [first, second] = state === 'done' && isPlain ? await filesOf(store, id, ['document']) : [];
    const own = request.settings?.format ?? 'pdf';
    if (first && request.burst && !flags.format && !/[{]|\.\w+$|^-$/.test(output))
      (await saveDocuments(store, id, output)).forEach(print);
    else if (
      !first ||
      second ||
      request.burst ||
      format !== own ||
      (output !== '-' && isTsv(output) !== isTsv(first.name))
    )
      return { burst: flags.burst ?? (output.includes('{') ? request.burst : undefined) };
    else if (output === '-') await first.copyTo(streamOutput(process.stdout, 'standard output'));
    else await saveStored(first, output);
    return undefined;
  });
  if (left) await run(`job:${id}`, { ...flags, ...left });
}
