import { BATCH_ROWS } from '../../../shared/fill/stages.ts';
import type { Statement } from '../../../shared/sql/binds.ts';
import { parseMoment } from '../../../shared/values/moment.ts';
import { fromUnits } from '../../../shared/values/number.ts';
import { valueText, type Row, type Value } from '../../../shared/values/value.ts';
import { CONNECT_MS, type ServerAddress } from './address.ts';
import { exactDecimal, optionalPackage, type Wire } from './wire.ts';

interface Column {
  readonly name: string;
  readonly dataTypeName: string;
  readonly decimalDigits: number;
}
type Result = unknown[][] & { readonly columns: Column[] };

/** The part of the optional package that is used. */
interface Odbc {
  connect(options: object): Promise<{
    query(
      sql: string,
      values: unknown[],
      options: object,
    ): Promise<{ fetch(): Promise<Result>; readonly noData: boolean; close(): Promise<void> }>;
    tables(catalog: null, schema: null, table: null, type: string): Promise<Result>;
    columns(catalog: null, schema: unknown, table: unknown, column: null): Promise<Result>;
    beginTransaction(): Promise<void>;
    rollback(): Promise<void>;
    close(): Promise<void>;
  }>;
}

function fromOdbc(value: unknown, { name, dataTypeName: type, decimalDigits }: Column): Value {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (typeof value === 'bigint') return fromUnits(value);
  if (value === null) return null;
  if (type === 'SQL_BIT') return String(value) === '1';
  if (typeof value === 'string') return /DATE|TIME/.test(type) ? (parseMoment(value) ?? value) : value;
  return /DECIMAL|NUMERIC/.test(type) ? exactDecimal(value as number, decimalDigits, name) : (value as Value);
}

export async function connect({ database, password }: ServerAddress): Promise<Wire> {
  const connectionString = password ? `${database};PWD={${password.replaceAll('}', '}}')}}` : database;
  const connection = await optionalPackage<Odbc>('odbc').connect({
    connectionString,
    fetchArray: true,
    loginTimeout: CONNECT_MS / 1000,
  });
  await connection.beginTransaction();

  async function* results({ text, values }: Statement, fetchSize: number): AsyncGenerator<Result> {
    const given = values.map((value) =>
      value === null || typeof value === 'number'
        ? value
        : valueText(typeof value === 'boolean' ? Number(value) : value),
    );
    const cursor = await connection.query(text, given, { cursor: true, fetchSize });
    try {
      do yield await cursor.fetch();
      while (!cursor.noData);
    } finally {
      await cursor.close();
    }
  }

  return {
    dialect: { placeholder: () => '?', emptyList: 'null' },
    isSerial: true,
    trustsNoQuery: true,
    // ODBC tells the columns only with the first row.
    async describe(statement) {
      for await (const { columns } of results(statement, 1)) return columns.map(({ name }) => name);
      return [];
    },
    async *rows(statement) {
      for await (const rows of results(statement, BATCH_ROWS))
        yield Array.from(rows, (row) => row.map((value, at) => fromOdbc(value, rows.columns[at]!)));
    },
    async catalog() {
      const columns: Row[] = [];
      for (const [, schema, table, kind] of await connection.tables(null, null, null, 'TABLE,VIEW'))
        for (const [, , , name, , type] of await connection.columns(null, schema, table, null))
          columns.push([table, kind === 'VIEW', name, type, false] as Row);
      return [columns, []];
    },
    blame: (error) =>
      (error as { odbcErrors?: { state: string }[] }).odbcErrors?.[0]?.state.startsWith('08') ? null : undefined,
    close: () => connection.rollback().finally(() => connection.close()),
  };
}
