import { fault, type Fault } from '../fault.ts';
import { Interval, Moment, durationOf, intervalText, momentText, parseMoment } from './moment.ts';
import { compareNumbers, isNumeric, numberText, type Numeric } from './number.ts';

/** A list is the value of a parameter that takes several. */
export type Value = null | boolean | string | Numeric | Moment | Interval | Uint8Array | readonly Value[];

export type Row = Value[];

export type ValueType = 'text' | 'number' | 'boolean' | 'date' | 'time' | 'datetime' | 'interval' | 'bytes' | 'list';

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function typeOf(value: NonNullable<Value>): ValueType {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (isNumeric(value)) return 'number';
  if (value instanceof Moment) return value.kind;
  if (value instanceof Interval) return 'interval';
  return isList(value) ? 'list' : 'bytes';
}

/** How a value prints when no format applies. */
export function valueText(value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (isNumeric(value)) return numberText(value);
  if (typeof value === 'boolean') return String(value);
  if (value instanceof Moment) return momentText(value);
  if (value instanceof Interval) return intervalText(value);
  return isList(value) ? value.map(valueText).join(', ') : `(${value.length} bytes)`;
}

export function describeValue(value: Value): string {
  if (value === null) return 'null';
  const text = valueText(value);
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return typeof value === 'string' ? `the text '${short}'` : `the ${typeOf(value)} ${short}`;
}

export function wrongType(wanted: string, value: Value, cure?: string): Fault {
  return fault(`Expected ${wanted} but found ${describeValue(value)}.`, cure);
}

export function asNumber(value: Value): Numeric {
  if (isNumeric(value)) return value;
  throw wrongType(
    'a number',
    value,
    typeof value === 'string' ? 'Convert it with number(…), or join texts with &.' : undefined,
  );
}

/** ISO text, as SQLite stores dates, counts as a date. */
export function momentIn(value: Value): Moment | undefined {
  return value instanceof Moment ? value : typeof value === 'string' ? parseMoment(value) : undefined;
}

export function asMoment(value: Value): Moment {
  const moment = momentIn(value);
  if (moment) return moment;
  throw wrongType('a date', value, "Write it as '2026-01-31', or read it with parseDate(text, pattern).");
}

/** Numbers count too, since SQLite stores true and false as 1 and 0. */
export function asTruth(value: Value): boolean | null {
  if (value === null || typeof value === 'boolean') return value;
  if (isNumeric(value)) return value !== 0;
  throw wrongType('true or false', value, "Compare it with something, as in status = 'paid'.");
}

export type CompareText = (a: string, b: string) => number;

const byCodeUnit: CompareText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** Undefined when the two are of kinds that have no order between them. */
function compareValues(a: Value, b: Value, compareText: CompareText = byCodeUnit): number | undefined {
  if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : compareText(a, b);
  const x = typeof a === 'boolean' ? Number(a) : a;
  const y = typeof b === 'boolean' ? Number(b) : b;
  if (isNumeric(x) && isNumeric(y)) return compareNumbers(x, y);
  if (a instanceof Interval && b instanceof Interval) return durationOf(a) - durationOf(b);
  const [first, second] = [momentIn(a), momentIn(b)];
  if (first && second && (first.kind === 'time') === (second.kind === 'time')) return first.instant - second.instant;
  return undefined;
}

/** Texts of one day that spell their times differently, or have none, would not compare as what they mean. */
function areSpeltApart(a: Value, b: Value): boolean {
  if (typeof a !== 'string' || typeof b !== 'string' || a[4] !== '-') return false;
  return (
    (a.length !== b.length || a[10] !== b[10]) &&
    a.startsWith(b.slice(0, 10)) &&
    Boolean(parseMoment(a) && parseMoment(b))
  );
}

export function mustCompare(a: Value, b: Value, compareText?: CompareText): number {
  const order = compareValues(areSpeltApart(a, b) ? asMoment(a) : a, b, compareText);
  if (order !== undefined) return order;
  throw fault(
    `Cannot compare ${describeValue(a)} with ${describeValue(b)}.`,
    'Convert one of them with number(…), text(…) or date(…).',
  );
}

/** The order for sorting: nulls first, and unlike kinds by the name of their type. */
export function orderValues(a: Value, b: Value, compareText?: CompareText): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  return compareValues(a, b, compareText) ?? byCodeUnit(typeOf(a), typeOf(b));
}

/** Equal exactly when two values belong to the same group. */
export function keyOf(value: Value): string | number | boolean | null {
  if (value === null || typeof value !== 'object') return value;
  if (isNumeric(value)) {
    const text = numberText(value);
    return String(Number(text)) === text ? Number(text) : `\0n${text}`;
  }
  if (value instanceof Moment) return `\0m${value.instant}`;
  if (value instanceof Uint8Array) return `\0b${value.join()}`;
  return isList(value) ? `\0l${JSON.stringify(value.map(keyOf))}` : `\0i${durationOf(value)}`;
}

export function sameKey(a: Value, b: Value): boolean {
  return a === b || keyOf(a) === keyOf(b);
}
