import { sameKey, type Row, type Value } from '../values/value.ts';
import { BATCH_ROWS } from './stages.ts';
import type { Batches } from './tape.ts';

export interface Slice {
  readonly rows: Row[];
  /** The outermost level that ends with these rows: 0 is the list, 1 the first key. */
  readonly endingLevel: number;
}

/** Cuts rows wherever one of their keys changes. A long group comes in several slices. */
export async function* slices(batches: Batches, keysOf: (row: Row) => readonly Value[]): AsyncGenerator<Slice> {
  let rows: Row[] = [];
  let keys: readonly Value[] = [];
  for await (const batch of batches) {
    for (const row of batch) {
      const next = keysOf(row);
      const changed = keys.findIndex((key, at) => !sameKey(key, next[at]!));
      if (rows.length && (changed >= 0 || rows.length === BATCH_ROWS)) {
        yield { rows, endingLevel: changed < 0 ? Infinity : changed + 1 };
        rows = [];
      }
      rows.push(row);
      keys = next;
    }
  }
  if (rows.length) yield { rows, endingLevel: 0 };
}
