import { describeCounts } from '../../shared/delivery/mailing.ts';
import { Outbox } from '../mail/outbox.ts';
import { describeMessage, sendAndReport, senderOf, type ServerFlags } from './mailing.ts';
import { UsageError } from './options.ts';
import { print } from './terminal.ts';

interface Flags extends ServerFlags {
  readonly resume?: boolean;
  readonly again?: number;
  readonly remove?: boolean;
}

export function outbox(id: number | undefined, flags: Flags): Promise<void> {
  return Outbox.with(async (box) => {
    if (id === undefined) {
      if (flags.resume || flags.again || flags.remove)
        throw new UsageError('Name the mailing by its number. They are listed by: bandwright outbox');
      return box
        .list()
        .forEach(({ id: number, created, title, counts }) =>
          print([number, created.slice(0, 16).replace('T', ' '), title, describeCounts(counts)].join('\t')),
        );
    }
    const mailing = box.mailing(id);
    if (flags.remove) return box.remove(id);
    if (flags.again) box.requeue(id, flags.again);
    return flags.resume || flags.again
      ? sendAndReport(box, id, senderOf(flags, mailing))
      : box.messages(id).map(describeMessage).forEach(print);
  });
}
