import path from 'node:path';
import { fault } from '../../shared/fault.ts';
import { FORMATS, checkSettings, type ExportSettings, type FormatName } from '../../shared/output/formats.ts';
import { writeAtomically, type Output } from '../files/output.ts';
import type { Document, Written } from '../run/document.ts';

/** Writes a document that has been compiled in the form of its format. Each format's code is loaded when it is wanted. */
export async function writeDocument(document: Document, output: Output, settings: ExportSettings): Promise<Written> {
  checkSettings(settings);
  const { format = 'pdf' } = settings;
  if (format === 'pdf') return (await import('./pdf/write.ts')).writePdf(document, output, settings);
  const written = await writeOther(document, output, settings, format);
  await output.drain?.();
  return written;
}

async function writeOther(
  document: Document,
  output: Output,
  settings: ExportSettings,
  format: FormatName,
): Promise<Written> {
  if (FORMATS[format].form !== 'pages')
    return (await import('./cell-formats.ts')).writeCells(document, output, settings);
  const { writeText, writePostScript, writePictures } = await import('./page-formats.ts');
  if (!FORMATS[format].isPaged) return (format === 'ps' ? writePostScript : writeText)(document, output, settings);
  let count = 0;
  return writePictures(document, settings, (bytes) => {
    if (count++)
      throw fault(
        `One ${format} holds one page, and there are more.`,
        'Choose one page, or write to a file, which is then numbered for each.',
      );
    output.write(bytes);
  });
}

/** Several pages of a format that holds one become name-1.png, name-2.png and so on. */
export async function writeDocumentFile(
  document: Document,
  file: string,
  given: ExportSettings,
): Promise<Written & { files: string[] }> {
  document.checkTarget(file);
  const settings = {
    ...given,
    separator: given.separator ?? (/\.tsv$/i.test(file) && given.format === 'csv' ? 'tab' : undefined),
  };
  if (!FORMATS[settings.format ?? 'pdf'].isPaged)
    return { ...(await writeAtomically(file, (output) => writeDocument(document, output, settings))), files: [file] };
  checkSettings(settings);
  const { dir, name, ext } = path.parse(file);
  const files: string[] = [];
  const save = (target: string, bytes: Uint8Array): Promise<void> =>
    writeAtomically(target, async (output) => void (output.write(bytes), files.push(target)));
  const saveNext = (bytes: Uint8Array): Promise<void> =>
    save(path.join(dir, `${name}-${files.length + 1}${ext}`), bytes);
  let held: Uint8Array | undefined;
  const written = await (
    await import('./page-formats.ts')
  ).writePictures(document, settings, async (bytes) => {
    if (held) await saveNext(held);
    held = bytes;
  });
  await (files.length ? saveNext(held!) : save(file, held!));
  return { ...written, files };
}
