import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../shared/fault.ts';
import { Formats } from '../../shared/format/format.ts';
import { localeOf } from '../../shared/format/locale.ts';
import { spellAmount } from '../../shared/format/spelling.ts';
import { parseNumber } from '../../shared/values/number.ts';

const format = (pattern, value, locale = 'en-US') =>
  new Formats(localeOf(locale), 'EUR')
    .of(pattern)(value)
    .replace(/[\u00a0\u2007\u202f]/g, ' ');
const MONDAY = '1985-03-04 23:35:22';

test.each([
  ['#,##0.00', 1234567.891, '1,234,567.89'],
  ['0.00', 1.005, '1.01'],
  ['0.00', 15.225, '15.23'],
  ['0.00', -0.001, '0.00'],
  ['#.##', 0.5, '.5'],
  ['0.0#', 2, '2.0'],
  ['000', 7, '007'],
  ['#,##0.00;(#,##0.00)', -1234.5, '(1,234.50)'],
  ['0;-0;"nil"', 0, 'nil'],
  ['0;-0;', 0, ''],
  ['0.0%', 0.1255, '12.6%'],
  ['0‰', 0.012, '12‰'],
  ['#,##0,', 1234567, '1,235'],
  ['0.0,,"M"', 1234567, '1.2M'],
  ['0.00E+00', 99999, '1.00E+05'],
  ['##0.0E+0', 12345, '12.3E+3'],
  ['0.0E-0', 0.00012, '1.2E-4'],
  ['(000) 000-0000', 5551234567, '(555) 123-4567'],
  ['??0.0?', 1.5, '  1.5 '],
  ['# ?/?', 2.75, '2 3/4'],
  ['# ??/16', 0.3, '5/16'],
  ['[>=1000]0.0,"k";0', 2500, '2.5k'],
  ['[Red]0_)', 5, '5 '],
  ['#,##0.00;@', -1234.5, '-1,234.50'],
  ['0.00_);[Red]0.00', -5, '-5.00'],
  ['0.00;[Red](0.00)', -5, '(5.00)'],
  ['[Red][<0]0;0', -5, '-5'],
  ['0 added', 5, '5 added'],
  ['yyyy-MM-01', MONDAY, '1985-03-01'],
  ['d MMM @ HH:00', MONDAY, '4 Mar @ 23:00'],
  ['[$€-407] 0', 5, '€ 5'],
  ['¤#,##0', -5, '-€5'],
  ['0 ¤¤', 5, '5 EUR'],
  ['General" kg"', 1.5, '1.5 kg'],
  ['#,##,##0', 12345678, '1,23,45,678'],
  ['currency', 1234.5, '€1,234.50'],
  ['currency:JPY', 1234.5, '¥1,235'],
  ['#,##0.00', parseNumber('12345678901234567890.125'), '12,345,678,901,234,567,890.13'],
  ['0.00', 'text', 'text'],
  ['0.00', '2026-01-31', '2026-01-31'],
  ['yyyy', 12.5, '12.5'],
  ['yyyy', 'text', 'text'],
  ['0', null, ''],
  ['d MMMM yyyy', MONDAY, '4 March 1985'],
  ["EEE, dd.MM.yy 'at' h:mm a", MONDAY, 'Mon, 04.03.85 at 11:35 PM'],
  ["QQQ ''yy D", MONDAY, "Q1 '85 63"],
  ["YYYY-'W'ww-e", '2027-01-01', '2026-W53-5'],
  ['HH:mm:ss.SSS XXX', '2026-01-01T10:00:00.25-03:30', '10:00:00.250 -03:30'],
  ['long', '1985-03-04', 'March 4, 1985'],
  ['printf:%08.3f', 3.14159, '0003.142'],
  ['printf:%+d items', 5, '+5 items'],
  ["printf:%'.2f", 1234.565, '1,234.57'],
  ['printf:%#x', 255, '0xff'],
  ['printf:%.2e', 12345, '1.23e+04'],
  ['printf:%g', 0.5, '0.5'],
  ['printf:%-4s|', 'a', 'a   |'],
  ['strftime:%A %d.%m.%y', MONDAY, 'Monday 04.03.85'],
  ['strftime:%-d %^b %j %U %%', MONDAY, '4 MAR 063 09 %'],
  ['strftime:%F %T|%e', MONDAY, '1985-03-04 23:35:22| 4'],
])('%s prints %s as %s', (pattern, value, result) => expect(format(pattern, value)).toBe(result));

test.each([
  ['de-DE', '#,##0.00', 1234.5, '1.234,50'],
  ['fr-FR', '#,##0.00', 1250.5, '1 250,50'],
  ['en-IN', '#,##0', 12345678, '1,23,45,678'],
  ['de-DE', 'currency', -5, '-5,00 €'],
  ['ru-RU', 'd MMMM', MONDAY, '4 марта'],
  ['ru-RU', 'LLLL', MONDAY, 'март'],
  ['th-TH', 'yyyy', MONDAY, '1985'],
  ['ar-EG', '0.0', 1.5, '1.5'],
])('in %s, %s prints %s as %s', (locale, pattern, value, result) =>
  expect(format(pattern, value, locale)).toBe(result),
);

