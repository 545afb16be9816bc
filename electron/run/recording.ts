import { closeSync, existsSync, openSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { LoadedReport } from '../../shared/compile/loaded.ts';
import { withLinked } from '../../shared/compile/report.ts';
import type { Filling } from '../../shared/fill/fill.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { packValue, unpackValue } from '../../shared/fill/shelf.ts';
import type { Moment } from '../../shared/values/moment.ts';
import { keyOf, type Row, type Value } from '../../shared/values/value.ts';
import { onFile } from '../files/system-fault.ts';

interface Take {
  /** The position and the length of each batch. */
  readonly batches: number[];
  isWhole: boolean;
}

const isPlain = (value: Value): boolean => typeof value !== 'object' || value === null;

/** The rows and the clock of one run, kept in a folder, so that later documents show exactly what that run showed. */
export class Recording {
  readonly #folder: string;
  readonly #descriptor: number;
  readonly #takes: Map<string, Take>;
  readonly #now: unknown;
  readonly #names = new Map<unknown, string>();
  /** A recording that exists is only read, so that several processes can share it. */
  readonly #isNew: boolean;
  #size = 0;

  constructor(folder: string, loaded: LoadedReport, now: Moment) {
    const index = path.join(folder, 'rows.index');
    this.#folder = folder;
    this.#isNew = !existsSync(index);
    [this.#takes, this.#now] = this.#isNew ? [new Map(), packValue(now)] : deserialize(readFileSync(index));
    this.#descriptor = onFile('write', folder, () =>
      openSync(path.join(folder, 'rows'), this.#isNew ? 'w+' : 'r', 0o600),
    );
    for (const { file, sources } of withLinked(loaded))
      for (const [name, source] of sources) this.#names.set(source, `${file}\0${name}\0`);
  }

  get now(): Moment {
    return unpackValue(this.#now) as Moment;
  }

  readonly open: NonNullable<Filling['open']> = (source, values) => this.#rows(source, values);

  close(): void {
    closeSync(this.#descriptor);
    if (this.#isNew)
      onFile('write', this.#folder, () =>
        writeFileSync(path.join(this.#folder, 'rows.index'), serialize([this.#takes, this.#now])),
      );
  }

  async *#rows(source: RowSource, values: readonly Value[]): AsyncGenerator<Row[]> {
    const key = this.#names.get(source) + JSON.stringify(values.map(keyOf));
    const take = this.#takes.get(key) ?? { batches: [], isWhole: false };
    if (this.#isNew) this.#takes.set(key, take);
    let given = 0;
    for (; given * 2 < take.batches.length; given++)
      yield this.#read(take.batches[given * 2]!, take.batches[given * 2 + 1]!);
    if (take.isWhole) return;
    // The first run stopped short of these rows, or is only now reading them.
    let at = 0;
    for await (const rows of source.open(values)) {
      if (this.#isNew && at * 2 === take.batches.length) take.batches.push(...this.#write(rows));
      if (at++ >= given) yield rows;
    }
    take.isWhole = this.#isNew;
  }

  #write(rows: readonly Row[]): [number, number] {
    const bytes = serialize(rows.map((row) => (row.every(isPlain) ? row : row.map(packValue))));
    onFile('write', this.#folder, () => writeFileSync(this.#descriptor, bytes));
    return [(this.#size += bytes.length) - bytes.length, bytes.length];
  }

  #read(position: number, length: number): Row[] {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.#descriptor, bytes, 0, length, position);
    return (deserialize(bytes) as unknown[][]).map((row) => row.map(unpackValue));
  }
}
