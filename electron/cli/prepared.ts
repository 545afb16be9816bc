import { prepare, type Prepared } from '../run/document.ts';
import { Pace } from '../run/pace.ts';
import { Session } from '../run/session.ts';
import { answersOf, sessionOptions, type RunFlags } from './options.ts';
import { showProgress } from './terminal.ts';

/** Opens the report that a command names, as its flags say. */
export function withPrepared<T>(
  file: string,
  flags: RunFlags,
  work: (prepared: Prepared) => Promise<T>,
  recording?: string,
): Promise<T> {
  return Session.with({ ...sessionOptions(file, flags), recording }, async (session) =>
    work(await prepare(session, answersOf(flags), new Pace(showProgress))),
  );
}
