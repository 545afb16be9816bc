import { fault } from '../../../shared/fault.ts';
import { findNamed, sameName } from '../../../shared/names.ts';
import { SavedConnections, variableFor, type Passwords } from '../../data/saved.ts';
import { driverOfUrl, isServerUrl, parseAddress } from '../../data/servers/address.ts';
import { inHome } from '../../files/locations.ts';
import { openEmbedded } from './embedded.ts';
import type { Store } from './store.ts';

export const embeddedFile = (): string => inHome('jobs.db');

/** `queue` is the URL or the saved name of a PostgreSQL server. With none, it is this machine's own store. */
export async function openStore(queue: string | undefined, passwords: Passwords = {}): Promise<Store> {
  if (!queue) return openEmbedded(embeddedFile());
  const url = isServerUrl(queue) ? queue : new SavedConnections().list().find(({ name }) => sameName(name, queue))?.url;
  if (!url || driverOfUrl(url) !== 'postgres')
    throw fault(
      'A shared queue needs a PostgreSQL server.',
      'Give its address, as in postgres://user@host/database, or the name under which it is saved.',
    );
  const password = findNamed(passwords, queue) || process.env[variableFor('PASSWORD', 'queue')];
  return (await import('./shared.ts')).openShared(parseAddress(url, password));
}

export async function withStore<T>(queue: string | undefined, work: (store: Store) => Promise<T>): Promise<T> {
  const store = await openStore(queue ?? process.env.BANDWRIGHT_QUEUE);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
