import { setTimeout as sleep } from 'node:timers/promises';
import { parseAddresses, type Address } from '../../shared/delivery/addresses.ts';
import { fault } from '../../shared/fault.ts';
import type { Sender } from './accounts.ts';
import { mimeOf, recipientsOf } from './message.ts';
import type { Outbox } from './outbox.ts';
import { ServerFault, Smtp } from './smtp.ts';

/** The pauses before each further round for the messages that met a passing failure. */
const BACK_OFF_MS = [1000, 3000, 9000];

export function fromAddress(text: string | undefined, { account }: Sender): Address {
  const [address] = parseAddresses(text || account.from || (account.user.includes('@') ? account.user : ''));
  if (address) return address;
  throw fault('The message has no sender.', "Give one with --from, or fill in the account's own address.");
}

/** Sends what waits in a mailing. What still waits afterwards can be resumed. */
export function sendMailing(
  outbox: Outbox,
  id: number,
  sender: Sender,
  onSettled: () => Promise<void> | void,
): Promise<void> {
  const smtp = new Smtp(sender);
  const { from } = outbox.mailing(id);
  const gap = sender.account.perMinute ? 60_000 / sender.account.perMinute : 0;
  const waiting = (): number[] =>
    outbox
      .messages(id)
      .filter(({ state }) => state === 'waiting')
      .map(({ number }) => number);
  let lastSent = -Infinity;

  async function round(): Promise<void> {
    for (const number of waiting()) {
      if (gap) await sleep(Math.max(0, lastSent + gap - performance.now()));
      await smtp.connect();
      const { letter, pdf } = outbox.content(id, number);
      const mime = await mimeOf(letter, pdf, from);
      lastSent = performance.now();
      outbox.record(id, number, { state: 'sending' });
      const outcome = await smtp.send(from.address, recipientsOf(letter), mime);
      outbox.record(id, number, outcome);
      if (outcome.halt) throw outcome.halt;
      if (outcome.state !== 'waiting') await onSettled();
    }
  }

  return outbox.owning(id, async () => {
    try {
      for (const pause of [...BACK_OFF_MS, undefined]) {
        await round().catch((error: unknown) => {
          if (!(error instanceof ServerFault && error.isPassing && pause)) throw error;
        });
        if (!pause || !waiting().length) return;
        await sleep(pause);
      }
    } finally {
      smtp.close();
    }
  });
}

/** Sends one message of a mailing to its sender, and to nobody else. */
export async function sendTest(
  sender: Sender,
  from: Address,
  { letter, pdf }: ReturnType<Outbox['content']>,
): Promise<void> {
  const smtp = new Smtp(sender);
  try {
    await smtp.connect();
    const { problem, halt } = await smtp.send(
      from.address,
      [from.address],
      await mimeOf({ ...letter, to: [from], cc: [], bcc: [], subject: `[Test] ${letter.subject}` }, pdf, from),
    );
    if (halt) throw halt;
    if (problem) throw fault(`The test was not delivered: ${problem}`);
  } finally {
    smtp.close();
  }
}
