import { describeCounts, type MessageSummary } from '../../shared/delivery/mailing.ts';
import { Fault, fault } from '../../shared/fault.ts';
import { Accounts, secretsFromEnvironment, senderFromUrl, type Sender } from '../mail/accounts.ts';
import type { Mailing, Outbox } from '../mail/outbox.ts';
import { sendMailing } from '../mail/send.ts';
import { Pace } from '../run/pace.ts';
import { print, showError, showProgress } from './terminal.ts';

export interface ServerFlags {
  readonly smtp?: string;
  readonly account?: string;
  readonly from?: string;
  readonly rate?: number;
}

/** A mailing that is resumed goes through the server that it began with, unless the flags or the environment name another. */
export function senderOf({ smtp, account, rate }: ServerFlags, earlier?: Mailing): Sender {
  const accounts = new Accounts();
  const [only, ...others] = accounts.list();
  const url = smtp ?? (account ? undefined : process.env.BANDWRIGHT_SMTP);
  const name = account ?? (others.length || earlier ? undefined : only?.name);
  const sender = url
    ? senderFromUrl(url)
    : name
      ? accounts.sender(name)
      : earlier && { account: earlier.account, secrets: secretsFromEnvironment() };
  if (!sender)
    throw fault(
      'No mail server is named.',
      'Give one with --smtp URL or BANDWRIGHT_SMTP, or a saved account with --account NAME.',
    );
  return {
    ...sender,
    account: { ...sender.account, perMinute: rate ?? earlier?.account.perMinute ?? sender.account.perMinute },
  };
}

export function describeMessage({ number, to, subject, attachment, pages, state, problem }: MessageSummary): string {
  return [
    number,
    state,
    to,
    subject,
    pages ? `${attachment}, ${pages} ${pages === 1 ? 'page' : 'pages'}` : attachment,
    problem,
  ]
    .filter(Boolean)
    .join('\t');
}

/** Sends a mailing, and closes with a summary. All that did not arrive is an error. */
export async function sendAndReport(outbox: Outbox, id: number, sender: Sender): Promise<void> {
  const pace = new Pace(showProgress);
  try {
    await sendMailing(outbox, id, sender, () => (pace.documents++, pace.breathe(0)));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    error.problems.forEach(showError);
  }
  for (const { number, to, subject, state, problem } of outbox.messages(id)) {
    if (!problem) continue;
    const cure =
      state === 'unknown'
        ? `It may have arrived. To send it anyway: bandwright outbox ${id} --again ${number}`
        : undefined;
    showError({ message: `Message ${number} to ${to || 'nobody'} ("${subject}"): ${problem}`, cure });
  }
  const { counts } = outbox.list(id)[0]!;
  print(`Mailing ${id}: ${describeCounts(counts)}.`);
  if (counts.waiting)
    showError({
      message: `${counts.waiting} ${counts.waiting === 1 ? 'message is' : 'messages are'} still in the outbox.`,
      cure: `Go on with: bandwright outbox ${id} --resume`,
    });
}
