import { fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';

/** `units / 10^scale`, for what a float cannot spell. */
export class Decimal {
  readonly units: bigint;
  readonly scale: number;

  constructor(units: bigint, scale: number) {
    this.units = units;
    this.scale = scale;
  }
}

/** An exact decimal. A float stands for its shortest spelling, so 0.1 is one tenth. */
export type Numeric = number | Decimal;

export type Rounding = 'halfAway' | 'halfEven' | 'floor' | 'ceiling' | 'towardZero';

export const SIGNIFICANT_DIGITS = 34;

/** Every decimal of up to 15 digits survives a trip through a float. */
const FLOAT_SAFE = 1e15;
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
const MOST_FAST_PLACES = 6;
const MOST_EXACT_PLACES = 200;
const SPELLING = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

const tenTo = (exponent: number): bigint => 10n ** BigInt(exponent);
const magnitude = (units: bigint): bigint => (units < 0n ? -units : units);

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || value instanceof Decimal;
}

export function checkDigits(digits: number): void {
  if (digits > LIMITS.numberDigits)
    throw fault(`A number may have at most ${LIMITS.numberDigits} digits.`, 'Round it, or check the formula.');
}

function readDecimal(text: string): Decimal | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] = SPELLING.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const scale = fraction.length - Number(exponent);
  checkDigits(Math.max(whole.length + fraction.length, Math.abs(scale)));
  const units = BigInt(`${sign}${whole}${fraction}`);
  return scale < 0 ? new Decimal(units * tenTo(-scale), 0) : new Decimal(units, scale);
}

function toDecimal(value: Numeric): Decimal {
  if (typeof value !== 'number') return value;
  return Number.isSafeInteger(value) ? new Decimal(BigInt(value), 0) : readDecimal(String(value))!;
}

export function fromUnits(units: bigint, scale = 0): Numeric {
  while (scale > 0 && units % 10n === 0n) {
    units /= 10n;
    scale--;
  }
  if (magnitude(units) < FLOAT_SAFE && scale < POWERS.length) return Number(units) / POWERS[scale]!;
  checkDigits(scale);
  return new Decimal(units, scale);
}

export function parseNumber(text: string): Numeric | undefined {
  const decimal = readDecimal(text);
  return decimal && fromUnits(decimal.units, decimal.scale);
}

