import { fault, suggest } from '../../shared/fault.ts';
import { fill } from '../../shared/fill/fill.ts';
import { indexOfName } from '../../shared/names.ts';
import { csvWriter, templateWriter } from '../../shared/output/csv.ts';
import { dataOnly } from '../../shared/output/data-only.ts';
import { EndlessPage } from '../../shared/output/endless.ts';
import type { ExportSettings } from '../../shared/output/formats.ts';
import { onGrid } from '../../shared/output/grid.ts';
import { htmlWriter } from '../../shared/output/html.ts';
import type { StripWriter } from '../../shared/output/strip.ts';
import { JSON_NOTATION, XML_NOTATION, structuredWriter } from '../../shared/output/structured.ts';
import type { Output } from '../files/output.ts';
import { heldBack, type Document, type Written } from '../run/document.ts';
import { DocxWriter } from './docx.ts';
import { rtfWriter } from './rtf.ts';
import { portableResources } from './svg-resources.ts';
import { textOutput, type TextOutput } from './text-output.ts';
import { XlsxWriter } from './xlsx/writer.ts';

function writerFor(
  { report, filling }: Document,
  output: Output,
  text: TextOutput,
  settings: ExportSettings,
): StripWriter & { finish?(): Promise<void> } {
  const { formats, translate } = filling.environment;
  const title = translate(report.title ?? 'Report');
  switch (settings.format) {
    case 'xlsx':
      return onGrid(new XlsxWriter(output, title, formats, settings.sheetPer));
    case 'docx': {
      const writer = new DocxWriter(output);
      return { ...onGrid(writer), finish: () => writer.finish() };
    }
    case 'html':
      return onGrid(htmlWriter(text.write, { title, language: formats.locale.tag, resources: portableResources() }));
    case 'rtf':
      return onGrid(rtfWriter(text.write));
    case 'json':
    case 'xml':
      return structuredWriter(text.write, settings.format === 'json' ? JSON_NOTATION : XML_NOTATION, title);
    case 'template':
      return templateWriter(text.write);
    default:
      return csvWriter(text.write, settings);
  }
}

export async function writeCells(document: Document, output: Output, settings: ExportSettings): Promise<Written> {
  const { plan, filling } = heldBack(document, () => output.drain?.());
  const { sheetPer, encoding } = settings;
  const groups = plan.lists.flatMap(({ scopes }) => scopes.slice(1).map(({ name }) => name));
  if (sheetPer !== undefined && indexOfName(groups, sheetPer) < 0)
    throw fault(`There is no group "${sheetPer}".`, suggest(sheetPer, groups) ?? 'This report has none.');
  const text = textOutput(output, filling.environment.warn, encoding);
  const writer = writerFor(document, output, text, settings);
  const hasPageHeaders = settings.format === 'docx' || settings.format === 'rtf';
  const chosen = settings.dataOnly ? dataOnly(writer, document.report, filling.environment.translate) : writer;
  await fill(plan, filling, new EndlessPage(plan, chosen, hasPageHeaders));
  await writer.finish?.();
  text.end();
  return { pages: 0, papers: [] };
}
