import { Interval, Moment, type MomentKind } from '../values/moment.ts';
import { Decimal } from '../values/number.ts';
import type { Row, Value } from '../values/value.ts';

/** Room on disk for rows that do not fit in memory. The machine's side implements it. */
export interface Spill {
  /** Returns a way to read the rows back. */
  write(rows: unknown[][]): () => unknown[][];
}

export interface Kept {
  read(): Row[];
  /** Frees its share of memory. */
  drop(): void;
}

const VALUES_IN_MEMORY = 200_000;

/** Turns a value into plain data, which a structured clone keeps. */
function packValue(value: Value): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (value instanceof Decimal) return ['decimal', value.units, value.scale];
  if (value instanceof Moment) return [value.kind, value.wall, value.offset];
  return value instanceof Interval ? ['interval', value.months, value.milliseconds] : ['list', value.map(packValue)];
}

function unpackValue(packed: unknown): Value {
  if (!Array.isArray(packed)) return packed as Value;
  const [kind, first, second] = packed;
  if (kind === 'decimal') return new Decimal(first, second);
  if (kind === 'interval') return new Interval(first, second);
  return kind === 'list' ? first.map(unpackValue) : new Moment(kind as MomentKind, first, second);
}

/** Keeps rows that are needed twice: in memory up to a budget, and on disk beyond it. */
export class Shelf {
  readonly #spill: Spill;
  #room: number;

  constructor(spill: Spill, room = VALUES_IN_MEMORY) {
    this.#spill = spill;
    this.#room = room;
  }

  keep(rows: Row[]): Kept {
    const size = rows.length * (rows[0]?.length ?? 0);
    if (size <= this.#room) {
      this.#room -= size;
      return { read: () => rows, drop: () => void (this.#room += size) };
    }
    return this.putAway(rows);
  }

  /** Straight to disk, for rows whose values are large. */
  putAway(rows: Row[]): Kept {
    return onDisk(this.#spill.write(rows.map((row) => row.map(packValue))));
  }
}

/** Apart from `keep`, so that these closures do not hold the rows in memory. */
function onDisk(read: () => unknown[][]): Kept {
  return { read: () => read().map((row) => row.map(unpackValue)), drop() {} };
}

export function takeRows(kept: Kept): Row[] {
  kept.drop();
  return kept.read();
}
