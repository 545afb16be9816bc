import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseAddresses } from '../../../shared/delivery/addresses.ts';
import { fault } from '../../../shared/fault.ts';
import { safeFileName } from '../../files/file-names.ts';
import { inHome } from '../../files/locations.ts';
import type { Sender } from '../../mail/accounts.ts';
import { Outbox } from '../../mail/outbox.ts';
import type { CallsUnder, Handlers, Services } from '../services.ts';
import { titleOf } from './runs.ts';

/** The account as it is now, since the user may have mended it; or as it was, if it is gone. */
async function senderOf(mailing: number, { accounts }: Services): Promise<Sender> {
  const { account } = await Outbox.with((outbox) => outbox.mailing(mailing));
  return accounts.withSecrets(accounts.list().find(({ name }) => name === account.name) ?? account, {});
}

function newFolder({ scratchFile }: Services, id = randomUUID()): string {
  mkdirSync(scratchFile(id));
  return scratchFile(id);
}

export const mailHandlers: Handlers<CallsUnder<'mail' | 'outbox'>> = {
  'mail.accounts': (_, { accounts, host }) => ({
    accounts: accounts.list(),
    hasKeychain: host.keychain() !== undefined,
  }),
  'mail.saveAccount'({ account, secrets }, { accounts }) {
    if (parseAddresses(account.from).length !== 1)
      throw fault('The account needs one address to send from.', 'Fill in "Your address".');
    accounts.save(account, secrets);
  },
  'mail.testAccount': ({ id, account, secrets }, { accounts, workers }) =>
    workers.run('testAccount', accounts.withSecrets(account, secrets), { id }),
  'mail.removeAccount': ({ name }, { accounts }) => accounts.remove(name),
  'mail.prepare'({ id, run, account, composition, section }, services) {
    const { options, answers } = services.runNamed(run);
    return services.workers.run(
      'storeMailing',
      { options, answers, composition: { ...composition, section }, sender: services.accounts.sender(account) },
      services.tracked(id),
    );
  },
  async 'mail.draft'({ id, run: runId, composition }, services) {
    const run = services.runNamed(runId);
    const file = path.join(newFolder(services), `${safeFileName(titleOf(run))}.eml`);
    await services.workers.run(
      'draft',
      { options: run.options, answers: run.answers, composition, file },
      services.tracked(id),
    );
    await services.host.openFile(file);
  },
  'outbox.list': () => Outbox.with((outbox) => outbox.list()),
  'outbox.unsent': () =>
    existsSync(inHome('outbox.db'))
      ? Outbox.with((outbox) => outbox.list().reduce((sum, { counts }) => sum + counts.waiting, 0))
      : 0,
  'outbox.messages': ({ mailing }) => Outbox.with((outbox) => outbox.messages(mailing)),
  async 'outbox.document'({ mailing, number }, services) {
    const { pdf } = await Outbox.with((outbox) => outbox.content(mailing, number));
    const id = randomUUID();
    const file = path.join(newFolder(services, id), 'message.pdf');
    writeFileSync(file, pdf);
    services.documents.set(id, file);
    return { id, bytes: pdf.length };
  },
  async 'outbox.open'({ mailing, number }, services) {
    const { letter, pdf } = await Outbox.with((outbox) => outbox.content(mailing, number));
    const file = path.join(newFolder(services), letter.attachment);
    writeFileSync(file, pdf);
    await services.host.openFile(file);
  },
  'outbox.send': async ({ id, mailing }, services) =>
    services.workers.run('send', { mailing, sender: await senderOf(mailing, services) }, services.tracked(id)),
  async 'outbox.test'({ mailing, number }, services) {
    await services.workers.run('sendTest', { mailing, number, sender: await senderOf(mailing, services) });
    return (await Outbox.with((outbox) => outbox.mailing(mailing))).from.address;
  },
  'outbox.requeue': ({ mailing, number }) => Outbox.with((outbox) => outbox.requeue(mailing, number)),
  'outbox.remove': ({ mailing }) => Outbox.with((outbox) => outbox.remove(mailing)),
};
