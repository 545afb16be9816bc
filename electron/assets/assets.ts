import { unescape } from 'node:querystring';
import { isWebAddress, type Artwork, type Assets } from '../../shared/elements/image/assets.ts';
import { Fault, fault } from '../../shared/fault.ts';
import { LIMITS } from '../../shared/limits.ts';
import { memo } from '../../shared/memo.ts';
import { Access } from '../files/access.ts';
import { download } from '../files/download.ts';
import { collectBytes } from '../files/output.ts';
import { readBytes, readText } from '../files/read.ts';
import { Recording } from '../run/recording.ts';
import { decodeArtwork } from './decode.ts';

const KEPT = 200;
const BASE64 = /^[\w+/=\s]{40,}$/;

function caught<T>(step: () => T): T | Fault {
  try {
    return step();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

function dataOf(address: string): Buffer {
  const comma = address.indexOf(',');
  const data = address.slice(comma + 1);
  return address.slice(0, comma).endsWith(';base64') ? Buffer.from(data, 'base64') : Buffer.from(unescape(data));
}

/** The pictures and texts of one report, within what it may read. */
export function assetsIn(find: (named: string) => string, access: Access, recording?: Recording): Assets {
  const fetched = new Map<string, Artwork | Fault>();
  const named = memo(
    (source: string) =>
      caught(() => {
        if (source.startsWith('data:')) return decodeArtwork(dataOf(source), 'the embedded image');
        if (source.startsWith('<')) return decodeArtwork(Buffer.from(source), 'the image');
        if (BASE64.test(source)) return decodeArtwork(Buffer.from(source, 'base64'), 'the image');
        return decodeArtwork(readBytes(find(source), LIMITS.imageBytes), source);
      }),
    KEPT,
  );
  return {
    text: memo((file: string) => readText(find(file)), KEPT),
    artwork(source) {
      if (typeof source !== 'string') return decodeArtwork(source, 'the image');
      const found = isWebAddress(source) ? fetched.get(source) : named(source);
      if (found && !(found instanceof Fault)) return found;
      throw found ?? fault('An image from the web cannot depend on the page.', 'Keep it in a file instead.');
    },
    async fetch(address) {
      if (fetched.has(address)) return;
      const load = (): Promise<Buffer> =>
        collectBytes((output) => download(address, access, LIMITS.imageBytes, output.write));
      const bytes = await (recording?.download(address, load) ?? load()).catch((error: Fault) => error);
      // Those of page headers come first and are needed to the end, so it is the later ones that give way.
      if (fetched.size >= KEPT) fetched.delete([...fetched.keys()][KEPT / 2]!);
      fetched.set(
        address,
        bytes instanceof Error ? bytes : caught(() => decodeArtwork(bytes, new URL(address).pathname)),
      );
    },
  };
}
