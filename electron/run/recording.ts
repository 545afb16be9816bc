import {
  closeSync,
  copyFileSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { Fault, fault } from '../../shared/fault.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { LIMITS } from '../../shared/limits.ts';
import { Moment } from '../../shared/values/moment.ts';
import { keyOf, type Row, type Value } from '../../shared/values/value.ts';
import { decodeRows, encodeRows } from '../files/stored-rows.ts';
import { onFile } from '../files/system-fault.ts';

interface Take {
  /** The position and the length of each batch. */
  readonly batches: number[];
  isWhole: boolean;
}

/** Jobs keep this for years, so a change needs a migration. */
interface Index {
  /** Milliseconds without a zone. */
  readonly now: number;
  readonly sources: Map<string, Omit<RowSource, 'open'>>;
  readonly takes: Map<string, Take>;
  /** Where each file was, and the name of its copy. */
  readonly files: Map<string, { readonly file: string; readonly copy: string }>;
}

/** A file that a report names. */
export interface Found {
  readonly file: string;
  /** Where to read it. */
  readonly content: string;
}

function readIndex(file: string): Index {
  const { now, sources, takes, files } = JSON.parse(readFileSync(file, 'utf8'));
  return { now, sources: new Map(sources), takes: new Map(takes), files: new Map(files) };
}

const indexText = (index: Index): string =>
  JSON.stringify(index, (_, value) => (value instanceof Map ? [...value] : value));

/** All that one run read, kept in a folder, so that later documents show exactly what that run showed. */
export class Recording {
  readonly #folder: string;
  readonly #descriptor: number;
  readonly #index: Index;
  /** A recording that exists is only read, so that several processes can share it. */
  readonly #isNew: boolean;
  readonly #isSealed: boolean;
  #size = 0;

  /** What a sealed one lacks is a fault. Any other reads it afresh. */
  constructor(folder: string, now: Moment, isSealed: boolean) {
    const index = path.join(folder, 'rows.index');
    [this.#folder, this.#isNew, this.#isSealed] = [folder, !existsSync(index), isSealed];
    this.#index = this.#isNew
      ? { now: now.wall, sources: new Map(), takes: new Map(), files: new Map() }
      : readIndex(index);
    this.#descriptor = onFile('write', folder, () =>
      openSync(path.join(folder, 'rows'), this.#isNew ? 'w+' : 'r', 0o600),
    );
  }

  get now(): Moment {
    return new Moment('datetime', this.#index.now);
  }

  /** A source that has been recorded is opened only if rows are wanted that were not. */
  async source(key: string, open: () => Promise<RowSource | Fault>): Promise<RowSource | Fault> {
    let known = this.#index.sources.get(key);
    if (!known) {
      const source = this.#isSealed ? notKept('this dataset') : await open();
      if (source instanceof Fault) return source;
      known = {
        columns: source.columns,
        binds: source.binds.map(({ name, qualifier, start, end }) => ({ name, qualifier, start, end })),
        identity: source.identity,
      };
      this.#index.sources.set(key, known);
    }
    return { ...known, open: (values) => this.#rows(key, values, open) };
  }

  file(key: string, find: () => string): Found {
    const kept = this.#index.files.get(key);
    if (kept) return { file: kept.file, content: this.#isNew ? kept.file : path.join(this.#folder, kept.copy) };
    if (this.#isSealed) throw notKept(key.split('\0').at(-1)!);
    const file = find();
    const stats = onFile('read', file, () => statSync(file));
    if (stats.isFile() && stats.size <= LIMITS.imageBytes) this.#keep(key, file, (copy) => copyFileSync(file, copy));
    return { file, content: file };
  }

  async download(address: string, fetch: () => Promise<Buffer>): Promise<Buffer> {
    const kept = this.#index.files.get(address);
    if (kept) return readFileSync(path.join(this.#folder, kept.copy));
    if (this.#isSealed) throw notKept('this image');
    const bytes = await fetch();
    this.#keep(address, address, (copy) => writeFileSync(copy, bytes));
    return bytes;
  }

  close(): void {
    closeSync(this.#descriptor);
    if (this.#isNew)
      onFile('write', this.#folder, () => writeFileSync(path.join(this.#folder, 'rows.index'), indexText(this.#index)));
  }

  #keep(key: string, file: string, write: (copy: string) => void): void {
    if (!this.#isNew) return;
    const copy = `file-${this.#index.files.size}`;
    onFile('read', file, () => write(path.join(this.#folder, copy)));
    this.#index.files.set(key, { file, copy });
  }

  async *#rows(name: string, values: readonly Value[], open: () => Promise<RowSource | Fault>): AsyncGenerator<Row[]> {
    const key = `${name}\0${JSON.stringify(values.map(keyOf))}`;
    const take = this.#index.takes.get(key) ?? { batches: [], isWhole: false };
    if (this.#isNew) this.#index.takes.set(key, take);
    let given = 0;
    for (; given * 2 < take.batches.length; given++)
      yield this.#read(take.batches[given * 2]!, take.batches[given * 2 + 1]!);
    if (take.isWhole) return;
    // The first run stopped short of these rows, or is only now reading them.
    const source = this.#isSealed ? notKept('these rows') : await open();
    if (source instanceof Fault) throw source;
    let at = 0;
    for await (const rows of source.open(values)) {
      if (this.#isNew && at * 2 === take.batches.length) take.batches.push(...this.#write(rows));
      if (at++ >= given) yield rows;
    }
    take.isWhole = this.#isNew;
  }

  #write(rows: readonly Row[]): [number, number] {
    const bytes = encodeRows(rows);
    onFile('write', this.#folder, () => writeFileSync(this.#descriptor, bytes));
    return [(this.#size += bytes.length) - bytes.length, bytes.length];
  }

  #read(position: number, length: number): Row[] {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.#descriptor, bytes, 0, length, position);
    return decodeRows(bytes);
  }
}

const notKept = (what: string): Fault =>
  fault(`The job never read ${what}, so its history has no copy.`, 'Run the report afresh.');
