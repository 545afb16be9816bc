import type { Writable } from 'node:stream';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import { Fault, fault } from '../../shared/fault.ts';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { FORMATS, exportSettingsSchema, formatOfFile, type ExportSettings } from '../../shared/output/formats.ts';
import { collectBytes, streamOutput } from '../files/output.ts';
import { readText } from '../files/read.ts';
import { withScratch } from '../files/scratch.ts';
import { writeDocument, writeDocumentFile } from '../output/export.ts';
import { checkReport } from '../run/check.ts';
import type { Prepared } from '../run/document.ts';
import { optionsOf, running } from './running.ts';
import type { Library, RenderOptions, ReportError, ReportSource } from './types.ts';

export { summarize } from './summarize.ts';

async function rendering(
  report: ReportSource,
  options: RenderOptions,
  write: (document: Prepared, settings: ExportSettings) => Promise<unknown>,
): ReturnType<Library['renderToFile']> {
  const checked = exportSettingsSchema.strip().safeParse(options);
  if (!checked.success)
    throw fault(
      `The option "${checked.error.issues[0]!.path.join('.')}" is not valid.`,
      checked.error.issues[0]!.message,
    );
  return running(report, options, FORMATS[options.format ?? 'pdf'].form, async (prepared) => {
    await write(prepared, { ...checked.data, attachments: options.attachments });
    return { rows: prepared.pace.rows, pages: prepared.pace.pages };
  });
}

export const loadReport: Library['loadReport'] = (file) => JSON.parse(writeReport(parseReport(readText(file), file)));

export const importReport: Library['importReport'] = async (source, { name, allowRead: read } = {}) => {
  const imported = await (await import('../import/import-file.ts')).importFile({ source, name, allow: { read } });
  return { ...imported, report: JSON.parse(writeReport(imported.report)) };
};

export const check: Library['check'] = async (report, options = {}) => checkReport(optionsOf(report, options));

export const render: Library['render'] = (report, options = {}) =>
  collectBytes((output) =>
    rendering(report, options, (document, settings) => writeDocument(document, output, settings)),
  );

export const renderToFile: Library['renderToFile'] = (report, file, options = {}) =>
  rendering(report, { ...options, format: options.format ?? formatOfFile(file) }, (document, settings) =>
    writeDocumentFile(document, file, settings),
  );

export const renderToStream: Library['renderToStream'] = (report, stream, options = {}) =>
  rendering(report, options, (document, settings) =>
    writeDocument(document, streamOutput(stream as Writable, 'the stream'), settings),
  );

export const print: Library['print'] = async (report, options = {}) => {
  const settings = printSettingsSchema.strip().parse(options);
  const { submitDocuments } = await import('../print/submit.ts');
  const { spooler } = await import('../print/system-spooler.ts');
  const ids: string[] = [];
  await withScratch((folder) =>
    running(report, options, 'pages', async (prepared) => {
      for await (const { id } of submitDocuments(spooler, prepared, settings, folder)) ids.push(id);
    }),
  );
  return ids;
};

export const mail: Library['mail'] = async (report, options) => (await import('./mail.ts')).mail(report, options);

export const isReportError: Library['isReportError'] = (error): error is ReportError => error instanceof Fault;
