import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { withLinked } from '../../shared/compile/report.ts';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import { fill } from '../../shared/fill/fill.ts';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import type { Destination } from '../../shared/model/delivery.ts';
import type { Report } from '../../shared/model/report.ts';
import { EndlessPage } from '../../shared/output/endless.ts';
import { FORMATS, formatOfFile, type ExportSettings, type FormatName } from '../../shared/output/formats.ts';
import type { StripWriter } from '../../shared/output/strip.ts';
import type { Flow } from '../../shared/paginate/flow.ts';
import { documentsOf, type Selection } from '../delivery/documents.ts';
import { defaultName, distinctNames, passwordOf, placeOf, type FileDelivery } from '../delivery/files.ts';
import { readBytes } from '../files/read.ts';
import { messagesOf } from '../mail/message.ts';
import { writeDocumentFile } from '../output/export.ts';
import { printablesOf } from '../print/printables.ts';
import { layOut, type Document, type Prepared } from '../run/document.ts';
import { Pace } from '../run/pace.ts';
import type { JobRequest, MadeFile, Part, Use } from './request.ts';

/** Where some of a job's documents go: into its history, or to a destination. */
export interface Outlet {
  readonly burst: string | undefined;
  /** Reads all that its documents will need, and gives the file name of each. */
  rehearse(prepared: Prepared): AsyncGenerator<string>;
  make(prepared: Prepared, part?: Part): Promise<MadeFile[]>;
}

export const SILENT: Flow & StripWriter = { startSection() {}, add() {}, end() {} };

/** Pages are laid out only for a report with pictures, since some of those show on later pages alone. */
function cheapest({ site }: Prepared, format: FormatName = 'pdf'): FormatName {
  return format === 'template' || withLinked(site.unit.loaded).some(({ assets }) => assets) ? format : 'csv';
}

function readThrough(document: Document, format: FormatName): Promise<void> {
  const { plan, filling } = document;
  return FORMATS[format].form === 'pages'
    ? layOut({ ...document, pace: new Pace() }, () => undefined)
    : fill(plan, filling, new EndlessPage(plan, SILENT));
}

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
    async *rehearse(prepared) {
      const format = cheapest(prepared, delivery.format);
      for await (const { document, envelope } of documentsOf(
        prepared,
        { ...delivery, format },
        { 'file name': template },
      )) {
        await readThrough(document, format);
        yield placeOf(delivery, envelope['file name'], distinct);
      }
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
        document.checkTarget(target);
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

/** A job's own settings hold for each destination in its format. */
const sharedWith = (format: FormatName, own: ExportSettings): ExportSettings => (format === own.format ? own : {});

function sentOutlet(destination: Exclude<Destination, { kind: 'file' }>, own: ExportSettings, scratch: string): Outlet {
  const {
    format = 'pdf',
    to = '',
    cc = '',
    bcc = '',
    subject = '',
    body = '',
    attachment = '',
  } = destination.kind === 'mail' ? destination : {};
  const shared = sharedWith(format, own);
  return {
    burst: destination.burst,
    async *rehearse(prepared) {
      const selection = { ...destination, format: cheapest(prepared, format) };
      for await (const { document } of documentsOf(prepared, selection, { to, cc, bcc, subject, body, attachment })) {
        await readThrough(document, selection.format);
        yield '';
      }
    },
    async make(prepared, part) {
      const [made, range] = [[] as MadeFile[], rangeOf(part)];
      if (destination.kind === 'mail') {
        for await (const { letter, label, pdf, problem } of messagesOf(prepared, {
          ...destination,
          range,
          password: shared.password,
          settings: shared,
        })) {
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
      const settings = printSettingsSchema.strip().parse({ ...destination, pages: shared.pages });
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
  const own: ExportSettings & { format: FormatName } = {
    ...settings,
    format,
    password: burst || !password ? password : escapeTemplate(password),
    attachments: attach?.map((named) => ({ name: path.basename(named), bytes: readBytes(named) })),
  };
  const kept = { ...own, burst, name: output ?? defaultName(file, report, burst, format), folder: scratch };
  return [
    fileOutlet(kept, (target) => ({ kind: 'document', target: output && target }), scratch, distinct),
    ...destinations.map((destination) => {
      if (destination.kind !== 'file') return sentOutlet(destination, own, scratch);
      if (!folder) throw fault('The files of this job have no folder to go to.', 'Choose one.');
      const its = formatOfFile(destination.name) ?? 'pdf';
      const delivery = { ...sharedWith(its, own), ...destination, format: its, folder, isConfined: true };
      return fileOutlet(delivery, (target) => ({ kind: 'file', target }), scratch, distinct);
    }),
  ];
}
