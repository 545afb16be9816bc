import { fault } from '../fault.ts';
import { Moment } from '../values/moment.ts';
import { fromUnits, isNumeric, numberText, toFloat } from '../values/number.ts';
import { isList, valueText, type Value } from '../values/value.ts';

/** A value as a script or a program sees it. A number that a double cannot hold is given as text, and a date as ISO text. */
export type PlainValue = null | boolean | number | string | Uint8Array | readonly PlainValue[];

export function toPlain(value: Value): PlainValue {
  if (isList(value)) return value.map(toPlain);
  if (isNumeric(value) && String(toFloat(value)) === numberText(value)) return toFloat(value);
  return typeof value === 'object' && value && !(value instanceof Uint8Array) ? valueText(value) : value;
}

/** A Date is an instant, and counts in UTC. */
export function fromPlain(given: unknown): Value {
  if (given === undefined || given === null || (typeof given === 'number' && !Number.isFinite(given))) return null;
  if (typeof given === 'bigint') return fromUnits(given);
  if (given instanceof Date) return Number.isNaN(given.getTime()) ? null : new Moment('datetime', given.getTime(), 0);
  if (Array.isArray(given)) return given.map(fromPlain);
  if (
    typeof given === 'string' ||
    typeof given === 'number' ||
    typeof given === 'boolean' ||
    given instanceof Uint8Array
  )
    return given;
  throw fault(
    `A value of the type ${typeof given} cannot be used in a report.`,
    'Give text, a number, a boolean, a Date, bytes, an array or null.',
  );
}
