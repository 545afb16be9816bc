import { text, type Kit, type Reference } from './kit.ts';

interface Entry {
  readonly reference: Reference;
  last: Entry | undefined;
  count: number;
}

/** Writes bookmarks as they come. Only the open branch stays in memory. */
export class Outline {
  readonly #kit: Kit;
  #branch: Entry[] = [];

  constructor(kit: Kit) {
    this.#kit = kit;
  }

  add(title: string, level: number, destination: unknown[]): void {
    if (!this.#branch.length)
      this.#branch = [{ reference: this.#kit.reserve({ Type: 'Outlines' }), last: undefined, count: 0 }];
    const depth = Math.min(level + 1, this.#branch.length);
    const parent = this.#branch[depth - 1]!;
    const reference = this.#kit.reserve({
      Title: text(title),
      Parent: parent.reference,
      Dest: destination,
      Prev: parent.last?.reference,
    });
    if (parent.last) parent.last.reference.data.Next = reference;
    else parent.reference.data.First = reference;
    this.#closeFrom(depth);
    parent.last = { reference, last: undefined, count: 0 };
    parent.count++;
    this.#branch.push(parent.last);
  }

  end(): void {
    if (this.#branch[0])
      Object.assign(this.#kit.catalog, { Outlines: this.#branch[0].reference, PageMode: 'UseOutlines' });
    this.#closeFrom(0);
  }

  #closeFrom(depth: number): void {
    while (this.#branch.length > depth) {
      const { reference, last, count } = this.#branch.pop()!;
      // A negative count folds an entry up.
      if (last) Object.assign(reference.data, { Last: last.reference, Count: this.#branch.length ? -count : count });
      this.#kit.finish(reference);
    }
  }
}
