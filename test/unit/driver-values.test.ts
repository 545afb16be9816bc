// These two drivers have no server here, so this holds only their conversions to what their packages document.
import { expect, test } from 'vitest';
import { fromOracle } from '../../electron/data/servers/oracle.ts';
import { fromSqlServer } from '../../electron/data/servers/sqlserver.ts';
import { valueText } from '../../shared/values/value.ts';

const sqlServer = (value, name, scale) =>
  valueText(fromSqlServer({ value, metadata: { colName: 'c', scale, type: { name } } }));

test("SQL Server's values are exact, or refused", () => {
  expect(sqlServer('9007199254740993', 'IntN')).toBe('9007199254740993');
  expect(sqlServer(123456 / 10 ** 4, 'DecimalN', 4)).toBe('12.3456');
  expect(sqlServer(Math.fround(0.1), 'Real')).toBe('0.1');
  expect(sqlServer(new Date('2026-01-31T00:00Z'), 'Date')).toBe('2026-01-31');
  expect(() => sqlServer(2 ** 60 / 100, 'DecimalN', 2)).toThrow('more digits');
});

test("Oracle's numbers come as text, and its dates by the machine's clock", () => {
  const oracle = (value, dbTypeName) => valueText(fromOracle(value, { dbTypeName }));
  expect(oracle('12345678901234567890.5', 'NUMBER')).toBe('12345678901234567890.5');
  expect([oracle(new Date(2026, 0, 31), 'DATE'), oracle(new Date(2026, 0, 31, 8), 'DATE')]).toEqual([
    '2026-01-31',
    '2026-01-31 08:00:00',
  ]);
});