test.each([
  ['-0000', 7934, '7934'],
  ['-0000', -7934, '-7934'],
  ['-00000', 7934, '07934'],
  ['-NNNN', 7639, '7639'],
  ['-NNNN', 535, '535'],
  ['-NNN', 7639, '****'],
  ['-****', 7902, '7902'],
  ['-*****', 7902, '*7902'],
  ['+NNNN', 100, '+100'],
  ['+NNNN', -99, '-99'],
  ['(NNNN)', 1600, ' 1600 '],
  ['(NNNN)', -800, '(800)'],
  ['NNNNPR', 1600, ' 1600 '],
  ['NNNNPR', -800, '<800>'],
  ['NNNNMI', 1600, '1600 '],
  ['NNNNMI', -800, '800-'],
  ['NNNVNN', 343, '34300'],
  ['N.NNEEEE', 7369, '7.37E+03'],
  ['"SRW"-0000', 7782, 'SRW7782'],
  ['-$NNNN.NN', 800, '$800'],
  ['-$NNNN.NN', 1600, '$1600'],
  ['-%NNN', 10, '%10'],
  ['-NN NNN.NN', 3000, '3 000'],
  ['+KKNNNNN.00', 1950, '+  1950.00'],
  ['$<NNNNN.00>', 1200, '$ 1200.00'],
  ['$<NNNNN.00>', 500, '$  500.00'],
  ['$<NNNNN.00> DB', 1200, '$ 1200.00 DB'],
  ['$<NNNNN.00> DB', -500, '$  500.00'],
  ['$<NNNNN.00> CR', 1200, '$ 1200.00'],
  ['$<NNNNN.00> CR', -500, '$  500.00 CR'],
  ['<NNNNNN>', 1234567, '*******'],
  ['9G999D99', -12.5, '   -12.50'],
  ['NNNv', 0, ''],
  ['RN', 1984, 'MCMLXXXIV'],
  ['LNN0Y', -5, '€5'],
  ['MM/DD/RR', MONDAY, '03/04/85'],
  ['DD MON RRRR', MONDAY, '04 MAR 1985'],
  ['Mon. fmDD, RRRR', MONDAY, 'Mar. 4, 1985'],
  ['Day Month fmDD HH:MI AM', '1985-03-04 11:35', 'Monday March 4 11:35 AM'],
  ['Dy Mon ddth fmHH24:MI:SS', MONDAY, 'Mon Mar 4th 23:35:22'],
  ['Day "the" ddthsp "of" Month', MONDAY, 'Monday the fourth of March'],
  ['DDth', MONDAY, '4th'],
  ['DDSP', MONDAY, 'FOUR'],
  ['DDSPTH', MONDAY, 'FOURTH'],
  ['Year CC Q DDD J', MONDAY, 'Nineteen Eighty-Five 20 1 063 2446129'],
  ['MON', MONDAY, 'MAR'],
])("Oracle's mask %s prints %s as %j", (mask, value, result) => expect(format(`oracle:${mask}`, value)).toBe(result));

test.each([
  ['en', 1_002_015, 'one million two thousand fifteen'],
  ['de', 21_001, 'einundzwanzigtausendeins'],
  ['de', 2_101_000, 'zwei Millionen einhunderteintausend'],
  ['fr', 80_271, 'quatre-vingt mille deux cent soixante et onze'],
  ['fr', 200, 'deux cents'],
  ['fr', 91, 'quatre-vingt-onze'],
  ['es', 21_100, 'veintiún mil cien'],
  ['es', 1_000_535, 'un millón quinientos treinta y cinco'],
])('in %s, %d is "%s"', (language, value, words) =>
  expect(spellAmount(value, undefined, false, localeOf(language))).toBe(words),
);

test('any pattern gives text or a clear error', async () => {
  const pattern = fc
    .tuple(
      fc.constantFrom('', 'oracle:', 'printf:', 'strftime:'),
      fc.string({ unit: fc.constantFrom(...'0#?.,;%/ E+-"\'[]<1dMyN9Vfs'), maxLength: 8 }),
    )
    .map((parts) => parts.join(''));
  await fc.assert(
    fc.property(pattern, fc.constantFrom(0, -1.5, 123456.789, MONDAY), (given, value) => {
      try {
        expect(format(given, value)).not.toMatch(/NaN|undefined|Infinity/);
      } catch (error) {
        expect(error).toBeInstanceOf(Fault);
      }
    }),
    { numRuns: 5000 },
  );
});
