import path from 'node:path';
import { FORMATS } from '../../shared/output/formats.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { realPath } from '../files/access.ts';
import { safeFileName } from '../files/file-names.ts';
import { reportName } from '../files/report-name.ts';
import type { Prepared } from '../run/document.ts';
import { settingsOf, writeTo, type ExportFlags } from './export-flags.ts';
import { UsageError, type RunFlags } from './options.ts';
import { withPrepared } from './prepared.ts';
import { print, tell } from './terminal.ts';

interface Flags extends RunFlags, ExportFlags {
  readonly explain?: boolean;
  readonly trace?: boolean;
  readonly burst?: string;
}

async function runBurst(
  prepared: Prepared,
  file: string,
  { output, burst }: Flags,
  settings: ReturnType<typeof settingsOf>,
): Promise<void> {
  const { defaultName, deliverFiles } = await import('../delivery/files.ts');
  const name = output ?? defaultName(file, prepared.report, burst, settings.format);
  for await (const written of deliverFiles(prepared, { ...settings, name, folder: '.', burst }))
    print(path.relative('.', written));
  if (!prepared.pace.documents) tell('There are no rows, so no document was made.');
}

export async function run(file: string, flags: Flags): Promise<void> {
  const settings = settingsOf(flags);
  const { form, extensions } = FORMATS[settings.format];
  const target = flags.output ?? `${safeFileName(reportName(file))}.${extensions[0]}`;
  if (target === '-' && flags.burst)
    throw new UsageError("A burst makes many files. Name them with a template, as in -o 'out/{name}.pdf'.");
  if (realPath(path.resolve(target)) === realPath(path.resolve(file)))
    throw new UsageError('The output would replace the report itself. Name another file with -o.');

  async function write(prepared: Prepared): Promise<void> {
    if (flags.burst) return runBurst(prepared, file, flags, settings);
    const { pages } = await writeTo(target, prepared, settings);
    if (process.stderr.isTTY && target !== '-')
      tell(`Wrote ${target}${pages ? `: ${pages} ${pages === 1 ? 'page' : 'pages'}` : ''}.`);
  }
  const trace = flags.trace ? new (await import('./trace.ts')).Trace() : undefined;
  let count = 0;
  const onPage =
    flags.explain || trace ? (page: Page): void => tell(`Page ${++count}: ${page.explanation}`) : undefined;
  await withPrepared(file, flags, (prepared) => trace?.around(prepared, write) ?? write(prepared), {
    form,
    onPage,
    observer: trace?.observer,
  });
}
