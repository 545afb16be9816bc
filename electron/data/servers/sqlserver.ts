import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { TYPES, Connection, Request } from 'tedious';
import { messageOf } from '../../../shared/fault.ts';
import { BATCH_ROWS, batched } from '../../../shared/fill/stages.ts';
import type { BindType } from '../../../shared/sql/binds.ts';
import { Moment, type MomentKind } from '../../../shared/values/moment.ts';
import { isNumeric, numberText, parseNumber } from '../../../shared/values/number.ts';
import { valueText, type Value } from '../../../shared/values/value.ts';
import { codeOf } from '../../files/system-fault.ts';
import { CONNECT_MS, type ServerAddress } from './address.ts';
import { allRows, exactDecimal, shortFloat, type Wire } from './wire.ts';

interface Cell {
  readonly value: unknown;
  readonly metadata: {
    readonly colName: string;
    readonly scale?: number;
    readonly dataLength?: number;
    readonly type: { readonly name: string };
  };
}

const COLUMNS = `select o.name, iif(o.type = 'V', 1, 0), c.name, type_name(c.user_type_id),
    (select count(*) from sys.indexes i join sys.index_columns k on k.object_id = i.object_id and k.index_id = i.index_id
     where i.is_primary_key = 1 and i.object_id = o.object_id and k.column_id = c.column_id)
  from sys.objects o join sys.columns c on c.object_id = o.object_id
  where o.type in ('U', 'V') and o.schema_id = schema_id() order by o.name, c.column_id`;
const KEYS = `select object_name(parent_object_id), constraint_object_id, col_name(parent_object_id, parent_column_id),
    object_name(referenced_object_id), col_name(referenced_object_id, referenced_column_id)
  from sys.foreign_key_columns order by constraint_object_id, constraint_column_id`;
const ALLOWS_SNAPSHOT = 'select count(*) from sys.databases where name = db_name() and snapshot_isolation_state = 1';
const DECLARED: Readonly<Record<string, string>> = {
  number: 'bigint',
  boolean: 'bit',
  date: 'date',
  time: 'time',
  datetime: 'datetime2',
};
const MOMENTS: Readonly<Record<string, MomentKind>> = { Date: 'date', Time: 'time' };

export function fromSqlServer({
  value,
  metadata: {
    type: { name },
    scale = 4,
    dataLength,
    colName,
  },
}: Cell): Value {
  if (value instanceof Date)
    return new Moment(MOMENTS[name] ?? 'datetime', value.getTime(), name === 'DateTimeOffset' ? 0 : undefined);
  if (typeof value === 'string')
    return /^(BigInt|IntN)$/.test(name) ? parseNumber(value)! : /^N?Char$/.test(name) ? value.trimEnd() : value;
  if (typeof value !== 'number') return value as Value;
  if (/Decimal|Numeric|Money/.test(name)) return exactDecimal(value, scale, colName);
  return name === 'Real' || (name === 'FloatN' && dataLength === 4) ? shortFloat(value) : value;
}

/** Decimals and dates go as text, which the server converts without loss. */
function addValue(request: Request, name: string, value: Value): void {
  if (typeof value === 'boolean') request.addParameter(name, TYPES.Bit, value);
  else if (Number.isSafeInteger(value)) request.addParameter(name, TYPES.BigInt, value);
  else if (value instanceof Uint8Array) request.addParameter(name, TYPES.VarBinary, Buffer.from(value));
  else
    request.addParameter(
      name,
      TYPES.NVarChar,
      value === null ? null : value instanceof Moment ? valueText(value).replace(' ', 'T') : valueText(value),
    );
}

function castOf(type: BindType, value: Value): string | undefined {
  if (isNumeric(value) && !Number.isSafeInteger(value))
    return `decimal(38, ${numberText(value).split('.')[1]?.length ?? 0})`;
  return DECLARED[type ?? ''];
}

export async function connect({ host, port, user, password, database, tls, ca }: ServerAddress): Promise<Wire> {
  const connection = new Connection({
    server: host,
    authentication: { type: 'default', options: { userName: user, password } },
    options: {
      port,
      database,
      appName: 'Bandwright',
      encrypt: tls !== 'off',
      trustServerCertificate: tls === 'require',
      cryptoCredentialsDetails: { ca },
      connectTimeout: CONNECT_MS,
      requestTimeout: 0,
      useUTC: true,
    },
  });
  // The request that is under way reports it.
  connection.on('error', () => {});
  await promisify(connection.connect.bind(connection))();

  const wire: Wire = {
    dialect: {
      placeholder: (at, type, value) => (castOf(type, value) ? `cast(@p${at} as ${castOf(type, value)})` : `@p${at}`),
      emptyList: 'null',
    },
    isSerial: true,
    trustsNoQuery: true,
    async describe({ text, values }) {
      const declared = values.map((_, at) => `@p${at + 1} nvarchar(4000)`).join(', ');
      const asking = {
        text: 'exec sp_describe_first_result_set @p1, @p2',
        values: [text, declared || null],
        types: [],
        written: () => 0,
      };
      const names: string[] = [];
      for await (const rows of wire.rows(asking))
        names.push(...rows.flatMap(([isHidden, , name]) => (isHidden ? [] : valueText(name!))));
      return names;
    },
    async *rows({ text, values }) {
      const request: Request = new Request(text, (error) => (error ? stream.destroy(error) : stream.push(null)));
      const stream = new Readable({ objectMode: true, highWaterMark: BATCH_ROWS, read: () => request.resume() });
      values.forEach((value, at) => addValue(request, `p${at + 1}`, value));
      connection.execSql(request.on('row', (cells) => stream.push(cells) || request.pause()));
      for await (const rows of batched<Cell[]>(stream)) yield rows.map((cells) => cells.map(fromSqlServer));
    },
    catalog: async () => [await allRows(wire, COLUMNS), await allRows(wire, KEYS)],
    blame(error, text) {
      const [first] = (error as AggregateError).errors ?? [error];
      const word = /'(.+?)'/.exec(messageOf(first))?.[1];
      return codeOf(first) !== 'EREQUEST' ? null : word && text.includes(word) ? text.indexOf(word) : undefined;
    },
    close: async () => connection.close(),
  };
  // Without snapshots, the only way to see one state would be to lock out everybody else.
  const level = (await allRows(wire, ALLOWS_SNAPSHOT))[0]![0] ? 'snapshot' : 'read committed';
  await new Promise((resolve, reject) =>
    connection.execSqlBatch(
      new Request(`set transaction isolation level ${level}; begin transaction`, (error) =>
        error ? reject(error) : resolve(0),
      ),
    ),
  );
  return wire;
}
