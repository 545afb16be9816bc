import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Spill } from '../../shared/fill/shelf.ts';
import { onFile } from './system-fault.ts';

/** A temporary file for rows that do not fit in memory. It is made on first use. */
export class SpillFile implements Spill {
  #folder = tmpdir();
  #descriptor: number | undefined;
  #size = 0;

  write(rows: unknown[][]): () => unknown[][] {
    const bytes = serialize(rows);
    this.#append(bytes);
    return this.#reader(this.#size - bytes.length, bytes.length);
  }

  close(): void {
    if (this.#descriptor === undefined) return;
    closeSync(this.#descriptor);
    this.#descriptor = undefined;
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #append(bytes: Buffer): void {
    onFile('write', `temporary rows in ${tmpdir()}`, () => writeFileSync((this.#descriptor ??= this.#open()), bytes));
    this.#size += bytes.length;
  }

  #reader(position: number, length: number): () => unknown[][] {
    return () => {
      const bytes = Buffer.allocUnsafe(length);
      readSync(this.#descriptor!, bytes, 0, length, position);
      return deserialize(bytes) as unknown[][];
    };
  }

  #open(): number {
    this.#folder = mkdtempSync(path.join(tmpdir(), 'bandwright-'));
    const descriptor = openSync(path.join(this.#folder, 'rows'), 'w+', 0o600);
    // Where an open file can lose its name, not even a killed run leaves it behind.
    if (process.platform !== 'win32') rmSync(this.#folder, { recursive: true });
    return descriptor;
  }
}
