import type { ExportSettings } from '../../../shared/output/formats.ts';
import type { Output } from '../../files/output.ts';
import { heldBack, layOutPages, type Document, type Written } from '../../run/document.ts';
import { PdfWriter } from './writer.ts';

export async function writePdf(document: Document, output: Output, settings: ExportSettings = {}): Promise<Written> {
  const { report, filling } = document;
  const { translate, formats } = filling.environment;
  const writer = new PdfWriter(output, {
    ...settings,
    title: report.title && translate(report.title),
    author: report.author,
    subject: report.description,
    language: formats.locale.tag,
  });
  const written = await layOutPages(
    heldBack(document, () => output.drain?.()),
    settings.pages,
    (page) => writer.add(page),
  );
  await writer.end();
  await output.drain?.();
  return written;
}
