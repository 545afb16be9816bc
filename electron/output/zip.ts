import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import type { Output } from '../files/output.ts';

const CHUNK = 1 << 18;

/** Each chunk is deflated by itself and flushed, which joins into one valid stream at the speed of the native library. */
class DeflatedEntry extends ZipPassThrough {
  override compression = 8;

  protected override process(chunk: Uint8Array, isLast: boolean): void {
    this.ondata(
      null,
      deflateRawSync(chunk, { level: 2, finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH }),
      isLast,
    );
  }
}

export interface Part {
  write(text: string): void;
  end(): void;
}

/** A part that is added while another is open waits in memory for its turn. */
export class ZipWriter {
  readonly #zip: Zip;

  constructor(output: Output) {
    this.#zip = new Zip((error, bytes) => {
      if (error) throw error;
      output.write(bytes);
    });
  }

  open(name: string): Part {
    const entry = new DeflatedEntry(name);
    let pending = '';
    const push = (isLast: boolean): void => void (entry.push(Buffer.from(pending), isLast), (pending = ''));
    this.#zip.add(entry);
    return { write: (text) => void ((pending += text).length > CHUNK && push(false)), end: () => push(true) };
  }

  add(name: string, content: string | Uint8Array): void {
    const entry = new DeflatedEntry(name);
    this.#zip.add(entry);
    entry.push(typeof content === 'string' ? Buffer.from(content) : content, true);
  }

  end(): void {
    this.#zip.end();
  }
}
