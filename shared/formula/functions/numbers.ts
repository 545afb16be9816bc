import type { Decimal as Approximate } from 'decimal.js';
import { fault } from '../../fault.ts';
import { digitsOf, isZero, roman } from '../../format/digits.ts';
import { localeOf } from '../../format/locale.ts';
import { spellAmount } from '../../format/spelling.ts';
import { approximate, power, settle } from '../../values/inexact.ts';
import {
  absolute,
  divide,
  isNumeric,
  multiply,
  parseNumber,
  remainder,
  round,
  signOf,
  type Numeric,
  type Rounding,
} from '../../values/number.ts';
import { describeValue, valueText, type Value } from '../../values/value.ts';
import { BY_ZERO } from '../operators.ts';
import { anything, declare, number, text, whole, type FormulaFunction } from './declare.ts';

function rounding(name: string, help: string, example: string, mode: Rounding): FormulaFunction {
  return declare(`${name}(x, digits?)`, help, example, [number, whole], (x: Numeric, digits?: number) =>
    round(x, digits, mode),
  );
}

function inexact(
  name: string,
  help: string,
  example: string,
  compute: (x: Approximate) => Approximate,
): FormulaFunction {
  return declare(`${name}(x)`, help, example, [number], (x: Numeric) => {
    const given = approximate(x);
    // The series behind these take minutes on huge arguments.
    if (given.abs().gt(1e100)) throw fault(`${name} cannot take so large a number.`, 'It takes up to 100 digits.');
    return settle(compute(given));
  });
}

function readNumber(value: Value, tag?: string): Value {
  if (value === null || isNumeric(value)) return value;
  if (typeof value === 'boolean') return Number(value);
  let spelt = valueText(value).trim();
  if (tag) {
    const { group, decimal } = localeOf(tag).symbols;
    spelt = spelt.replaceAll(group, '').replace(/\s/g, '').replace(decimal, '.');
  }
  const read = spelt ? parseNumber(spelt) : null;
  if (read !== undefined) return read;
  throw fault(
    `Cannot read ${describeValue(value)} as a number.`,
    "If it has separators, name their locale: number(x, 'de-DE').",
  );
}

export const NUMBERS: readonly FormulaFunction[] = [
  rounding(
    'round',
    'Rounds; a half goes away from zero. Negative digits round to tens, hundreds and so on.',
    'round(1.005, 2) → 1.01',
    'halfAway',
  ),
  rounding('roundEven', 'Rounds; a half goes to the even digit.', 'roundEven(2.5) → 2', 'halfEven'),
  rounding('floor', 'Rounds down.', 'floor(-1.5) → -2', 'floor'),
  rounding('ceiling', 'Rounds up.', 'ceiling(1.21, 1) → 1.3', 'ceiling'),
  rounding('trunc', 'Cuts digits off.', 'trunc(-1.59, 1) → -1.5', 'towardZero'),
  declare(
    'roundTo(x, step)',
    'Rounds to a multiple of the step.',
    'roundTo(7.23, 0.05) → 7.25',
    [number, number],
    (x: Numeric, step: Numeric) => (step === 0 ? x : multiply(round(divide(x, step)), step)),
  ),
  declare('abs(x)', 'The number without its sign.', 'abs(-3) → 3', [number], absolute),
  declare('sign(x)', '-1, 0 or 1.', 'sign(-3) → -1', [number], signOf),
  declare(
    'mod(x, divisor)',
    'The remainder, with the sign of x.',
    'mod(-7, 3) → -1',
    [number, number],
    function (x: Numeric, divisor: Numeric) {
      if (divisor !== 0) return remainder(x, divisor);
      this.warn(BY_ZERO);
      return null;
    },
  ),
  declare('power(x, exponent)', 'The same as x ^ exponent.', 'power(2, 10) → 1024', [number, number], power),
  inexact('sqrt', 'The square root; null below zero.', 'sqrt(2.25) → 1.5', (x) => x.sqrt()),
  inexact('exp', 'e to the power of x.', 'round(exp(1), 4) → 2.7183', (x) => x.exp()),
  inexact('ln', 'The natural logarithm.', 'round(ln(10), 4) → 2.3026', (x) => x.ln()),
  declare(
    'log(x, base?)',
    'The logarithm, to base 10 unless another is given.',
    'log(8, 2) → 3',
    [number, number],
    (x: Numeric, base?: Numeric) => settle(approximate(x).log(approximate(base ?? 10))),
  ),
  inexact('sin', 'The sine of an angle in radians.', 'round(sin(1), 4) → 0.8415', (x) => x.sin()),
  inexact('cos', 'The cosine of an angle in radians.', 'cos(0) → 1', (x) => x.cos()),
  inexact('tan', 'The tangent of an angle in radians.', 'round(tan(1), 4) → 1.5574', (x) => x.tan()),
  declare('pi()', 'The number π.', 'round(pi(), 4) → 3.1416', [], () => settle(approximate(-1).acos())),
  declare(
    'number(value, locale?)',
    'Reads text as a number. With a locale, the text may have its separators.',
    "number('1.234,5', 'de-DE') → 1234.5",
    [anything, text],
    readNumber,
  ),
  declare(
    'isNumber(value)',
    'Whether number(value) would give one.',
    "isNumber('12a') → false",
    [anything],
    (value: Value) => typeof value === 'boolean' || parseNumber(valueText(value).trim()) !== undefined,
  ),
  declare(
    'roman(x)',
    'Roman numerals, from 1 to 3999.',
    'roman(1984) → MCMLXXXIV',
    [whole],
    (x: number) => roman(x) ?? null,
  ),
  declare(
    'words(x, language?)',
    'An amount in words, as on a cheque: in English, German, French or Spanish.',
    'words(121.5) → one hundred twenty-one and 50/100',
    [number, text],
    function (x: Numeric, language?: string) {
      const digits = digitsOf(x, 2);
      const cents = digits.fraction === '00' ? undefined : digits.fraction;
      return spellAmount(
        Number(digits.whole),
        cents,
        signOf(x) < 0 && !isZero(digits),
        language ? localeOf(language) : this.formats.locale,
      );
    },
  ),
];
