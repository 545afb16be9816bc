import { once } from 'node:events';
import {
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { fault } from '../../shared/fault.ts';
import { onFile, systemFault } from './system-fault.ts';

/** Takes the bytes of a document. */
export interface Output {
  write(bytes: Uint8Array): void;
  /** Resolves when it can take more. */
  drain?(): Promise<void>;
}

const unfinished = new Set<string>();
let drafts = 0;
let onDraft: ((folder: string) => void) | undefined;

/** Tells of each folder that gets a draft, so that another process can tidy up after this one is killed. */
export function watchDrafts(listener: (folder: string) => void): void {
  onDraft = listener;
}

const draftPrefix = (pid: number): string => `.bandwright-${pid}-`;

export function removeDrafts(folder: string, pid: number): void {
  try {
    for (const name of readdirSync(folder)) if (name.startsWith(draftPrefix(pid))) rmSync(path.join(folder, name));
  } catch {
    // The folder may be gone already, and a hidden file that stays does no harm.
  }
}

process.on('exit', () => unfinished.forEach((file) => rmSync(file, { force: true })));

/** A file that is written beside its target and renamed, so that a failure leaves the old one whole. */
class Draft implements Output {
  readonly #name: string;
  readonly #target: string;
  readonly #draft: string | undefined;
  readonly #descriptor: number;
  #isClosed = false;

  constructor(name: string, mode?: number) {
    const existing = statSync(name, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw fault(`Cannot write ${name}: it is a folder.`, 'Name a file.');
    this.#name = name;
    this.#target = existing?.isFile() ? realpathSync(name) : name;
    // A device or a pipe cannot be replaced, only written to.
    this.#draft =
      existing && !existing.isFile()
        ? undefined
        : path.join(path.dirname(this.#target), `${draftPrefix(process.pid)}${Date.now()}-${drafts++}.tmp`);
    if (this.#draft) onDraft?.(path.dirname(this.#draft));
    this.#descriptor = openSync(this.#draft ?? name, this.#draft ? 'wx' : 'w', existing?.mode ?? mode);
    if (this.#draft) unfinished.add(this.#draft);
  }

  write(bytes: Uint8Array): void {
    onFile('write', this.#name, () => writeFileSync(this.#descriptor, bytes));
  }

  commit(isDurable: boolean): void {
    onFile('write', this.#name, () => {
      if (isDurable && this.#draft) fsyncSync(this.#descriptor);
      this.#close();
      if (this.#draft) renameSync(this.#draft, this.#target);
    });
    unfinished.delete(this.#draft!);
  }

  discard(): void {
    this.#close();
    if (unfinished.delete(this.#draft!)) rmSync(this.#draft!, { force: true });
  }

  #close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    closeSync(this.#descriptor);
  }
}

export async function writeAtomically<T>(file: string, write: (output: Output) => Promise<T>): Promise<T> {
  const draft = onFile('write', file, () => new Draft(file));
  try {
    const result = await write(draft);
    draft.commit(false);
    return result;
  } finally {
    draft.discard();
  }
}

/** For what cannot be made again, so it waits for the disk. */
export function saveFile(file: string, content: string | Uint8Array, mode?: number): void {
  const draft = onFile('write', file, () => new Draft(file, mode));
  try {
    draft.write(typeof content === 'string' ? Buffer.from(content) : content);
    draft.commit(true);
  } finally {
    draft.discard();
  }
}

export function streamOutput(stream: Writable, name: string): Required<Output> {
  let failure: unknown;
  stream.on('error', (error) => (failure = error));
  return {
    write: (bytes) => void (failure ?? stream.write(bytes)),
    async drain() {
      if (!failure && stream.writableNeedDrain) await once(stream, 'drain').catch(() => undefined);
      if (failure) throw systemFault(failure, 'write', name);
    },
  };
}

export async function collectBytes(write: (output: Output) => Promise<unknown>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  await write({ write: (bytes) => void chunks.push(bytes) });
  return Buffer.concat(chunks);
}
