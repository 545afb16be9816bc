import { mkdirSync } from 'node:fs';
import path from 'node:path';
import type { Piece } from '../../shared/compile/template.ts';
import { fault } from '../../shared/fault.ts';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import { writeName } from '../../shared/formula/syntax.ts';
import { REPORT_EXTENSION, type Report } from '../../shared/model/report.ts';
import { outerGroups } from '../../shared/model/visit.ts';
import { sameName } from '../../shared/names.ts';
import { FORMATS, formatOfFile, type ExportSettings, type FormatName } from '../../shared/output/formats.ts';
import { isInside, realPath } from '../files/access.ts';
import { safeFileName } from '../files/file-names.ts';
import { reportName } from '../files/report-name.ts';
import { onFile } from '../files/system-fault.ts';
import { writeDocumentFile } from '../output/export.ts';
import type { Prepared } from '../run/document.ts';
import { documentsOf, type Selection } from './documents.ts';

export interface FileDelivery extends Selection, Omit<ExportSettings, 'format'> {
  /** A template for the path. */
  readonly name: string;
  readonly folder: string;
  /** The template comes from the report, not from the user, so it must stay in the folder. */
  readonly isConfined?: boolean;

  readonly isDryRun?: boolean;
}

function pathText(pieces: readonly Piece[]): string {
  return pieces.map(({ text, value }) => (value === undefined ? text : safeFileName(text))).join('');
}

/** Numbers a name that has been given out. Letter case does not count, as on Windows and macOS. */
export function distinctNames(): (file: string) => string {
  const counts = new Map<string, number>();
  return (file) => {
    const { dir, name, ext } = path.parse(file);
    let candidate = file;
    while (counts.has(candidate.toLowerCase())) {
      counts.set(file.toLowerCase(), counts.get(file.toLowerCase())! + 1);
      candidate = path.join(dir, `${name}-${counts.get(file.toLowerCase())}${ext}`);
    }
    counts.set(candidate.toLowerCase(), 1);
    return candidate;
  };
}

/** A template for the name of a report's file, or of each file of a burst. */
export function defaultName(file: string, report: Report, burst: string | undefined, format: FormatName): string {
  const groups = outerGroups(report);
  const key =
    burst === undefined ? '' : `-{${groups.find(({ name }) => sameName(name, burst))?.by ?? writeName(burst)}}`;
  return `${escapeTemplate(reportName(file))}${key}.${FORMATS[format].extensions[0]}`;
}

export function placeOf(
  { folder, isConfined }: FileDelivery,
  name: readonly Piece[],
  distinct: (file: string) => string,
): string {
  const file = distinct(path.resolve(folder, pathText(name)));
  if (
    isConfined &&
    (!isInside(realPath(path.resolve(folder)), realPath(file)) ||
      !formatOfFile(file) ||
      file.endsWith(REPORT_EXTENSION))
  )
    throw fault(
      `The file ${file} would not be a document inside the chosen folder.`,
      'Give it a name that ends in .pdf, .xlsx or the like, and does not lead out of the folder.',
    );
  return file;
}

export async function* deliverFiles(
  prepared: Prepared,
  delivery: FileDelivery,
  distinct = distinctNames(),
): AsyncGenerator<string> {
  const { name, isDryRun, password = '' } = delivery;
  const format = delivery.format ?? formatOfFile(name) ?? 'pdf';
  for await (const { document, envelope } of documentsOf(
    prepared,
    { ...delivery, format },
    { 'file name': name, password },
  )) {
    const file = placeOf(delivery, envelope['file name'], distinct);
    if (!isDryRun) {
      onFile('write', file, () => mkdirSync(path.dirname(file), { recursive: true }));
      yield* (
        await writeDocumentFile(document, file, {
          ...delivery,
          format,
          password: passwordOf(password, envelope.password),
        })
      ).files;
    } else yield file;
  }
}

/** A document that should be protected must never go out unprotected, merely because a value was missing. */
export function passwordOf(template: string | undefined, pieces: readonly Piece[]): string | undefined {
  const password = pieces.map(({ text }) => text).join('');
  if (template && !password)
    throw fault('The password of this document is empty.', 'Fill in the value that it is made from.');
  return password || undefined;
}
