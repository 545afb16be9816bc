import { fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { memo } from '../memo.ts';
import { power } from '../values/inexact.ts';
import { DAY, Interval, MONTH, addInterval } from '../values/moment.ts';
import { add, divide, isNumeric, multiply, negate, remainder, subtract, toFloat } from '../values/number.ts';
import { asNumber, momentIn, mustCompare, valueText, type Value } from '../values/value.ts';
import type { Environment } from './environment.ts';
import type { BinaryOperator } from './syntax.ts';

type Present = NonNullable<Value>;
type Operation = (a: Present, b: Present, environment: Environment) => Value;

export const BY_ZERO = { message: 'A division by zero gave no value.', cure: 'Guard it, as in if(b = 0, 0, a / b).' };

export function checkLength(length: number): void {
  if (length > LIMITS.textLength)
    throw fault(`A text may be ${LIMITS.textLength} characters long at most.`, 'Check the formula.');
}

export function joinTexts(a: Value, b: Value): string {
  const text = valueText(a) + valueText(b);
  checkLength(text.length);
  return text;
}

export function negateValue(value: Present): Present {
  return value instanceof Interval ? scale(value, -1) : negate(asNumber(value));
}

function scale({ months, milliseconds }: Interval, factor: number): Interval {
  const wholeMonths = Math.trunc(months * factor);
  return new Interval(wholeMonths + 0, Math.round(milliseconds * factor + (months * factor - wholeMonths) * MONTH) + 0);
}

export function addValues(a: Present, b: Present): Present {
  if (isNumeric(a) && isNumeric(b)) return add(a, b);
  if (a instanceof Interval && b instanceof Interval)
    return new Interval(a.months + b.months, a.milliseconds + b.milliseconds);
  const first = momentIn(a);
  const [moment, length] = first ? [first, b] : [momentIn(b), a];
  if (!moment) return add(asNumber(a), asNumber(b));
  return addInterval(
    moment,
    length instanceof Interval ? length : new Interval(0, Math.round(toFloat(asNumber(length)) * DAY)),
  );
}

function subtractValues(a: Present, b: Present): Present {
  if (isNumeric(a)) return subtract(a, asNumber(b));
  const [later, earlier] = [momentIn(a), momentIn(b)];
  if (!later || !earlier) return addValues(a, negateValue(b));
  const gap = later.instant - earlier.instant;
  return later.kind === 'date' && earlier.kind === 'date' ? gap / DAY : new Interval(0, gap);
}

function multiplyValues(a: Present, b: Present): Present {
  if (a instanceof Interval) return scale(a, toFloat(asNumber(b)));
  return b instanceof Interval ? multiplyValues(b, a) : multiply(asNumber(a), asNumber(b));
}

export function divideValues(a: Present, b: Present): Present {
  return a instanceof Interval ? scale(a, 1 / toFloat(asNumber(b))) : divide(asNumber(a), asNumber(b));
}

/** The pieces between the percent signs. Finding each in turn cannot backtrack, as one expression could. */
const likePieces = memo((pattern: string) =>
  pattern.split('%').map((piece, at, all) => {
    const source = piece.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('_', '.');
    return new RegExp(`${at ? '' : '^'}${source}${at === all.length - 1 ? '$' : ''}`, 'gisu');
  }),
);

function like(value: Present, pattern: Present): boolean {
  const text = valueText(value);
  let at = 0;
  return likePieces(valueText(pattern)).every((piece) => {
    piece.lastIndex = at;
    const isFound = piece.test(text);
    at = piece.lastIndex;
    return isFound;
  });
}

export function equals(a: Present, b: Present): boolean {
  return a === b || mustCompare(a, b) === 0;
}

const ordered =
  (test: (order: number) => boolean): Operation =>
  (a, b, { formats }) =>
    test(mustCompare(a, b, formats.locale.compareText));

/** The operators through which null spreads. */
export const OPERATIONS: Readonly<Record<Exclude<BinaryOperator, 'and' | 'or' | '&'>, Operation>> = {
  '^': (a, b) => power(asNumber(a), asNumber(b)),
  '*': multiplyValues,
  '/': divideValues,
  '%': (a, b) => remainder(asNumber(a), asNumber(b)),
  '+': addValues,
  '-': subtractValues,
  '=': equals,
  '<>': (a, b) => !equals(a, b),
  '<': ordered((order) => order < 0),
  '<=': ordered((order) => order <= 0),
  '>': ordered((order) => order > 0),
  '>=': ordered((order) => order >= 0),
  like,
};
