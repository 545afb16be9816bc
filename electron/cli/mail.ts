import type { Composition } from '../../shared/delivery/mailing.ts';
import { fault } from '../../shared/fault.ts';
import type { Selection } from '../delivery/documents.ts';
import { messagesOf } from '../mail/message.ts';
import { Outbox } from '../mail/outbox.ts';
import { fromAddress, sendTest } from '../mail/send.ts';
import { Smtp } from '../mail/smtp.ts';
import type { Prepared } from '../run/document.ts';
import { describeMessage, sendAndReport, senderOf, type ServerFlags } from './mailing.ts';
import { UsageError, type RunFlags } from './options.ts';
import { withPrepared } from './prepared.ts';
import { print } from './terminal.ts';

interface Flags extends RunFlags, ServerFlags, Composition {
  readonly dryRun?: boolean;
  readonly test?: boolean;
}

export async function listMessages(prepared: Prepared, composition: Composition & Selection): Promise<void> {
  let number = 0;
  for await (const { letter, label, pages, problem = null } of messagesOf(prepared, composition)) {
    print(
      describeMessage({
        ...letter,
        number: ++number,
        to: label,
        pages,
        problem,
        state: problem ? 'failed' : 'waiting',
      }),
    );
    if (problem) process.exitCode = 1;
  }
}

/** Stores the messages. They are sent once the report's database has been closed. */
export async function storeMailing(
  prepared: Prepared,
  composition: Composition & Selection,
  flags: ServerFlags,
): Promise<() => Promise<void>> {
  const sender = senderOf(flags);
  // A server that is set up wrongly is refused before any document is made.
  new Smtp(sender).close();
  const mailing = { account: sender.account, from: fromAddress(flags.from, sender) };
  const id = await Outbox.with((outbox) =>
    outbox.add(prepared.report.title ?? 'Report', mailing, messagesOf(prepared, composition)),
  );
  return () => Outbox.with((outbox) => sendAndReport(outbox, id, sender));
}

async function testFirst(prepared: Prepared, composition: Composition, flags: Flags): Promise<void> {
  const sender = senderOf(flags);
  const from = fromAddress(flags.from, sender);
  for await (const message of messagesOf(prepared, composition)) {
    if (message.problem) continue;
    await sendTest(sender, from, message);
    return print(`Sent a test to ${from.address}.`);
  }
  throw fault('There is no message that could be sent.', 'See why with --dry-run.');
}

export async function mail(file: string, flags: Flags): Promise<void> {
  const send = await withPrepared(file, flags, async (prepared) => {
    const { to, cc, bcc, subject, body, attachment, password, burst, format, dataOnly } = flags;
    const typed = Object.entries({ to, cc, bcc, subject, body, attachment, password, burst, format, dataOnly }).filter(
      ([, value]) => value !== undefined,
    );
    // A report may be a stranger's: when the user names the recipient, it adds none of its own.
    const defaults =
      to === undefined
        ? prepared.report.mail
        : { ...prepared.report.mail, cc: undefined, bcc: undefined, burst: undefined };
    const composition: Composition = { ...defaults, ...Object.fromEntries(typed) };
    if (!composition.to) throw new UsageError('Name the recipient with --to. The report stores none.');
    if (flags.dryRun) return listMessages(prepared, composition);
    return flags.test ? testFirst(prepared, composition, flags) : storeMailing(prepared, composition, flags);
  });
  await send?.();
}
