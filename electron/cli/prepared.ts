import path from 'node:path';
import type { Purpose } from '../../shared/compile/report.ts';
import { fault, suggest } from '../../shared/fault.ts';
import { findNamed } from '../../shared/names.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { prepare, type Prepared } from '../run/document.ts';
import { tuneHeap } from '../run/heap.ts';
import { Pace } from '../run/pace.ts';
import { Session, type SessionOptions } from '../run/session.ts';
import type { RunRequest } from '../worker/preview.ts';
import { answersOf, sessionOptions, type RunFlags } from './options.ts';
import { showProgress, showWarning } from './terminal.ts';

async function savedAnswers(file: string, name: string, typed: Answers): Promise<Answers> {
  const { Settings } = await import('../studio/settings.ts');
  const { answerSets } = new Settings().of(path.resolve(file));
  const saved = findNamed(answerSets, name);
  if (!saved)
    throw fault(
      `No answers are saved as "${name}" for this report.`,
      suggest(name, Object.keys(answerSets)) ?? 'Save them in its form.',
    );
  return Object.fromEntries(Object.entries(saved).filter(([parameter]) => !findNamed(typed, parameter)));
}

export async function allAnswers(file: string, flags: RunFlags): Promise<Answers> {
  return { ...(flags.answers && (await savedAnswers(file, flags.answers, answersOf(flags)))), ...answersOf(flags) };
}

/** Opens the report that a command names, as its flags say. `job:12` names the report of that job, with the rows that it had. */
export async function withPrepared<T>(
  file: string,
  flags: RunFlags,
  work: (prepared: Prepared) => Promise<T>,
  { recording, form, ...watching }: Pick<SessionOptions, 'recording'> & Purpose & Parameters<typeof prepare>[4] = {},
): Promise<T> {
  tuneHeap();
  const run = ({ options, answers }: RunRequest): Promise<T> =>
    Session.with({ ...options, onWarning: showWarning }, async (session) =>
      work(await prepare(session, answers, new Pace(showProgress), { form }, watching)),
    );
  if (/^job:\d+$/.test(file)) return (await import('./jobs.ts')).withReopened(Number(file.slice(4)), flags, run);
  return run({ options: { ...sessionOptions(file, flags), recording }, answers: await allAnswers(file, flags) });
}
