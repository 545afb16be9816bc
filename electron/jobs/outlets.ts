import type { Document } from '../run/document.ts';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import type { Destination } from '../../shared/model/delivery.ts';
import type { Report } from '../../shared/model/report.ts';
import { formatOfFile, type FormatName } from '../../shared/output/formats.ts';
import { documentsOf, type Selection } from '../delivery/documents.ts';
import { defaultName, distinctNames, passwordOf, placeOf, type FileDelivery } from '../delivery/files.ts';
import { readBytes } from '../files/read.ts';
import { messagesOf } from '../mail/message.ts';
import { writeDocumentFile } from '../output/export.ts';
import { printablesOf } from '../print/printables.ts';
import type { Prepared } from '../run/document.ts';
import type { JobRequest, MadeFile, Part, Use } from './request.ts';

/** Where some of a job's documents go: into its history, or to a destination. */
export interface Outlet {
  readonly burst: string | undefined;
  /** Its documents with their file names, compiled to read what they will need at the least cost. */
  named(prepared: Prepared): AsyncGenerator<{ document: Document; name: string }>;
  make(prepared: Prepared, part?: Part): Promise<MadeFile[]>;
}

const cheapest = (format: FormatName | undefined): FormatName => (format === 'template' ? format : 'csv');
const rangeOf = (part: Part | undefined): Selection['range'] => part && [part.from, part.from + part.names.length];

function fileOutlet(
  delivery: FileDelivery & { format: FormatName },
  purposeOf: (file: string) => Use,
  scratch: string,
  distinct: (file: string) => string,
): Outlet {
  const { name: template, password = '' } = delivery;
  return {
    burst: delivery.burst,
    async *named(prepared) {
      for await (const { document, envelope } of documentsOf(
        prepared,
        { ...delivery, format: cheapest(delivery.format) },
        { 'file name': template },
      ))
        yield { document, name: placeOf(delivery, envelope['file name'], distinct) };
    },
    async make(prepared, part) {
      const made: MadeFile[] = [];
      const templates = { 'file name': template, password };
      let at = 0;
      for await (const { document, envelope } of documentsOf(
        prepared,
        { ...delivery, range: rangeOf(part) },
        templates,
      )) {
        const target = part?.names[at++] ?? placeOf(delivery, envelope['file name'], distinct);
        const folder = path.join(scratch, randomUUID());
        mkdirSync(folder);
        const settings = { ...delivery, password: passwordOf(password, envelope.password) };
        for (const file of (await writeDocumentFile(document, path.join(folder, path.basename(target)), settings))
          .files)
          made.push({
            path: file,
            name: path.basename(file),
            use: purposeOf(path.join(path.dirname(target), path.basename(file))),
          });
      }
      return made;
    },
  };
}

function sentOutlet(destination: Exclude<Destination, { kind: 'file' }>, scratch: string): Outlet {
  return {
    burst: destination.burst,
    async *named(prepared) {
      const {
        format,
        to = '',
        cc = '',
        bcc = '',
        subject = '',
        body = '',
        attachment = '',
      } = destination.kind === 'mail' ? destination : {};
      for await (const { document } of documentsOf(
        prepared,
        { ...destination, format: cheapest(format) },
        { to, cc, bcc, subject, body, attachment },
      ))
        yield { document, name: '' };
    },
    async make(prepared, part) {
      const [made, range] = [[] as MadeFile[], rangeOf(part)];
      if (destination.kind === 'mail') {
        for await (const { letter, label, pdf, problem } of messagesOf(prepared, { ...destination, range })) {
          made.push({
            path: path.join(scratch, randomUUID()),
            name: `The message to ${label || 'nobody'}`,
            use: { kind: 'mail', letter },
            problem,
          });
          writeFileSync(made.at(-1)!.path, pdf);
        }
        return made;
      }
      const settings = printSettingsSchema.strip().parse(destination);
      for await (const { pdf, ...printable } of printablesOf(prepared, { ...destination, range }, scratch))
        made.push({ path: pdf, name: 'The printout', use: { kind: 'print', printable, settings } });
      return made;
    },
  };
}

/** The first gives the documents that the history keeps. */
export function outletsOf(request: JobRequest, report: Report, scratch: string): Outlet[] {
  const { file = 'Report', settings = {}, burst, output, attach, destinations = [], folder } = request;
  const { format = 'pdf', password } = settings;
  const distinct = distinctNames();
  const own = {
    ...settings,
    format,
    burst,
    password: burst || !password ? password : escapeTemplate(password),
    name: output ?? defaultName(file, report, burst, format),
    folder: scratch,
    attachments: attach?.map((named) => ({ name: path.basename(named), bytes: readBytes(named) })),
  };
  return [
    fileOutlet(own, (target) => ({ kind: 'document', target: output && target }), scratch, distinct),
    ...destinations.map((destination) => {
      if (destination.kind !== 'file') return sentOutlet(destination, scratch);
      if (!folder) throw fault('The files of this job have no folder to go to.', 'Choose one.');
      const delivery = { ...destination, format: formatOfFile(destination.name) ?? 'pdf', folder, isConfined: true };
      return fileOutlet(delivery, (target) => ({ kind: 'file', target }), scratch, distinct);
    }),
  ];
}
