import { exponentOf, round, roundedDigits, shift, type Numeric } from '../values/number.ts';

export interface Digits {
  /** Without leading zeros, so empty below one. */
  readonly whole: string;
  readonly fraction: string;
}

export function digitsOf(value: Numeric, places: number): Digits {
  const digits = roundedDigits(value, places);
  const whole = digits.slice(0, digits.length - places);
  return { whole: whole === '0' ? '' : whole, fraction: digits.slice(digits.length - places) };
}

export function isZero({ whole, fraction }: Digits): boolean {
  return whole === '' && !/[1-9]/.test(fraction);
}

export function groupDigits(digits: string, separator: string, last = 3, upper = last): string {
  let end = digits.length - last;
  if (end <= 0) return digits;
  let grouped = digits.slice(end);
  for (; end > 0; end -= upper) grouped = digits.slice(Math.max(0, end - upper), end) + separator + grouped;
  return grouped;
}

/** `step` 3 gives engineering notation. */
export function scientific(value: Numeric, places: number, step = 1): { digits: Digits; exponent: number } {
  const exponentFor = (number: Numeric): number => Math.floor(exponentOf(number) / step) * step;
  // Rounding may carry into one more digit, as 9.99 does to 10.0.
  const exponent = exponentFor(round(value, places - exponentFor(value)));
  return { digits: digitsOf(shift(value, -exponent), places), exponent };
}

export function exponentText(exponent: number, width: number, plus = '+'): string {
  return (exponent < 0 ? '-' : plus) + String(Math.abs(exponent)).padStart(width, '0');
}

const NUMERALS = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

export function roman(value: number): string | undefined {
  if (value < 1 || value > 3999) return undefined;
  let text = '';
  for (const [letters, worth] of NUMERALS) for (; value >= worth; value -= worth) text += letters;
  return text;
}
