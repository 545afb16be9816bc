import { existsSync } from 'node:fs';
import { fault } from '../../shared/fault.ts';
import { Runner } from '../jobs/runner.ts';
import { embeddedFile, openStore } from '../jobs/store/open.ts';
import type { Store } from '../jobs/store/store.ts';
import { senderFromUrl, type Accounts, type Sender } from '../mail/accounts.ts';
import { spoolerOf } from './handlers/printing.ts';
import { Services } from './services.ts';

function usualSender(accounts: Accounts): Sender {
  const [url, first] = [process.env.BANDWRIGHT_SMTP, accounts.list()[0]];
  if (url) return senderFromUrl(url);
  if (first) return accounts.sender(first.name);
  throw fault(
    'This job sends mail, but the studio has no mail account.',
    'Add one under Mail accounts, and retry the job.',
  );
}

/** The studio's jobs. It works through this machine's own store, and only submits to and watches a shared one. */
export class Background {
  readonly #services: Services;
  readonly #stores = new Map<string, Promise<Store>>();
  #runner: Runner | undefined;
  #isStopped = false;
  /** Why the runner cannot go on, if it cannot. */
  trouble: unknown;

  constructor(services: Services) {
    this.#services = services;
  }

  /** Takes up what waits from earlier. */
  start(): void {
    if (existsSync(embeddedFile())) this.#open('').catch((error: unknown) => (this.trouble = error));
  }

  async with<T>(work: (store: Store) => Promise<T>): Promise<T> {
    return work(await this.#open(this.#services.settings.general.jobs.queue ?? ''));
  }

  wake(): void {
    this.#runner?.wake();
  }

  stop(): void {
    this.#isStopped = true;
    this.#runner?.stop();
  }

  #open(queue: string): Promise<Store> {
    if (!this.#stores.has(queue)) {
      const opening = openStore(queue, this.#services.servers.passwords());
      this.#stores.set(queue, opening);
      opening.then(
        (store) => (queue || this.#isStopped ? undefined : this.#run(store)),
        () => this.#stores.delete(queue),
      );
    }
    return this.#stores.get(queue)!;
  }

  #run(store: Store): Promise<void> {
    const { settings, accounts, servers } = this.#services;
    this.#runner = new Runner(store, {
      concurrency: () => settings.general.jobs.concurrency,
      sender: (account) => (account ? accounts.sender(account) : usualSender(accounts)),
      spooler: () => spoolerOf(this.#services),
      passwords: () => servers.passwords(),
      onTrouble: (error) => (this.trouble = error),
    });
    return this.#runner.run();
  }
}
