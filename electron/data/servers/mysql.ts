import { promisify } from 'node:util';
import mysql, { type FieldPacket, type QueryError } from 'mysql2';
import { BATCH_ROWS, batched } from '../../../shared/fill/stages.ts';
import { Moment, momentText, parseMoment } from '../../../shared/values/moment.ts';
import { fromUnits, parseNumber } from '../../../shared/values/number.ts';
import { valueText, type Row, type Value } from '../../../shared/values/value.ts';
import { CONNECT_MS, type ServerAddress } from './address.ts';
import { allRows, shortFloat, type Wire } from './wire.ts';

const { Types: TYPE } = mysql;

/** A report may take its time over the rows, while the server waits to send more. */
const BEGIN = [
  "set session time_zone = '+00:00', net_write_timeout = 86400",
  'set session transaction isolation level repeatable read, read only',
  'start transaction with consistent snapshot',
];

const COLUMNS = `select c.table_name, t.table_type = 'VIEW', c.column_name, c.column_type, c.column_key = 'PRI'
  from information_schema.columns c join information_schema.tables t on t.table_schema = c.table_schema and t.table_name = c.table_name
  where c.table_schema = database() and t.table_schema = database() order by c.table_name, c.ordinal_position`;
const KEYS = `select table_name, constraint_name, column_name, referenced_table_name, referenced_column_name
  from information_schema.key_column_usage where table_schema = database() and referenced_table_name is not null
  order by table_name, constraint_name, ordinal_position`;

/** The date 0000-00-00 stands for none. */
const moment = (text: string): Value => (text.startsWith('0000-00') ? null : (parseMoment(text) ?? text));

function readerOf({ columnType, columnLength }: FieldPacket): ((value: never) => Value) | undefined {
  switch (columnType) {
    case TYPE.TINY:
      return columnLength === 1 ? (value: number) => (value === 0 || value === 1 ? value === 1 : value) : undefined;
    case TYPE.BIT:
      return (bytes: Buffer) =>
        columnLength === 1 ? bytes[0] === 1 : fromUnits(BigInt(`0x0${bytes.toString('hex')}`));
    case TYPE.LONGLONG:
    case TYPE.NEWDECIMAL:
      return (value: string | number) => parseNumber(String(value))!;
    case TYPE.FLOAT:
      return shortFloat;
    case TYPE.TIMESTAMP:
      return (text: string) => moment(`${text}Z`);
    case TYPE.DATE:
    case TYPE.TIME:
    case TYPE.DATETIME:
      return moment;
    case TYPE.GEOMETRY:
      return (shape: object) => JSON.stringify(shape);
    default:
      return undefined;
  }
}

function toMysql(value: Value): string | number | boolean | Buffer | null {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (value instanceof Moment) return momentText(new Moment(value.kind, value.instant));
  return typeof value === 'object' && value ? valueText(value) : value;
}

export async function connect({ host, port, user, password, database, tls, ca }: ServerAddress): Promise<Wire> {
  const connection = mysql.createConnection({
    ...(host.startsWith('/') ? { socketPath: host } : { host, port }),
    user,
    password,
    database,
    ssl: tls === 'off' ? undefined : { ca, rejectUnauthorized: tls === 'verify', verifyIdentity: tls === 'verify' },
    connectTimeout: CONNECT_MS,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    rowsAsArray: true,
    flags: ['-LOCAL_FILES'],
  });
  let onLoss: ((error: Error) => void) | undefined;
  connection.on('error', (error) => onLoss?.(error));
  try {
    for (const step of BEGIN) await connection.promise().query(step);
  } catch (error) {
    connection.destroy();
    throw error;
  }

  const wire: Wire = {
    dialect: { placeholder: () => '?', emptyList: 'null' },
    isSerial: true,
    async describe({ text }) {
      const prepared = (await promisify(connection.prepare.bind(connection))(text)) as unknown as {
        columns: FieldPacket[];
      };
      return prepared.columns.map(({ name }) => name);
    },
    async *rows({ text, values }) {
      let readers: ReturnType<typeof readerOf>[] = [];
      const query = connection
        .execute(text, values.map(toMysql))
        .on('fields', (fields: FieldPacket[]) => (readers = fields.map(readerOf)));
      const stream = query.stream({ highWaterMark: BATCH_ROWS });
      onLoss = (error) => stream.destroy(error);
      for await (const rows of batched<Row>(stream))
        yield rows.map((row) =>
          row.map((value, at) => (value === null || !readers[at] ? value : readers[at](value as never))),
        );
    },
    catalog: async () => [await allRows(wire, COLUMNS), await allRows(wire, KEYS)],
    blame(error, text) {
      const { sqlState, fatal, message } = error as QueryError;
      if (fatal || !sqlState || /^(08|70100)/.test(sqlState)) return null;
      const near =
        /near '([^]+)' at line/.exec(message)?.[1] ?? /(?:column|Table) '(?:\w+\.)?(.+?)'/.exec(message)?.[1];
      return near && text.includes(near) ? text.indexOf(near) : undefined;
    },
    close: async () => connection.destroy(),
  };
  return wire;
}
