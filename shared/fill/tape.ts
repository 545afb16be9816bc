import type { Row } from '../values/value.ts';
import type { Kept, Shelf } from './shelf.ts';

export type Batches = AsyncIterable<Row[]> | Iterable<Row[]>;

/**
 * The rows of one list over a whole run. While a mark is set it records what it reads,
 * so that reading ahead never runs a query twice.
 */
export class Tape {
  readonly #shelf: Shelf;
  /** Undefined marks the end of one run of the list. */
  #recorded: (Kept | undefined)[] = [];
  #at = 0;
  #marks = 0;
  #live: AsyncIterator<Row[]> | Iterator<Row[]> | undefined;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** The next batch, which is never empty, or undefined at the end of this run of the list. */
  async next(open: () => Batches): Promise<Row[] | undefined> {
    if (this.#at < this.#recorded.length) return this.#replay();
    const rows = await this.#read(open);
    if (this.#marks) this.#at = this.#recorded.push(rows && this.#shelf.keep(rows));
    return rows;
  }

  /** Returns the way back to this point. */
  mark(): () => void {
    const at = this.#at;
    this.#marks++;
    return () => {
      this.#marks--;
      this.#at = at;
    };
  }

  async close(): Promise<void> {
    await this.#live?.return?.();
  }

  #replay(): Row[] | undefined {
    const kept = this.#recorded[this.#at++];
    if (!this.#marks) {
      kept?.drop();
      this.#recorded[this.#at - 1] = undefined;
      if (this.#at === this.#recorded.length) [this.#recorded, this.#at] = [[], 0];
    }
    return kept?.read();
  }

  async #read(open: () => Batches): Promise<Row[] | undefined> {
    if (!this.#live) {
      const batches = open();
      this.#live = Symbol.asyncIterator in batches ? batches[Symbol.asyncIterator]() : batches[Symbol.iterator]();
    }
    for (;;) {
      const { done, value } = await this.#live.next();
      if (done) return (this.#live = undefined);
      if (value.length) return value;
    }
  }
}
