import { z } from 'zod';
import { fault } from '../fault.ts';
import { labelOf } from '../names.ts';

/** What a report is turned into before it is written: pages, the cells of its bands, or each band's own template. */
export type OutputForm = 'pages' | 'cells' | 'template';

interface FormatFacts {
  readonly label: string;
  readonly form: OutputForm;
  /** The first is the usual one. */
  readonly extensions: readonly [string, ...string[]];
  readonly type: string;
  /** It takes a file for each page. */
  readonly isPaged?: boolean;
}

const OFFICE = 'application/vnd.openxmlformats-officedocument';

const FACTS = {
  pdf: { label: 'PDF', form: 'pages', extensions: ['pdf'], type: 'application/pdf' },
  xlsx: { label: 'Excel workbook', form: 'cells', extensions: ['xlsx'], type: `${OFFICE}.spreadsheetml.sheet` },
  csv: { label: 'CSV', form: 'cells', extensions: ['csv', 'tsv'], type: 'text/csv' },
  html: { label: 'Web page', form: 'cells', extensions: ['html', 'htm'], type: 'text/html' },
  docx: { label: 'Word document', form: 'cells', extensions: ['docx'], type: `${OFFICE}.wordprocessingml.document` },
  rtf: { label: 'RTF', form: 'cells', extensions: ['rtf'], type: 'application/rtf' },
  text: { label: 'Text for a line printer', form: 'pages', extensions: ['txt'], type: 'text/plain' },
  template: { label: "Text from the bands' templates", form: 'template', extensions: ['txt'], type: 'text/plain' },
  json: { label: 'JSON', form: 'cells', extensions: ['json'], type: 'application/json' },
  xml: { label: 'XML', form: 'cells', extensions: ['xml'], type: 'application/xml' },
  svg: { label: 'SVG pages', form: 'pages', extensions: ['svg'], type: 'image/svg+xml', isPaged: true },
  png: { label: 'PNG pages', form: 'pages', extensions: ['png'], type: 'image/png', isPaged: true },
  ps: { label: 'PostScript', form: 'pages', extensions: ['ps'], type: 'application/postscript' },
} satisfies Record<string, FormatFacts>;

export type FormatName = keyof typeof FACTS;
export const FORMATS: Readonly<Record<FormatName, FormatFacts>> = FACTS;
export const FORMAT_NAMES = Object.keys(FACTS) as FormatName[];
export const ATTACHABLE = FORMAT_NAMES.filter((name) => !FORMATS[name].isPaged);

export function formatOfFile(file: string): FormatName | undefined {
  const extension = /\.(\w+)$/.exec(file)?.[1]!.toLowerCase() ?? '';
  return FORMAT_NAMES.find((name) => FORMATS[name].extensions.includes(extension));
}

export const exportSettingsSchema = z.strictObject({
  format: z.enum(FORMAT_NAMES).optional(),
  dataOnly: z.boolean().optional(),
  separator: z.string().min(1).optional(),
  quoteAll: z.boolean().optional(),
  encoding: z.string().optional(),
  sheetPer: z.string().optional(),
  pages: z.string().optional(),
  dpi: z.number().min(10).max(1200).optional(),
  password: z.string().optional(),
  ownerPassword: z.string().optional(),
  deny: z
    .array(z.enum(['print', 'copy']))
    .readonly()
    .optional(),
  pdfa: z.enum(['2b', '3b']).optional(),
  tagged: z.boolean().optional(),
});

interface Attachment {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ExportSettings extends z.infer<typeof exportSettingsSchema> {
  readonly attachments?: readonly Attachment[];
}

const PAGED = FORMAT_NAMES.filter((name) => FORMATS[name].form === 'pages');

/** The formats that each setting has a meaning for. */
export const APPLIES_TO: Readonly<Record<Exclude<keyof ExportSettings, 'format'>, readonly FormatName[]>> = {
  dataOnly: ['xlsx', 'csv'],
  separator: ['csv'],
  quoteAll: ['csv'],
  encoding: ['csv', 'text', 'template'],
  sheetPer: ['xlsx'],
  pages: PAGED,
  dpi: ['png'],
  password: ['pdf'],
  ownerPassword: ['pdf'],
  deny: ['pdf'],
  pdfa: ['pdf'],
  tagged: ['pdf'],
  attachments: ['pdf'],
};

/** A setting is never ignored: a password that a format cannot hold must not pass in silence. */
export function checkSettings(settings: ExportSettings): void {
  const { format = 'pdf', pdfa, password, ownerPassword, deny, attachments } = settings;
  for (const [key, formats] of Object.entries(APPLIES_TO)) {
    if (settings[key as keyof ExportSettings] && !formats.includes(format))
      throw fault(
        `The setting "${labelOf(key).toLowerCase()}" does not apply to ${format}.`,
        `It is for ${formats.join(', ')}.`,
      );
  }
  if (pdfa && (password || ownerPassword || deny?.length))
    throw fault('PDF/A does not allow encryption.', 'Leave out the passwords and the permissions.');
  if (pdfa === '2b' && attachments?.length) throw fault('PDF/A-2b cannot carry files of any kind.', 'Choose 3b.');
}
