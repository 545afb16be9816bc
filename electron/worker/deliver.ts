import type { Composition } from '../../shared/delivery/mailing.ts';
import type { PrintSettings } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import { FORMATS, type ExportSettings } from '../../shared/output/formats.ts';
import type { Selection } from '../delivery/documents.ts';
import { deliverFiles, type FileDelivery } from '../delivery/files.ts';
import { saveFile } from '../files/output.ts';
import type { Sender } from '../mail/accounts.ts';
import { messagesOf, mimeOf } from '../mail/message.ts';
import { Outbox } from '../mail/outbox.ts';
import { fromAddress, sendMailing, sendTest } from '../mail/send.ts';
import { Smtp } from '../mail/smtp.ts';
import { writeDocumentFile } from '../output/export.ts';
import { printablesOf } from '../print/printables.ts';
import type { Printable } from '../print/spooler.ts';
import { prepare, type Prepared } from '../run/document.ts';
import type { Pace } from '../run/pace.ts';
import { Session } from '../run/session.ts';
import { current, type RunRequest } from './preview.ts';

/** Makes further documents from the rows that a preview recorded. */
function replaying<T>(
  { options, answers }: RunRequest,
  pace: Pace,
  work: (prepared: Prepared) => Promise<T>,
): Promise<T> {
  return Session.with(options, async (session) => work(await prepare(session, current(answers, session), pace)));
}

async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const DELIVERY_TASKS = {
  save: (
    request: RunRequest & { readonly file: string; readonly settings: ExportSettings },
    pace: Pace,
  ): Promise<unknown> =>
    replaying(request, pace, async (prepared) =>
      writeDocumentFile(
        await prepared.inForm(FORMATS[request.settings.format ?? 'pdf'].form),
        request.file,
        request.settings,
      ),
    ),
  files: (request: RunRequest & { readonly delivery: FileDelivery }, pace: Pace): Promise<string[]> =>
    replaying(request, pace, (prepared) => collect(deliverFiles(prepared, request.delivery))),

  printables: (
    request: RunRequest & { readonly settings: PrintSettings & Selection; readonly folder: string },
    pace: Pace,
  ): Promise<Printable[]> =>
    replaying(request, pace, (prepared) => collect(printablesOf(prepared, request.settings, request.folder))),

  storeMailing: (
    request: RunRequest & { readonly composition: Composition & Selection; readonly sender: Sender },
    pace: Pace,
  ): Promise<number> =>
    replaying(request, pace, (prepared) => {
      const { sender, composition } = request;
      return Outbox.with((outbox) =>
        outbox.add(
          prepared.report.title ?? 'Report',
          { account: sender.account, from: fromAddress(undefined, sender) },
          messagesOf(prepared, composition),
        ),
      );
    }),

  draft: (
    request: RunRequest & { readonly composition: Composition; readonly file: string },
    pace: Pace,
  ): Promise<void> =>
    replaying(request, pace, async (prepared) => {
      for await (const { letter, pdf, problem } of messagesOf(
        prepared,
        { ...request.composition, burst: undefined },
        false,
      )) {
        if (problem) throw fault(problem);
        saveFile(request.file, await mimeOf(letter, pdf, undefined, true));
      }
    }),

  send: ({ mailing, sender }: { readonly mailing: number; readonly sender: Sender }, pace: Pace): Promise<void> =>
    Outbox.with((outbox) => sendMailing(outbox, mailing, sender, () => (pace.documents++, pace.breathe(0)))),

  sendTest: ({
    mailing,
    number,
    sender,
  }: {
    readonly mailing: number;
    readonly number: number;
    readonly sender: Sender;
  }): Promise<void> =>
    Outbox.with((outbox) => sendTest(sender, outbox.mailing(mailing).from, outbox.content(mailing, number))),

  async testAccount(sender: Sender): Promise<void> {
    const smtp = new Smtp(sender);
    await smtp.connect();
    smtp.close();
  },
};
