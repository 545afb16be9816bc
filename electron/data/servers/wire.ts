import { createRequire } from 'node:module';
import { fault } from '../../../shared/fault.ts';
import type { Dialect, Statement } from '../../../shared/sql/binds.ts';
import type { Row } from '../../../shared/values/value.ts';

/** What differs from server to server. It throws the driver's own errors. */
export interface Wire {
  readonly dialect: Dialect;
  /** It cannot start a query while the rows of another are still coming. */
  readonly isSerial: boolean;
  /** It has no read-only transactions, so only the text of a query can be checked. */
  readonly trustsNoQuery?: boolean;
  describe(statement: Statement): Promise<string[]>;
  rows(statement: Statement): AsyncGenerator<Row[]>;
  /** A row for each column: table, is it a view, column, type, is it a key. And one for each column of a foreign key: table, key, column, other table, its column. */
  catalog(): Promise<[columns: Row[], foreignKeys: Row[]]>;
  /** Where in the statement's text the error lies, if the server says so; null if it is no fault of the query. */
  blame(error: unknown, text: string): number | undefined | null;
  /** Ends the connection at once, whatever it is doing. Nothing is ever committed. */
  close(): Promise<void>;
}

export async function allRows(wire: Pick<Wire, 'rows'>, text: string): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of wire.rows({ text, values: [], types: [], written: (offset) => offset }))
    rows.push(...batch);
  return rows;
}

/** A four-byte float counts as its own shortest spelling, not as that of the double that holds it. */
export function shortFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++)
    if (Math.fround(Number(value.toPrecision(digits))) === value) return Number(value.toPrecision(digits));
  return Number(value.toPrecision(9));
}

/** For drivers that give decimals as doubles, which hold 15 digits. A longer one is refused, never rounded in silence. */
export function exactDecimal(value: number, scale: number, column: string): number {
  const short = Number(value.toPrecision(15));
  const isSafe =
    Math.abs(value) * 10 ** scale < 1e15 ||
    (Math.abs(value) < 1e13 && Math.abs(short - value) <= Math.abs(value) * 2 ** -52);
  if (isSafe) return short;
  throw fault(
    `A value of "${column}" has more digits than this driver can give exactly.`,
    'Cast it to text in the query, and read it with number(…).',
  );
}

export function optionalPackage<T>(name: string): T {
  try {
    return createRequire(import.meta.url)(name) as T;
  } catch {
    throw fault(
      `This database needs the optional package "${name}".`,
      `Install it beside Bandwright: npm install ${name}`,
    );
  }
}
