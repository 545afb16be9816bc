import type { Output } from '../../files/output.ts';

const CHUNK = 1 << 16;

/** Gathers the many small pieces of a file into few writes. */
export class Chunks {
  readonly #output: Output;
  #bytes = Buffer.allocUnsafe(CHUNK);
  #length = 0;

  constructor(output: Output) {
    this.#output = output;
  }

  /** Each character of a string is one byte. */
  add(piece: string | Uint8Array): void {
    if (this.#length + piece.length > this.#bytes.length) {
      this.flush();
      this.#bytes = Buffer.allocUnsafe(Math.max(CHUNK, piece.length));
    }
    if (typeof piece === 'string') this.#bytes.write(piece, this.#length, 'latin1');
    else this.#bytes.set(piece, this.#length);
    this.#length += piece.length;
  }

  /** The output may keep what it is given, so those bytes are not used again. */
  flush(): void {
    if (this.#length) this.#output.write(this.#bytes.subarray(0, this.#length));
    this.#bytes = this.#bytes.subarray(this.#length);
    this.#length = 0;
  }
}
