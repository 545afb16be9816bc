import { asTruth, isList, mustCompare, typeOf, valueText, type CompareText, type Value } from '../../values/value.ts';
import { equals } from '../operators.ts';
import { anything, declare, describe, type FormulaFunction } from './declare.ts';

const same = (a: Value, b: Value): boolean => (a === null || b === null ? a === b : equals(a, b));

function extreme(values: Value[], direction: number, compareText: CompareText): Value {
  return values.reduce((best, value) =>
    value !== null && (best === null || mustCompare(value, best, compareText) * direction > 0) ? value : best,
  );
}

export const LOGIC: readonly FormulaFunction[] = [
  {
    ...describe(
      'if(test, then, otherwise?, …)',
      'The value after the first test that holds. More pairs of test and value may come before the last argument.',
      "if(2 > 1, 'yes', 'no') → yes",
    ),
    bind: (args) => (context) => {
      let at = 0;
      for (; at + 1 < args.length; at += 2) if (asTruth(args[at]!(context))) return args[at + 1]!(context);
      return args[at]?.(context) ?? null;
    },
  },
  {
    ...describe(
      'switch(value, match, result, …)',
      'The result that follows the first match. A last argument on its own is the default.',
      "switch(2, 1, 'one', 2, 'two', 'many') → two",
    ),
    bind: (args) => (context) => {
      const value = args[0]!(context);
      let at = 1;
      for (; at + 1 < args.length; at += 2) if (same(value, args[at]!(context))) return args[at + 1]!(context);
      return args[at]?.(context) ?? null;
    },
  },
  {
    ...describe('coalesce(value, …)', 'The first argument that is not null.', 'coalesce(null, 7) → 7'),
    bind: (args) => (context) => {
      for (const arg of args) {
        const value = arg(context);
        if (value !== null) return value;
      }
      return null;
    },
  },
  declare(
    'nullIf(value, match)',
    'Null if the two are equal, else the first.',
    'nullIf(5, 0) → 5',
    [anything, anything],
    (value: Value, match: Value) => (same(value, match) ? null : value),
  ),
  declare(
    'isNull(value)',
    'Whether there is no value.',
    'isNull(null) → true',
    [anything],
    (value: Value) => value === null,
  ),
  declare(
    'isBlank(value)',
    'Whether the value is null, an empty list, or text of spaces only.',
    "isBlank('  ') → true",
    [anything],
    (value: Value) => !valueText(value).trim(),
  ),
  declare(
    'between(value, low, high)',
    'Whether the value lies in the range, both ends included.',
    'between(5, 1, 5) → true',
    [anything, anything, anything],
    function (value: Value, low: Value, high: Value) {
      const { compareText } = this.formats.locale;
      return [value, low, high].includes(null)
        ? null
        : mustCompare(value, low, compareText) >= 0 && mustCompare(value, high, compareText) <= 0;
    },
  ),
  declare(
    'least(value, …)',
    'The smallest argument. Nulls are skipped.',
    'least(3, 1, 2) → 1',
    [anything],
    function (...values: Value[]) {
      return extreme(values, -1, this.formats.locale.compareText);
    },
  ),
  declare(
    'greatest(value, …)',
    'The largest argument. Nulls are skipped.',
    'greatest(3, 1, 2) → 3',
    [anything],
    function (...values: Value[]) {
      return extreme(values, 1, this.formats.locale.compareText);
    },
  ),
  declare(
    'list(value, …)',
    'Several values as one, for a parameter that takes several.',
    'list(1, 2) → 1, 2',
    [anything],
    (...values: Value[]) => values,
  ),
  declare('size(list)', 'How many values a list has.', 'size(list(4, 5)) → 2', [anything], (value: Value) =>
    isList(value) ? value.length : value === null ? 0 : 1,
  ),
  declare('typeOf(value)', "The name of a value's type.", 'typeOf(1.5) → number', [anything], (value: Value) =>
    value === null ? 'null' : typeOf(value),
  ),
];
