import { compositionSchema } from '../../shared/delivery/mailing.ts';
import { senderFromUrl } from '../mail/accounts.ts';
import { messagesOf } from '../mail/message.ts';
import { Outbox } from '../mail/outbox.ts';
import { fromAddress, sendMailing } from '../mail/send.ts';
import { running } from './running.ts';
import type { Library } from './types.ts';

export const mail: Library['mail'] = async (report, options) => {
  const sender = senderFromUrl(options.smtp);
  const composition = compositionSchema.strip().parse(options);
  const from = fromAddress(options.from, sender);
  const mailing = await running(report, options, 'pages', (prepared) =>
    Outbox.with((outbox) =>
      outbox.add(
        prepared.report.title ?? 'Report',
        { account: sender.account, from },
        messagesOf(prepared, composition),
      ),
    ),
  );
  return Outbox.with(async (outbox) => {
    await sendMailing(outbox, mailing, sender, () => options.signal?.throwIfAborted());
    return { mailing, messages: outbox.messages(mailing).map(({ to, state, problem }) => ({ to, state, problem })) };
  });
};
