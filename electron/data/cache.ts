import { createHash } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import type { RowSource } from '../../shared/fill/plan.ts';
import type { Batches } from '../../shared/fill/tape.ts';
import { DAY, SECOND } from '../../shared/values/moment.ts';
import { keyOf, type Row } from '../../shared/values/value.ts';
import { inHome } from '../files/locations.ts';
import { writeAtomically, type Output } from '../files/output.ts';
import { decodeRows, encodeRows } from '../files/stored-rows.ts';
import { onFile } from '../files/system-fault.ts';

type Write = (output: Output) => Promise<void>;

const FOLDER = (): string => inHome('cache');
const ENTRY = /^[\da-f]{64}-(\d+)$/;

const isFresh = (mtimeMs: number, seconds: number): boolean => Math.abs(Date.now() - mtimeMs) < seconds * 1000;

/** Each entry is named by its key and its lifetime, so any process can sweep. */
function sweep(): void {
  for (const name of readdirSync(FOLDER())) {
    const file = path.join(FOLDER(), name);
    const { mtimeMs = 0 } = statSync(file, { throwIfNoEntry: false }) ?? {};
    // A killed run may have left a draft.
    const seconds = ENTRY.exec(name)?.[1] ?? (name.endsWith('.tmp') ? DAY / SECOND : Infinity);
    if (!isFresh(mtimeMs, Number(seconds))) rmSync(file, { force: true });
  }
}

/** An entry is its batches, each after its length. An open file stays whole even if another process replaces it. */
function* replay(descriptor: number): Generator<Row[]> {
  for (const head = Buffer.alloc(4); readSync(descriptor, head);) {
    const bytes = Buffer.allocUnsafe(head.readUInt32BE());
    readSync(descriptor, bytes);
    yield decodeRows(bytes);
  }
}

async function writeBatches(batches: Batches, output: Output): Promise<void> {
  for await (const rows of batches) {
    const [head, bytes] = [Buffer.alloc(4), encodeRows(rows)];
    head.writeUInt32BE(bytes.length);
    output.write(Buffer.concat([head, bytes]));
  }
}

function openFresh(file: string, seconds: number): number | undefined {
  try {
    const descriptor = openSync(file, 'r');
    return isFresh(fstatSync(descriptor).mtimeMs, seconds) ? descriptor : void closeSync(descriptor);
  } catch {
    return undefined;
  }
}

async function openEntry(key: string, seconds: number, refreshes: boolean, write: Write): Promise<number> {
  const file = path.join(FOLDER(), `${createHash('sha256').update(key).digest('hex')}-${seconds}`);
  const descriptor = refreshes ? undefined : openFresh(file, seconds);
  if (descriptor !== undefined) return descriptor;
  onFile('write', FOLDER(), () => mkdirSync(FOLDER(), { recursive: true, mode: 0o700 }));
  sweep();
  await writeAtomically(file, write);
  return onFile('read', file, () => openSync(file, 'r'));
}

/** The columns of a download are known only from its bytes, so those are what is kept. */
export function cachedBytes(address: string, seconds: number, refreshes: boolean, fetch: Write): Write {
  return async (output) => {
    const fd = await openEntry(address, seconds, refreshes, fetch);
    for await (const chunk of createReadStream('', { fd })) output.write(chunk);
  };
}

/** With `refreshes`, each entry is made afresh the first time that this run wants it. */
export function cached(source: RowSource, seconds: number, refreshes: boolean): RowSource {
  const refreshed = new Set<string>();
  return {
    ...source,
    async *open(values) {
      const key = JSON.stringify([source.identity, values.map(keyOf)]);
      const isStale = refreshes && !refreshed.has(key);
      const descriptor = await openEntry(key, seconds, isStale, (output) => writeBatches(source.open(values), output));
      if (isStale) refreshed.add(key);
      try {
        yield* replay(descriptor);
      } finally {
        closeSync(descriptor);
      }
    },
  };
}
