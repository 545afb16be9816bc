import { Fault, fault, messageOf } from '../../shared/fault.ts';
import { Access } from './access.ts';

const WAIT_MS = 60_000;

/** Fetches an address that a report names, if the user has allowed that. Messages leave out its query, which may hold a key. */
export async function download(
  address: string,
  access: Access,
  limit: number,
  write: (bytes: Uint8Array) => void,
): Promise<void> {
  if (!URL.canParse(address)) throw fault(`"${address.slice(0, 80)}" is not a web address.`, 'Check its spelling.');
  const url = access.url(new URL(address));
  try {
    const { ok, status, body } = await fetch(url, { signal: AbortSignal.timeout(WAIT_MS) });
    let size = 0;
    if (!ok) throw new Error(`the server answered ${status}`);
    for await (const chunk of body ?? []) {
      if ((size += chunk.length) > limit) throw new Error(`it is larger than ${limit / 1e6} MB`);
      write(chunk);
    }
  } catch (error) {
    if (error instanceof Fault) throw error;
    const reason = messageOf((error as Error).cause ?? error).replaceAll(address, '');
    throw fault(`Cannot fetch ${url.origin}${url.pathname}: ${reason}.`, 'Check the address, and the network.');
  }
}
