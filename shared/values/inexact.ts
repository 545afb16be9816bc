import { Decimal as Approximate } from 'decimal.js';
import {
  SIGNIFICANT_DIGITS,
  checkDigits,
  divide,
  isWhole,
  multiply,
  numberText,
  parseNumber,
  signOf,
  toFloat,
  type Numeric,
} from './number.ts';

const Precise = Approximate.clone({ precision: SIGNIFICANT_DIGITS, rounding: Approximate.ROUND_HALF_UP });

export function approximate(value: Numeric): Approximate {
  return new Precise(numberText(value));
}

/** Null stands for a result that is no real number, such as the root of -1. */
export function settle(result: Approximate): Numeric | null {
  return result.isFinite() ? parseNumber(result.toString())! : null;
}

export function power(base: Numeric, exponent: Numeric): Numeric | null {
  const times = Math.abs(toFloat(exponent));
  // Money compounded over hundreds of periods would otherwise run to thousands of decimals.
  const isExact = isWhole(exponent) && (isWhole(base) ? times <= 20_000 : numberText(base).length * times <= 200);
  if (!isExact) return settle(approximate(base).pow(approximate(exponent)));
  checkDigits((numberText(base).length - 2) * times);
  let result: Numeric = 1;
  for (const bit of times.toString(2)) {
    result = multiply(result, result);
    if (bit === '1') result = multiply(result, base);
  }
  if (signOf(exponent) >= 0) return result;
  return result === 0 ? null : divide(1, result);
}
