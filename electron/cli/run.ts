import path from 'node:path';
import type { Page } from '../../shared/page/primitives.ts';
import { streamOutput, writeAtomically, type Output } from '../files/output.ts';
import { reportName } from '../files/report-name.ts';
import { prepare, writePdf } from '../run/document.ts';
import { Pace } from '../run/pace.ts';
import { Session } from '../run/session.ts';
import { UsageError, answersOf, sessionOptions, type RunFlags } from './options.ts';
import { showProgress, tell } from './terminal.ts';

interface Flags extends RunFlags {
  readonly output?: string;
  readonly format?: string;
  readonly explain?: boolean;
}

export async function run(file: string, flags: Flags): Promise<void> {
  const target = flags.output ?? `${reportName(file)}.pdf`;
  const extension = path.extname(target).toLowerCase();
  if (!flags.format && extension && extension !== '.pdf')
    throw new UsageError(`Cannot write the format ${extension}. Name a .pdf file, or add --format pdf.`);
  if (target === '-' && process.stdout.isTTY)
    throw new UsageError('A PDF is not for a terminal. Redirect it, or name a file with -o.');

  await Session.with(sessionOptions(file, flags), async (session) => {
    const pace = new Pace(showProgress);
    const document = await prepare(session, answersOf(flags), pace);
    const onPage = (page: Page): Page => {
      if (flags.explain) tell(`Page ${pace.pages}: ${page.explanation}`);
      return page;
    };
    const write = (output: Output): Promise<void> => writePdf([document], output, { onPage });
    await (target === '-' ? write(streamOutput(process.stdout, 'standard output')) : writeAtomically(target, write));
    if (process.stderr.isTTY && target !== '-')
      tell(`Wrote ${target}: ${pace.pages} ${pace.pages === 1 ? 'page' : 'pages'}.`);
  });
}
