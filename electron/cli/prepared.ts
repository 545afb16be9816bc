import path from 'node:path';
import type { Purpose } from '../../shared/compile/report.ts';
import { fault, suggest } from '../../shared/fault.ts';
import { findNamed } from '../../shared/names.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { prepare, type Prepared } from '../run/document.ts';
import { tuneHeap } from '../run/heap.ts';
import { Pace } from '../run/pace.ts';
import { Session, type SessionOptions } from '../run/session.ts';
import { answersOf, sessionOptions, type RunFlags } from './options.ts';
import { showProgress } from './terminal.ts';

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

/** Opens the report that a command names, as its flags say. */
export async function withPrepared<T>(
  file: string,
  flags: RunFlags,
  work: (prepared: Prepared) => Promise<T>,
  { recording, form, ...watching }: Pick<SessionOptions, 'recording'> & Purpose & Parameters<typeof prepare>[4] = {},
): Promise<T> {
  tuneHeap();
  const answers = {
    ...(flags.answers && (await savedAnswers(file, flags.answers, answersOf(flags)))),
    ...answersOf(flags),
  };
  return Session.with({ ...sessionOptions(file, flags), recording }, async (session) =>
    work(await prepare(session, answers, new Pace(showProgress), { form }, watching)),
  );
}
