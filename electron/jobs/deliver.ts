import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/fault.ts';
import { printable } from '../../shared/text/lines.ts';
import { MINUTE } from '../../shared/values/moment.ts';
import type { Passwords } from '../data/saved.ts';
import { collectBytes } from '../files/output.ts';
import type { Sender } from '../mail/accounts.ts';
import { mimeOf, recipientsOf } from '../mail/message.ts';
import { fromAddress } from '../mail/send.ts';
import { Smtp, type Outcome } from '../mail/smtp.ts';
import { choosePrinter, type Spooler } from '../print/spooler.ts';
import { holding, type Claim } from './attempts.ts';
import { filesOf, saveStored, type FileState, type StoredFile } from './files.ts';
import type { Use } from './request.ts';
import type { Store } from './store/store.ts';

/** What a worker knows, and a job does not. */
export interface Means {
  sender(account: string | undefined): Sender;
  spooler(): Spooler;
  passwords(): Passwords;
}

/** Sends what waits. Each message and printout is marked before it goes, so that no later attempt sends it again. */
async function send(store: Store, claim: Claim, means: Means, folder: string): Promise<void> {
  const mark =
    ({ job, number }: StoredFile, state: FileState, problem?: string) =>
    ({ sql }: Pick<Store, 'sql'>) =>
      sql(
        'update file set state = ?, problem = ? where job = ? and number = ?',
        state,
        problem ? printable(problem) : null,
        job,
        number,
      );
  let post: { sender: Sender; smtp: Smtp } | undefined;

  /** Does all that can fail without anything having gone. */
  async function ready(file: StoredFile): Promise<() => Promise<Outcome>> {
    const { use } = file;
    if (use.kind === 'print') {
      const [spooler, pdf] = [means.spooler(), path.join(folder, 'print.pdf')];
      const printer = await choosePrinter(spooler, use.settings.printer);
      await saveStored(file, pdf);
      return () =>
        spooler.submit({ ...use.printable, pdf }, { ...use.settings, printer }).then(
          () => ({ state: 'sent' }),
          (error: unknown) => ({ state: 'failed', problem: messageOf(error) }),
        );
    }
    const { letter } = use as Extract<Use, { kind: 'mail' }>;
    if (post?.sender.account.perMinute) await sleep(MINUTE / post.sender.account.perMinute);
    const sender = post?.sender ?? means.sender(claim.request.account);
    const { smtp } = (post ??= { sender, smtp: new Smtp(sender) });
    const from = fromAddress(claim.request.from, sender);
    const mime = await mimeOf(letter, await collectBytes(file.copyTo), from);
    await smtp.connect();
    return () => smtp.send(from.address, recipientsOf(letter), mime);
  }

  try {
    for (const file of await filesOf(store, claim.id, ['mail', 'print'], true)) {
      if (file.state !== 'waiting') continue;
      const go = await ready(file);
      await holding(store, claim, mark(file, 'sending'));
      const { state, problem, pending, halt } = await go();
      if (pending && file.use.kind === 'mail') {
        const use: Use = { kind: 'mail', letter: { ...file.use.letter, pending } };
        await store.sql(
          'update file set purpose = ? where job = ? and number = ?',
          JSON.stringify(use),
          file.job,
          file.number,
        );
      }
      await mark(file, state, problem)(store);
      if (halt) throw halt;
    }
  } finally {
    post?.smtp.close();
  }
}

function fateOf({ state, use }: StoredFile): string {
  if (state === 'unknown') return 'may have arrived, and is not sent again';
  return state === 'sent' || (use.kind === 'mail' && use.letter.pending) ? 'did not reach all' : 'did not go';
}

/** Gives what did not arrive, and whether a later attempt could help. */
export async function deliverJob(
  store: Store,
  claim: Claim,
  means: Means,
  folder: string,
): Promise<{ problem?: string; mayPass?: boolean }> {
  // A file that is written twice is the same file, so these need no mark of their own.
  for (const file of await filesOf(store, claim.id, ['document', 'file'], true))
    if (file.state === 'waiting' && 'target' in file.use) await saveStored(file, file.use.target!);
  await store.sql("update file set state = 'sent' where job = ? and kind in ('document', 'file')", claim.id);
  await send(store, claim, means, folder);
  const left = (await filesOf(store, claim.id, ['mail', 'print'], true)).filter(
    ({ state, problem }) => state !== 'sent' || problem,
  );
  const lines = left.map((file) => `${file.name} ${fateOf(file)}: ${file.problem}`);
  return left.length ? { problem: lines.join('\n'), mayPass: left.some(({ state }) => state === 'waiting') } : {};
}
