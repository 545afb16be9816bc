import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import type { z } from 'zod';
import { saveFile } from './output.ts';
import { onFile } from './system-fault.ts';

/** A small JSON file of the user's. It is read afresh each time, since another process may have changed it. */
export class JsonStore<T> {
  readonly #file: string;
  readonly #schema: z.ZodType<T>;

  /** The schema must give every key a default. */
  constructor(file: string, schema: z.ZodType<T>) {
    this.#file = file;
    this.#schema = schema;
  }

  read(): T {
    return this.#load() ?? this.#schema.parse({});
  }

  update(change: (current: T) => T): void {
    const current = this.#load();
    // A file that cannot be understood is set aside, never overwritten.
    if (current === undefined && existsSync(this.#file)) renameSync(this.#file, `${this.#file}.${Date.now()}.damaged`);
    onFile('write', this.#file, () => mkdirSync(path.dirname(this.#file), { recursive: true, mode: 0o700 }));
    saveFile(this.#file, `${JSON.stringify(change(current ?? this.#schema.parse({})), null, 2)}\n`, 0o600);
  }

  #load(): T | undefined {
    if (!existsSync(this.#file)) return undefined;
    const text = onFile('read', this.#file, () => readFileSync(this.#file, 'utf8'));
    try {
      return this.#schema.parse(JSON.parse(text));
    } catch {
      return undefined;
    }
  }
}