/** All digits, with no exponent, grouping or trailing zeros. */
export function numberText(value: Numeric): string {
  if (typeof value === 'number') {
    const size = Math.abs(value);
    if (size === 0 || (size >= 1e-6 && size < 1e21)) return String(value);
  }
  const { units, scale } = toDecimal(value);
  const digits = String(magnitude(units)).padStart(scale + 1, '0');
  return (units < 0n ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

export function toFloat(value: Numeric): number {
  return typeof value === 'number' ? value : Number(numberText(value));
}

/** A float's decimal places, or -1 where whole-number arithmetic on floats would not be exact. */
function placesOf(value: number): number {
  for (let places = 0; places <= MOST_FAST_PLACES; places++) {
    const scaled = Math.round(value * POWERS[places]!);
    if (scaled / POWERS[places]! === value) return Math.abs(scaled) < FLOAT_SAFE ? places : -1;
  }
  return -1;
}

function aligned(a: Numeric, b: Numeric): [bigint, bigint, number] {
  const [x, y] = [toDecimal(a), toDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  return [x.units * tenTo(scale - x.scale), y.units * tenTo(scale - y.scale), scale];
}

export function add(a: Numeric, b: Numeric): Numeric {
  if (typeof a === 'number' && typeof b === 'number') {
    const placesA = placesOf(a);
    const placesB = placesOf(b);
    if (placesA >= 0 && placesB >= 0) {
      const factor = POWERS[Math.max(placesA, placesB)]!;
      const x = Math.round(a * factor);
      const y = Math.round(b * factor);
      if (Math.abs(x) + Math.abs(y) < FLOAT_SAFE) return (x + y) / factor;
    }
  }
  const [x, y, scale] = aligned(a, b);
  return fromUnits(x + y, scale);
}

export function negate(value: Numeric): Numeric {
  return typeof value === 'number' ? 0 - value : new Decimal(-value.units, value.scale);
}

export function subtract(a: Numeric, b: Numeric): Numeric {
  return add(a, negate(b));
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  if (typeof a === 'number' && typeof b === 'number') {
    const placesA = placesOf(a);
    const placesB = placesOf(b);
    if (placesA >= 0 && placesB >= 0) {
      const product = Math.round(a * POWERS[placesA]!) * Math.round(b * POWERS[placesB]!);
      if (Math.abs(product) < FLOAT_SAFE) return product / POWERS[placesA + placesB]! + 0;
    }
  }
  const [x, y] = [toDecimal(a), toDecimal(b)];
  const product = new Decimal(x.units * y.units, x.scale + y.scale);
  checkDigits(String(product.units).length);
  // Interest that is compounded from row to row would otherwise gain decimals without end.
  const places =
    product.scale > MOST_EXACT_PLACES ? Math.max(0, SIGNIFICANT_DIGITS - 1 - exponentOf(product)) : Infinity;
  return places < product.scale ? round(product, places) : fromUnits(product.units, product.scale);
}

function divideUnits(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const twiceRest = magnitude(dividend % divisor) * 2n;
  if (twiceRest === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const whole = magnitude(divisor);
  const goesAway = {
    halfAway: twiceRest >= whole,
    halfEven: twiceRest > whole || (twiceRest === whole && quotient % 2n !== 0n),
    floor: isNegative,
    ceiling: !isNegative,
    towardZero: false,
  }[rounding];
  return goesAway ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** The divisor must not be zero. */
export function divide(a: Numeric, b: Numeric): Numeric {
  const [x, y] = aligned(a, b);
  if (x % y === 0n) return fromUnits(x / y);
  const [top, bottom] = [String(magnitude(x)), String(magnitude(y))];
  const width = Math.max(top.length, bottom.length);
  const wholeDigits = top.length - bottom.length + (top.padEnd(width, '0') >= bottom.padEnd(width, '0') ? 1 : 0);
  const scale = Math.max(0, SIGNIFICANT_DIGITS - wholeDigits);
  return fromUnits(divideUnits(x * tenTo(scale), y, 'halfAway'), scale);
}

/** Takes the dividend's sign. The divisor must not be zero. */
export function remainder(a: Numeric, b: Numeric): Numeric {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return ((a as number) % (b as number)) + 0;
  const [x, y, scale] = aligned(a, b);
  return fromUnits(x % y, scale);
}

export function compareNumbers(a: Numeric, b: Numeric): number {
  const [x, y] = typeof a === 'number' && typeof b === 'number' ? [a, b] : aligned(a, b);
  return x < y ? -1 : x > y ? 1 : 0;
}

export function signOf(value: Numeric): number {
  return typeof value === 'number' ? Math.sign(value) + 0 : value.units < 0n ? -1 : 1;
}

export function absolute(value: Numeric): Numeric {
  return signOf(value) < 0 ? negate(value) : value;
}

export function isWhole(value: Numeric): boolean {
  return typeof value === 'number' ? Number.isInteger(value) : value.scale === 0;
}

/** Multiplies by a power of ten. */
export function shift(value: Numeric, places: number): Numeric {
  checkDigits(Math.abs(places));
  const { units, scale } = toDecimal(value);
  return places > scale ? fromUnits(units * tenTo(places - scale)) : fromUnits(units, scale - places);
}

export function round(value: Numeric, places = 0, rounding: Rounding = 'halfAway'): Numeric {
  checkDigits(Math.abs(places));
  const { units, scale } = toDecimal(value);
  if (scale <= places) return value;
  const rounded = divideUnits(units, tenTo(scale - places), rounding);
  return places < 0 ? fromUnits(rounded * tenTo(-places)) : fromUnits(rounded, places);
}

/** The digits of the rounded magnitude without the point, the last `places` of them decimals. */
export function roundedDigits(value: Numeric, places: number): string {
  if (typeof value === 'number' && places <= MOST_FAST_PLACES) {
    const scaled = Math.abs(value) * POWERS[places]!;
    const nearest = Math.round(scaled);
    // Near a half the float's own error could decide, so those go the exact way.
    if (scaled < 1e13 && Math.abs(scaled - nearest) < 0.49) return String(nearest).padStart(places + 1, '0');
  }
  return numberText(shift(round(absolute(value), places), places)).padStart(places + 1, '0');
}

/** The power of ten of the first digit: 2 for 123, -1 for 0.5, and 0 for zero. */
export function exponentOf(value: Numeric): number {
  const { units, scale } = toDecimal(value);
  return units === 0n ? 0 : String(magnitude(units)).length - scale - 1;
}
