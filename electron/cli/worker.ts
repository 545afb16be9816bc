import { messageOf } from '../../shared/fault.ts';
import { Runner } from '../jobs/runner.ts';
import { withStore } from '../jobs/store/open.ts';
import { senderOf, type ServerFlags } from './mailing.ts';
import { spooler } from '../print/system-spooler.ts';
import { showWarning, tell } from './terminal.ts';

interface Flags extends ServerFlags {
  readonly queue?: string;
  readonly drain?: boolean;
  readonly concurrency: number;
}

/** A job that fails is no failure of the worker, whose exit stays 0. */
export function worker(flags: Flags): Promise<void> {
  let lastTrouble = '';
  return withStore(flags.queue, (store) =>
    new Runner(store, {
      concurrency: () => flags.concurrency,
      sender: (account) => senderOf({ ...flags, account: account ?? flags.account }),
      spooler: () => spooler,
      passwords: () => ({}),
      onEnd({ id, parent, part, title }, problem) {
        const share = part ? `, documents ${part.from + 1} to ${part.from + part.names.length}` : '';
        lastTrouble = '';
        tell(`Job ${parent ?? id} (${title})${share}: ${problem ?? 'made'}`);
      },
      onTrouble(error) {
        if (lastTrouble !== (lastTrouble = messageOf(error))) showWarning({ message: lastTrouble });
      },
    }).run(flags.drain),
  );
}
