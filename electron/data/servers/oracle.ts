import { messageOf } from '../../../shared/fault.ts';
import { BATCH_ROWS } from '../../../shared/fill/stages.ts';
import { DAY, MINUTE, Moment, momentText } from '../../../shared/values/moment.ts';
import { parseNumber } from '../../../shared/values/number.ts';
import { valueText, type Value } from '../../../shared/values/value.ts';
import { CONNECT_MS, type ServerAddress } from './address.ts';
import { allRows, optionalPackage, shortFloat, type Wire } from './wire.ts';

interface Column {
  readonly name: string;
  readonly dbTypeName: string;
}

/** The part of the optional package that is used. */
interface OracleDb {
  readonly STRING: unknown;
  readonly BUFFER: unknown;
  getConnection(options: object): Promise<{
    execute(
      sql: string,
      values?: unknown[],
      options?: object,
    ): Promise<{
      metaData: Column[];
      resultSet: { getRows(count: number): Promise<unknown[][]>; close(): Promise<void> };
    }>;
    getStatementInfo(sql: string): Promise<{ metaData?: Column[] }>;
    break(): Promise<void>;
    close(): Promise<void>;
  }>;
}

const BEGIN = [
  "alter session set time_zone = 'UTC' nls_numeric_characters = '.,' nls_date_format = 'YYYY-MM-DD HH24:MI:SS' nls_timestamp_format = 'YYYY-MM-DD HH24:MI:SS.FF'",
  'set transaction read only',
];
const COLUMNS = `select c.table_name, (select count(*) from user_views v where v.view_name = c.table_name), c.column_name, c.data_type,
    (select count(*) from user_constraints k join user_cons_columns p on p.constraint_name = k.constraint_name
     where k.constraint_type = 'P' and k.table_name = c.table_name and p.column_name = c.column_name)
  from user_tab_columns c order by c.table_name, c.column_id`;
const KEYS = `select k.table_name, k.constraint_name, a.column_name, b.table_name, b.column_name
  from user_constraints k join user_cons_columns a on a.constraint_name = k.constraint_name
  join user_cons_columns b on b.constraint_name = k.r_constraint_name and b.position = a.position
  where k.constraint_type = 'R' order by k.constraint_name, a.position`;
const CASTS: Readonly<Record<string, string>> = { number: 'number', date: 'date', datetime: 'timestamp' };

export function fromOracle(value: unknown, { dbTypeName }: Column): Value {
  if (value instanceof Date) {
    if (dbTypeName.includes('ZONE')) return new Moment('datetime', value.getTime(), 0);
    // The driver reads a plain date in the machine's zone. Oracle's DATE has a time, which is midnight for a calendar date.
    const wall = value.getTime() - value.getTimezoneOffset() * MINUTE;
    return new Moment(dbTypeName === 'DATE' && wall % DAY === 0 ? 'date' : 'datetime', wall);
  }
  if (typeof value === 'string')
    return dbTypeName === 'NUMBER' ? parseNumber(value)! : /^N?CHAR$/.test(dbTypeName) ? value.trimEnd() : value;
  if (typeof value === 'number')
    return !Number.isFinite(value) ? null : dbTypeName === 'BINARY_FLOAT' ? shortFloat(value) : value;
  return typeof value === 'object' && value && !(value instanceof Uint8Array)
    ? JSON.stringify(value)
    : (value as Value);
}

function toOracle(value: Value): unknown {
  if (value instanceof Moment) return momentText(new Moment('datetime', value.instant));
  return value === null || value instanceof Uint8Array
    ? value
    : valueText(typeof value === 'boolean' ? Number(value) : value);
}

export async function connect({ host, port, user, password, database, tls, ca }: ServerAddress): Promise<Wire> {
  const oracle = optionalPackage<OracleDb>('oracledb');
  const connection = await oracle.getConnection({
    user,
    password,
    connectString: `${tls === 'off' ? 'tcp' : 'tcps'}://${host}:${port}/${database}`,
    sslServerDNMatch: tls === 'verify',
    walletContent: ca,
    transportConnectTimeout: CONNECT_MS / 1000,
  });
  for (const step of BEGIN) await connection.execute(step);
  const fetchTypeHandler = ({ dbTypeName }: Column): object | undefined =>
    dbTypeName === 'BLOB'
      ? { type: oracle.BUFFER }
      : /^(NUMBER|N?CLOB)$/.test(dbTypeName)
        ? { type: oracle.STRING }
        : undefined;
  const withoutEnd = (text: string): string => text.replace(/;\s*$/, '');

  const wire: Wire = {
    dialect: {
      placeholder: (at, type) => (CASTS[type ?? ''] ? `cast(:${at} as ${CASTS[type!]})` : `:${at}`),
      emptyList: 'null',
    },
    isSerial: false,
    describe: async ({ text }) =>
      (await connection.getStatementInfo(withoutEnd(text))).metaData?.map(({ name }) => name) ?? [],
    async *rows({ text, values }) {
      const { metaData, resultSet } = await connection.execute(withoutEnd(text), values.map(toOracle), {
        resultSet: true,
        fetchTypeHandler,
      });
      try {
        for (let rows = await resultSet.getRows(BATCH_ROWS); rows.length; rows = await resultSet.getRows(BATCH_ROWS))
          yield rows.map((row) => row.map((value, at) => fromOracle(value, metaData[at]!)));
      } finally {
        await resultSet.close();
      }
    },
    catalog: async () => [await allRows(wire, COLUMNS), await allRows(wire, KEYS)],
    blame: (error) => (/^(NJS-5|ORA-031)/.test(messageOf(error)) ? null : (error as { offset?: number }).offset),
    close: () => connection.break().then(() => connection.close()),
  };
  return wire;
}
