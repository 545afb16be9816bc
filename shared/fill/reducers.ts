import { addValues, divideValues } from '../formula/operators.ts';
import { approximate, settle } from '../values/inexact.ts';
import { Interval } from '../values/moment.ts';
import { add, divide, isNumeric, multiply, subtract, type Numeric } from '../values/number.ts';
import { asNumber, keyOf, mustCompare, type CompareText, type Value } from '../values/value.ts';

/** Folds the rows of a scope into one result. Nulls never reach `add`. */
export interface Reducer<State = unknown, Input = unknown, Result = unknown> {
  start(): State;
  add(state: State, input: Input): State;
  result(state: State): Result;
}

type Present = NonNullable<Value>;

function reducer<State>(
  start: () => State,
  step: (state: State, value: Present) => State,
  result: (state: State) => Value,
): Reducer {
  return { start, add: step, result };
}

/** A state that `add` changes in place is an array or a map. */
export function copyState(state: unknown): unknown {
  return Array.isArray(state) ? state.slice() : state instanceof Map ? new Map(state) : state;
}

const summand = (value: Present): Present => (isNumeric(value) || value instanceof Interval ? value : asNumber(value));
const plus = (sum: Value, value: Present): Present => (sum === null ? value : addValues(sum, value));
const keeping = (choose: (kept: Present, value: Present) => Present): Reducer =>
  reducer<Value>(
    () => null,
    (kept, value) => (kept === null ? value : choose(kept, value)),
    (kept) => kept,
  );

function distinct(result: (values: Map<unknown, Value>) => Value): Reducer {
  return reducer(
    () => new Map<unknown, Value>(),
    (seen, value) => seen.set(keyOf(value), value),
    result,
  );
}

/** Sums are exact, so the textbook formula loses nothing. */
function spread(finish: (variance: Numeric) => Value): Reducer {
  return reducer<[number, Numeric, Numeric]>(
    () => [0, 0, 0],
    ([count, sum, squares], value) => [
      count + 1,
      add(sum, value as Numeric),
      add(squares, multiply(value as Numeric, value as Numeric)),
    ],
    ([count, sum, squares]) =>
      count < 2 ? null : finish(divide(subtract(multiply(count, squares), multiply(sum, sum)), count * (count - 1))),
  );
}

function middleOf(values: Present[]): Value {
  if (!values.length) return null;
  const half = values.sort(mustCompare).length >> 1;
  return values.length % 2 ? values[half]! : divideValues(addValues(values[half - 1]!, values[half]!), 2);
}

export interface Aggregate {
  readonly reducer: Reducer;
  /** Refuses a value that the reducer cannot take, while the formula that gave it is still known. */
  readonly admit?: (value: Present) => Present;
}

export function aggregateNamed(name: string, compareText: CompareText): Aggregate {
  switch (name) {
    case 'sum':
      return {
        reducer: reducer<Value>(
          () => null,
          plus,
          (sum) => sum,
        ),
        admit: summand,
      };
    case 'avg':
      return {
        reducer: reducer<[Value, number]>(
          () => [null, 0],
          ([sum, count], value) => [plus(sum, value), count + 1],
          ([sum, count]) => (sum === null ? null : divideValues(sum, count)),
        ),
        admit: summand,
      };
    case 'count':
      return {
        reducer: reducer(
          () => 0,
          (count) => count + 1,
          (count) => count,
        ),
      };
    case 'countDistinct':
      return { reducer: distinct((seen) => seen.size) };
    case 'values':
      return { reducer: distinct((seen) => (seen.size ? [...seen.values()] : null)) };
    case 'min':
      return { reducer: keeping((kept, value) => (mustCompare(value, kept, compareText) < 0 ? value : kept)) };
    case 'max':
      return { reducer: keeping((kept, value) => (mustCompare(value, kept, compareText) > 0 ? value : kept)) };
    case 'first':
      return { reducer: keeping((kept) => kept) };
    case 'last':
      return { reducer: keeping((_, value) => value) };
    case 'median':
      return {
        reducer: reducer<Present[]>(
          () => [],
          (values, value) => (values.push(value), values),
          middleOf,
        ),
        admit: summand,
      };
    case 'variance':
      return { reducer: spread((variance) => variance), admit: asNumber };
    case 'stdev':
      return { reducer: spread((variance) => settle(approximate(variance).sqrt())), admit: asNumber };
    default:
      throw new Error(`No reducer for ${name}`);
  }
}
