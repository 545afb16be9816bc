import { Decimal } from 'decimal.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  add,
  compareNumbers,
  divide,
  multiply,
  numberText,
  parseNumber,
  remainder,
  round,
  roundedDigits,
  subtract,
} from '../../shared/values/number.ts';

const Wide = Decimal.clone({ precision: 400, rounding: Decimal.ROUND_HALF_UP });
const spelling = fc
  .tuple(
    fc.oneof(fc.bigInt(-99_999n, 99_999n), fc.bigInt(-(10n ** 16n), 10n ** 16n), fc.bigInt(-(10n ** 30n), 10n ** 30n)),
    fc.nat(9),
  )
  .map(([units, scale]) => `${units}e-${scale}`);
const plain = (decimal) => decimal.toFixed().replace(/^-0$/, '0');

test.each([
  ['add', add, 'plus'],
  ['subtract', subtract, 'minus'],
  ['multiply', multiply, 'times'],
  ['remainder', remainder, 'mod'],
])('%s agrees with an independent library', async (_, ours, theirs) => {
  await fc.assert(
    fc.property(spelling, spelling, (a, b) => {
      fc.pre(parseNumber(b) !== 0);
      expect(numberText(ours(parseNumber(a), parseNumber(b)))).toBe(plain(new Wide(a)[theirs](b)));
    }),
    { numRuns: 2000 },
  );
});

test('a quotient keeps 34 significant digits, and every whole one', async () => {
  await fc.assert(
    fc.property(spelling, spelling, (a, b) => {
      fc.pre(parseNumber(b) !== 0);
      const exact = new Wide(a).div(b);
      expect(numberText(divide(parseNumber(a), parseNumber(b)))).toBe(
        plain(exact.e < 34 ? exact.toSignificantDigits(34) : exact.round()),
      );
    }),
    { numRuns: 2000 },
  );
});

test('rounding and comparing agree with it too', async () => {
  await fc.assert(
    fc.property(spelling, spelling, fc.nat(7), (a, b, places) => {
      expect(numberText(round(parseNumber(a), places))).toBe(plain(new Wide(a).toDecimalPlaces(places)));
      expect(roundedDigits(parseNumber(a), places)).toBe(new Wide(a).abs().toFixed(places).replace('.', ''));
      expect(compareNumbers(parseNumber(a), parseNumber(b))).toBe(new Wide(a).cmp(b));
    }),
    { numRuns: 2000 },
  );
});

test('a stored float counts as its shortest spelling', async () => {
  const float = fc.double({ min: -1e25, max: 1e25, noNaN: true });
  await fc.assert(
    fc.property(float, float, (a, b) => {
      expect(numberText(add(a, b))).toBe(plain(new Wide(String(a)).plus(String(b))));
    }),
    { numRuns: 500 },
  );
});
