import MailComposer from 'nodemailer/lib/mail-composer';
import { addressText, onOneLine, parseAddresses, type Address } from '../../shared/delivery/addresses.ts';
import { joinPieces } from '../../shared/delivery/envelope.ts';
import type { Composition } from '../../shared/delivery/mailing.ts';
import { Fault, fault } from '../../shared/fault.ts';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import { FORMATS, formatOfFile, type ExportSettings } from '../../shared/output/formats.ts';
import { documentsOf, type Selection } from '../delivery/documents.ts';
import { passwordOf } from '../delivery/files.ts';
import { safeFileName } from '../files/file-names.ts';
import { collectBytes } from '../files/output.ts';
import { writeDocument } from '../output/export.ts';
import type { Prepared } from '../run/document.ts';

export interface Letter {
  readonly to: readonly Address[];
  readonly cc: readonly Address[];
  readonly bcc: readonly Address[];
  readonly subject: string;
  readonly body: string;
  readonly attachment: string;
  /** Set once some recipients have it: those that do not yet. */
  readonly pending?: readonly string[];
}

export const recipientsOf = ({ to, cc, bcc, pending }: Letter): readonly string[] =>
  pending ?? [...to, ...cc, ...bcc].map(({ address }) => address);

export interface Message {
  readonly letter: Letter;
  /** The recipients as they were written, to show even if they are no addresses. */
  readonly label: string;
  readonly pdf: Buffer;
  readonly pages: number;
  /** Why it cannot be sent. One such message stops no other. */
  readonly problem?: string;
}

export async function* messagesOf(
  prepared: Prepared,
  composition: Composition & Selection & { readonly settings?: ExportSettings },
  needsRecipient = true,
): AsyncGenerator<Message> {
  const title = escapeTemplate(prepared.report.title ?? 'Report');
  const { to = '', cc = '', bcc = '', body = '', password = '' } = composition;
  const templates = {
    to,
    cc,
    bcc,
    body,
    password,
    subject: composition.subject || title,
    attachment: composition.attachment || title,
  };
  for await (const { document, envelope } of documentsOf(prepared, composition, templates)) {
    const written = [envelope.to, envelope.cc, envelope.bcc].map(addressText);
    const [extension] = FORMATS[composition.format ?? 'pdf'].extensions;
    const attachment = `${safeFileName(joinPieces(envelope.attachment).replace(new RegExp(`\\.${extension}$`, 'i'), ''))}.${extension}`;
    const blank = {
      to: [],
      cc: [],
      bcc: [],
      subject: onOneLine(joinPieces(envelope.subject)),
      body: joinPieces(envelope.body),
      attachment,
    };
    const label = onOneLine(written.filter((text) => text.trim()).join(', '));
    let letter: Letter;
    let protection: string | undefined;
    try {
      letter = {
        ...blank,
        to: parseAddresses(written[0]!),
        cc: parseAddresses(written[1]!),
        bcc: parseAddresses(written[2]!),
      };
      if (needsRecipient && !letter.to.length) throw fault('It has no recipient.');
      protection = passwordOf(password, envelope.password);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      yield { letter: blank, label, pdf: Buffer.alloc(0), pages: 0, problem: error.problems[0].message };
      continue;
    }
    let pages = 0;
    const pdf = await collectBytes(
      async (output) =>
        ({ pages } = await writeDocument(document, output, {
          dataOnly: composition.dataOnly,
          ...composition.settings,
          format: composition.format,
          password: protection,
        })),
    );
    yield { letter, label, pdf, pages };
  }
}

/** The message as it goes over the wire. An unsent one opens in a mail program as a draft. */
export function mimeOf(
  { to, cc, bcc, subject, body, attachment }: Letter,
  pdf: Buffer,
  from: Address | undefined,
  isUnsent = false,
): Promise<Buffer> {
  const mime = new MailComposer({
    from,
    to: [...to],
    cc: [...cc],
    bcc: isUnsent ? [...bcc] : undefined,
    subject,
    text: body || ' ',
    headers: isUnsent ? { 'X-Unsent': '1' } : undefined,
    newline: 'windows',
    attachments: [{ filename: attachment, content: pdf, contentType: FORMATS[formatOfFile(attachment)!].type }],
    disableFileAccess: true,
    disableUrlAccess: true,
  }).compile();
  mime.keepBcc = isUnsent;
  return mime.build();
}
