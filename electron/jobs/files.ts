import { createReadStream, mkdirSync } from 'node:fs';
import path from 'node:path';
import { fault } from '../../shared/fault.ts';
import { distinctNames } from '../delivery/files.ts';
import { safeFileName } from '../files/file-names.ts';
import { writeAtomically, type Output } from '../files/output.ts';
import { onFile } from '../files/system-fault.ts';
import type { Claim } from './attempts.ts';
import type { MadeFile, Use } from './request.ts';
import type { Store } from './store/store.ts';

const CHUNK_BYTES = 2 ** 20;

export interface Packed extends MadeFile {
  readonly start: number;
  readonly size: number;
}

/** `unknown`: it was on its way when its worker ended. */
export type FileState = 'waiting' | 'sending' | 'sent' | 'failed' | 'unknown';

export interface StoredFile {
  readonly job: number;
  readonly number: number;
  readonly name: string;
  readonly use: Use;
  readonly state: FileState;
  readonly problem: string | null;
  copyTo(output: Output): Promise<void>;
}

/** Stores the files of one attempt end to end, in chunks. They count only once the attempt is recorded as made. */
export async function pack({ sql }: Store, { id, attempt }: Claim, files: readonly MadeFile[]): Promise<Packed[]> {
  const packed: Packed[] = [];
  let [held, size, number] = [[] as Buffer[], 0, 0];
  const flush = async (): Promise<void> => {
    const bytes = Buffer.concat(held);
    held = [bytes.subarray(CHUNK_BYTES)];
    await sql('insert into chunk values (?, ?, ?, ?)', id, attempt, number++, bytes.subarray(0, CHUNK_BYTES));
  };
  for (const file of files) {
    const start = size;
    for await (const bytes of createReadStream(file.path) as AsyncIterable<Buffer>) {
      held.push(bytes);
      size += bytes.length;
      if (size >= (number + 1) * CHUNK_BYTES) await flush();
    }
    packed.push({ ...file, start, size: size - start });
  }
  await flush();
  return packed;
}

/** The files of a job, and unless it is asked for alone, those of its parts, in order. */
export async function filesOf(
  { sql }: Store,
  id: number,
  kinds: readonly Use['kind'][],
  isAlone = false,
): Promise<StoredFile[]> {
  const rows = await sql<
    Omit<StoredFile, 'use' | 'copyTo'> & { made: number; purpose: string; start: number; size: number }
  >(
    `select file.*, made from file join job on job.id = file.job
     where (id = ? or parent = ?) and kind in (${kinds.map(() => '?').join()}) order by id, number`,
    id,
    isAlone ? 0 : id,
    ...kinds,
  );
  let last: { key: string; bytes: Buffer } | undefined;
  async function chunk(job: number, attempt: number, number: number): Promise<Buffer> {
    const key = `${job} ${number}`;
    if (last?.key === key) return last.bytes;
    const [found] = await sql<{ bytes: Buffer }>(
      'select bytes from chunk where job = ? and attempt = ? and number = ?',
      job,
      attempt,
      number,
    );
    if (!found) throw fault(`Job ${id} has been removed.`);
    last = { key, ...found };
    return found.bytes;
  }
  return rows.map(({ purpose, made, start, size, ...file }) => ({
    ...file,
    use: JSON.parse(purpose),
    async copyTo(output) {
      for (let at = start; at < start + size; at += CHUNK_BYTES - (at % CHUNK_BYTES)) {
        const bytes = await chunk(file.job, made, Math.floor(at / CHUNK_BYTES));
        output.write(bytes.subarray(at % CHUNK_BYTES).subarray(0, start + size - at));
        await output.drain?.();
      }
    },
  }));
}

export function saveStored(file: StoredFile, target: string): Promise<void> {
  onFile('write', target, () => mkdirSync(path.dirname(target), { recursive: true }));
  return writeAtomically(target, (output) => file.copyTo(output));
}

/** Writes a job's documents into a folder, and gives their paths. */
export async function saveDocuments(store: Store, id: number, folder: string): Promise<string[]> {
  const [distinct, saved] = [distinctNames(), [] as string[]];
  for (const file of await filesOf(store, id, ['document'])) {
    saved.push(distinct(path.join(folder, safeFileName(file.name))));
    await saveStored(file, saved.at(-1)!);
  }
  return saved;
}

export const recordingIn = (folder: string): string => path.join(folder, 'recording');

export async function unpackRecording(store: Store, id: number, folder: string): Promise<void> {
  for (const file of await filesOf(store, id, ['recording'], true))
    await saveStored(file, path.join(folder, safeFileName(file.name)));
}
