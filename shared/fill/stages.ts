import type { Row } from '../values/value.ts';
import { takeRows, type Kept, type Shelf } from './shelf.ts';
import type { Batches } from './tape.ts';

export const BATCH_ROWS = 500;
const SORT_RUN_ROWS = 30_000;

export function* inBatches<T = Row>(rows: readonly T[]): Generator<T[]> {
  for (let at = 0; at < rows.length; at += BATCH_ROWS) yield rows.slice(at, at + BATCH_ROWS);
}

export async function* mapBatches(batches: Batches, change: (rows: Row[]) => Row[]): AsyncGenerator<Row[]> {
  for await (const rows of batches) yield change(rows);
}

export async function* firstRows(batches: Batches, count: number): AsyncGenerator<Row[]> {
  let left = count;
  for await (const rows of batches) {
    yield rows.slice(0, left);
    if ((left -= rows.length) <= 0) return;
  }
}

export async function* lastRows(batches: Batches, count: number, shelf: Shelf): AsyncGenerator<Row[]> {
  const tail: { kept: Kept; length: number }[] = [];
  let held = 0;
  for await (const rows of batches) {
    tail.push({ kept: shelf.keep(rows), length: rows.length });
    held += rows.length;
    while (held - tail[0]!.length >= count) {
      held -= tail[0]!.length;
      tail.shift()!.kept.drop();
    }
  }
  for (const [at, { kept }] of tail.entries()) yield takeRows(kept).slice(at ? 0 : Math.max(0, held - count));
}

/** A stable sort. Rows beyond memory are sorted in runs, which are shelved and then merged. */
export async function* sortRows(
  batches: Batches,
  compare: (a: Row, b: Row) => number,
  shelf: Shelf,
  runRows = SORT_RUN_ROWS,
): AsyncGenerator<Row[]> {
  const runs: Kept[][] = [];
  let gathered: Row[] = [];
  for await (const rows of batches) {
    for (const row of rows) gathered.push(row);
    if (gathered.length < runRows) continue;
    runs.push(Array.from(inBatches(gathered.sort(compare)), (batch) => shelf.keep(batch)));
    gathered = [];
    // An empty batch lets the reader attend to progress and to Cancel.
    yield [];
  }
  const rest = inBatches(gathered.sort(compare));
  yield* runs.length ? merge([...runs.map(unshelved), rest], compare) : rest;
}

function* unshelved(run: readonly Kept[]): Generator<Row[]> {
  for (const kept of run) yield takeRows(kept);
}

function* merge(runs: readonly Iterator<Row[]>[], compare: (a: Row, b: Row) => number): Generator<Row[]> {
  type Head = { readonly run: number; rows: Row[]; at: number };
  const order = (a: Head, b: Head): number => compare(a.rows[a.at]!, b.rows[b.at]!) || a.run - b.run;
  const heads = runs
    .map((batches, run): Head => ({ run, rows: batches.next().value ?? [], at: 0 }))
    .filter((head) => head.rows.length)
    .sort(order);
  let merged: Row[] = [];
  for (let head = heads.shift(); head; head = heads.shift()) {
    if (merged.push(head.rows[head.at++]!) === BATCH_ROWS) {
      yield merged;
      merged = [];
    }
    if (head.at === head.rows.length) [head.rows, head.at] = [runs[head.run]!.next().value ?? [], 0];
    if (!head.rows.length) continue;
    let [low, high] = [0, heads.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (order(heads[middle]!, head) < 0) low = middle + 1;
      else high = middle;
    }
    heads.splice(low, 0, head);
  }
  yield merged;
}

export async function* batched<T>(items: AsyncIterable<T>): AsyncGenerator<T[]> {
  let batch: T[] = [];
  for await (const item of items) {
    if (batch.push(item) < BATCH_ROWS) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}
