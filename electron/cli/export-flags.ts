import path from 'node:path';
import {
  FORMAT_NAMES,
  exportSettingsSchema,
  formatOfFile,
  type ExportSettings,
  type FormatName,
} from '../../shared/output/formats.ts';
import { streamOutput } from '../files/output.ts';
import { readBytes } from '../files/read.ts';
import { writeDocument, writeDocumentFile } from '../output/export.ts';
import type { Document, Written } from '../run/document.ts';
import { UsageError } from './options.ts';

export interface ExportFlags extends Omit<ExportSettings, 'attachments'> {
  readonly output?: string;
  readonly attach?: readonly string[];
}

export function settingsOf(flags: ExportFlags): ExportSettings & { format: FormatName } {
  const { output = '', attach } = flags;
  const format = flags.format ?? (/\.\w+$/.test(output) ? formatOfFile(output) : 'pdf');
  if (!format)
    throw new UsageError(`Cannot tell a format from ${output}. Name one with --format: ${FORMAT_NAMES.join(', ')}.`);
  if (output === '-' && process.stdout.isTTY && ['pdf', 'xlsx', 'docx', 'png'].includes(format))
    throw new UsageError(`A ${format} is not for a terminal. Redirect it, or name a file with -o.`);
  const attachments = attach?.map((file) => ({ name: path.basename(file), bytes: readBytes(file) }));
  return { ...exportSettingsSchema.strip().parse(flags), format, attachments };
}

export function writeTo(target: string, document: Document, settings: ExportSettings): Promise<Written> {
  return target === '-'
    ? writeDocument(document, streamOutput(process.stdout, 'standard output'), settings)
    : writeDocumentFile(document, target, settings);
}
