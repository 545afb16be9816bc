// Rows as they are kept for later runs. V8's own serialization would not do: Node cannot read what a newer Electron writes.
import { Interval, Moment, type MomentKind } from '../../shared/values/moment.ts';
import { Decimal } from '../../shared/values/number.ts';
import type { Row, Value } from '../../shared/values/value.ts';

const isPlain = (value: Value): boolean => typeof value !== 'object' || value === null;

function toJson(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return ['bytes', Buffer.from(value).toString('base64')];
  if (value instanceof Decimal) return ['decimal', String(value.units), value.scale];
  if (value instanceof Moment) return [value.kind, value.wall, value.offset];
  return value instanceof Interval ? ['interval', value.months, value.milliseconds] : ['list', value.map(toJson)];
}

function fromJson(stored: unknown): Value {
  if (!Array.isArray(stored)) return stored as Value;
  const [kind, first, second] = stored;
  if (kind === 'bytes') return Buffer.from(first, 'base64');
  if (kind === 'decimal') return new Decimal(BigInt(first), second);
  if (kind === 'interval') return new Interval(first, second);
  return kind === 'list' ? first.map(fromJson) : new Moment(kind as MomentKind, first, second ?? undefined);
}

export function encodeRows(rows: readonly Row[]): Buffer {
  return Buffer.from(JSON.stringify(rows.map((row) => (row.every(isPlain) ? row : row.map(toJson)))));
}

export function decodeRows(bytes: Buffer): Row[] {
  return (JSON.parse(bytes.toString()) as unknown[][]).map((row) => row.map(fromJson));
}
