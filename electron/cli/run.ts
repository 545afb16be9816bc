import path from 'node:path';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import { writeName } from '../../shared/formula/syntax.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { streamOutput, writeAtomically, type Output } from '../files/output.ts';
import { reportName } from '../files/report-name.ts';
import { writePdf, type Prepared } from '../run/document.ts';
import { UsageError, type RunFlags } from './options.ts';
import { withPrepared } from './prepared.ts';
import { print, tell } from './terminal.ts';

interface Flags extends RunFlags {
  readonly output?: string;
  readonly format?: string;
  readonly explain?: boolean;
  readonly burst?: string;
  readonly password?: string;
}

async function runBurst(prepared: Prepared, file: string, { output, burst, password }: Flags): Promise<void> {
  const { deliverFiles } = await import('../delivery/files.ts');
  const groups = prepared.report.sections.flatMap(({ body }) =>
    body.flatMap((block) => (block.kind === 'list' ? block.groups : [])),
  );
  const by = groups.find(({ name }) => name.toLowerCase() === burst!.toLowerCase())?.by ?? writeName(burst!);
  const name = output ?? `${escapeTemplate(reportName(file))}-{${by}}.pdf`;
  for await (const written of deliverFiles(prepared, { name, folder: '.', burst, password }))
    print(path.relative('.', written));
  if (!prepared.pace.documents) tell('There are no rows, so no document was made.');
}

export async function run(file: string, flags: Flags): Promise<void> {
  const target = flags.output ?? `${reportName(file)}.pdf`;
  const extension = /\.\w+$/.exec(target)?.[0].toLowerCase();
  if (!flags.format && extension && extension !== '.pdf')
    throw new UsageError(`Cannot write the format ${extension}. Name a .pdf file, or add --format pdf.`);
  if (target === '-' && flags.burst)
    throw new UsageError("A burst makes many files. Name them with a template, as in -o 'out/{name}.pdf'.");
  if (target === '-' && process.stdout.isTTY)
    throw new UsageError('A PDF is not for a terminal. Redirect it, or name a file with -o.');

  await withPrepared(file, flags, async (prepared) => {
    if (flags.burst) return runBurst(prepared, file, flags);
    const { pace } = prepared;
    const onPage = (page: Page): void => void (flags.explain && tell(`Page ${pace.pages}: ${page.explanation}`));
    const write = (output: Output): Promise<unknown> =>
      writePdf(prepared, output, { onPage, password: flags.password });
    await (target === '-' ? write(streamOutput(process.stdout, 'standard output')) : writeAtomically(target, write));
    if (process.stderr.isTTY && target !== '-')
      tell(`Wrote ${target}: ${pace.pages} ${pace.pages === 1 ? 'page' : 'pages'}.`);
  });
}
