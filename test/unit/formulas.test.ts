import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../shared/fault.ts';
import { FUNCTIONS } from '../../shared/formula/functions/catalog.ts';
import { escapeTemplate, parseTemplate } from '../../shared/formula/parse.ts';
import { evaluateAlone, plainEnvironment } from '../../shared/formula/standalone.ts';
import { valueText } from '../../shared/values/value.ts';

const shown = (formula, locale = 'en-US', warn = () => {}) => {
  const value = evaluateAlone(formula, plainEnvironment(locale, warn), { many: [1, 2], none: null });
  return value === null ? 'null' : valueText(value);
};

test.each(
  Object.entries({
    '0.1 + 0.2 = 0.3': 'true',
    '1 + 2 * 3 ^ 2': '19',
    '-2 ^ 2': '-4',
    '2 ^ 3 ^ 2': '512',
    '2 ^ -2': '0.25',
    '2 ^ 70': '1180591620717411303424',
    '-7 % 3': '-1',
    "'2026-01-31 00:00:00' <= '2026-01-31'": 'true',
    "'2026-01-31 10:00' < '2026-01-31T09:00'": 'false',
    "parseDate('12:30', 'hh:mm')": '12:30:00',
    'isNumber(true)': 'true',
    '1 / 3': '0.3333333333333333333333333333333333',
    '2 ^ 0.5': '1.414213562373095048801688724209698',
    '9007199254740993 + 2': '9007199254740995',
    '1e-7': '0.0000001',
    'round(15.225, 2)': '15.23',
    'round(-2.5)': '-3',
    'round(1250, -2)': '1300',
    "1 + 2 & 'x'": '3x',
    "'it''s'": "it's",
    "'a' & null": 'a',
    '1 + null': 'null',
    'null and false': 'false',
    'null and true': 'null',
    'null or true': 'true',
    'not null': 'null',
    'not 1 = 2': 'true',
    'if(null, 1, 2)': '2',
    'null is null': 'true',
    "'a' = 'A'": 'false',
    "'Müller' like 'mÜ%r'": 'true',
    "'abc' like 'a_'": 'false',
    "'a.c' not like 'a_c'": 'false',
    '2 in (1, 2)': 'true',
    '3 in (1, null)': 'null',
    '2 in (:MANY)': 'true',
    "'2026-01-31' + 1": '2026-02-01',
    "date('2026-03-01') - '2026-02-01'": '28',
    "'2026-01-31' < date(2026, 2, 1)": 'true',
    "'2024-02-29' + interval(1, 'year')": '2025-02-28',
    "datetime('2026-03-29T02:30')": '2026-03-29 02:30:00',
    "datetime('2026-01-01T01:00+01:00') = '2026-01-01T00:00Z'": 'true',
    "time('23:30') + interval(1, 'hour')": '00:30:00',
    "datetime('2026-01-02 06:00') - '2026-01-01'": '1 day 06:00:00',
    "date('0099-01-01')": '0099-01-01',
    "UPPER(Left('😀b', 1))": '😀',
    'upper(null)': 'null',
    "'z' < 'ä'": 'false',
  }),
)('%s is %s', (formula, result) => expect(shown(formula)).toBe(result));

test.each(FUNCTIONS.filter(({ bind }) => bind).map(({ example }) => example.split(' → ')))(
  'the example %s gives %s',
  (formula, result) => expect(shown(formula)).toBe(result),
);

test('dividing by zero gives null and a warning', () => {
  const warnings = [];
  expect(shown('1 + 4 / (2 - 2)', 'en-US', (warning) => warnings.push(warning))).toBe('null');
  expect(warnings).toMatchObject([{ span: { start: 4, end: 15 } }]);
});

test.each([
  ["'1' + 1", /Expected a number but found the text '1'/],
  ["1 = '1'", /Cannot compare/],
  ['rond(1)', /Did you mean "round"/],
  ['round()', /Write round\(x, digits\?\)/],
  ['1 +', /formula ends/],
  ['(1', /Expected "\)"/],
  ["'open", /Close the text/],
  ['"paid"', /single quotes/],
  ['Unit Price', /\[Unit Price\]/],
  [':mny', /Did you mean "many"/],
  ["date('2026-02-30')", /Expected a date/],
  ['9 ^ 99999', /at most 5000 digits/],
  ["repeat('a', 1e9)", /characters long at most/],
  ["dateAdd(today(), 1, 'mont')", /"month"/],
  [`${'('.repeat(500)}1`, /levels deep/],
  [Array(5000).fill('1').join('+'), /levels deep/],
  ['constructor(1)', /no function/],
])('%.40s is refused clearly', (formula, message) => expect(() => shown(formula)).toThrow(message));

test('a fault is underlined where it is', () => {
  expect(() => shown("1 + abs('x')")).toThrow("    1 + abs('x')\n        ^^^^^^^^");
});

test('braces in a template can be escaped, and may stand in quotes', async () => {
  expect(parseTemplate("{{a}} {'}'}")).toMatchObject(['{a} ', { value: '}' }]);
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom('{', '}', 'a', "'") }),
      (text) => parseTemplate(escapeTemplate(text)).join('') === text,
    ),
  );
});

test('any call of any function gives a value or a clear error', async () => {
  const argument = fc.constantFrom(
    'null',
    'true',
    '0',
    '-1',
    '2.5',
    '1e30',
    '1e-9',
    "''",
    "'a'",
    "'%'",
    "'2026-01-31'",
    "'day'",
    'now()',
    "interval(1, 'day')",
    ':many',
  );
  await fc.assert(
    fc.property(fc.constantFrom(...FUNCTIONS), fc.array(argument, { maxLength: 3 }), ({ name }, args) => {
      try {
        expect(shown(`${name}(${args})`)).not.toMatch(/NaN|Infinity|undefined/);
      } catch (error) {
        expect(error).toBeInstanceOf(Fault);
      }
    }),
    { numRuns: 6000 },
  );
});
