import pg from 'pg';
import { BATCH_ROWS } from '../../../shared/fill/stages.ts';
import type { Dialect, Statement } from '../../../shared/sql/binds.ts';
import { DAY, HOUR, MINUTE, SECOND, Interval, pad, parseMoment } from '../../../shared/values/moment.ts';
import { parseNumber } from '../../../shared/values/number.ts';
import { valueText, type Value } from '../../../shared/values/value.ts';
import { CONNECT_MS, type ServerAddress } from './address.ts';
import { allRows, type Wire } from './wire.ts';

const number = (text: string): Value => parseNumber(text) ?? null;
const moment = (text: string): Value => parseMoment(text) ?? text;

function interval(text: string): Value {
  const [date, clock = ''] = text.split('T') as [string, string?];
  const part = (half: string, letter: string): number =>
    Number(new RegExp(`(-?[\\d.]+)${letter}`).exec(half)?.[1] ?? 0);
  const length =
    part(date, 'D') * DAY + part(clock, 'H') * HOUR + part(clock, 'M') * MINUTE + Math.round(part(clock, 'S') * SECOND);
  return new Interval(part(date, 'Y') * 12 + part(date, 'M'), length);
}

const { builtins: TYPE } = pg.types;

/** Every value is read from the server's own text, so that none passes through a double or the machine's time zone. */
const READERS = new Map<number, (text: string) => Value>([
  ...[TYPE.INT2, TYPE.INT4, TYPE.INT8, TYPE.OID, TYPE.FLOAT4, TYPE.FLOAT8, TYPE.NUMERIC].map(
    (type) => [type, number] as const,
  ),
  ...[TYPE.DATE, TYPE.TIME, TYPE.TIMETZ, TYPE.TIMESTAMP, TYPE.TIMESTAMPTZ].map((type) => [type, moment] as const),
  [TYPE.BOOL, (text) => text === 't'],
  [TYPE.BYTEA, (text) => Buffer.from(text.slice(2), 'hex')],
  [TYPE.BPCHAR, (text) => text.trimEnd()],
  [TYPE.MONEY, (text) => number(text.replace(/[$,]/g, ''))],
  [TYPE.INTERVAL, interval],
]);

const BEGIN = `set default_transaction_read_only = on; set timezone = 'UTC'; set datestyle = iso; set intervalstyle = iso_8601;
  set lc_monetary = 'C'; set bytea_output = hex; set extra_float_digits = 1; set cursor_tuple_fraction = 1;
  begin isolation level repeatable read read only; select 1`;

const COLUMNS = `select c.relname, c.relkind in ('v', 'm'), a.attname, format_type(a.atttypid, a.atttypmod),
    exists (select from pg_constraint k where k.conrelid = c.oid and k.contype = 'p' and a.attnum = any (k.conkey))
  from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  where c.relkind in ('r', 'p', 'v', 'm', 'f') and pg_table_is_visible(c.oid) and c.relnamespace <> 'pg_catalog'::regnamespace
  order by c.relname, a.attnum`;
const KEYS = `select own.relname, k.conname, a.attname, other.relname, b.attname
  from pg_constraint k cross join unnest(k.conkey, k.confkey) with ordinality as pair (mine, theirs, place)
  join pg_class own on own.oid = k.conrelid join pg_attribute a on a.attrelid = own.oid and a.attnum = mine
  join pg_class other on other.oid = k.confrelid join pg_attribute b on b.attrelid = other.oid and b.attnum = theirs
  where k.contype = 'f' and pg_table_is_visible(own.oid) order by k.oid, place`;

const CASTS: Readonly<Record<string, string>> = {
  tested: '::text',
  boolean: '::boolean',
  date: '::date',
  time: '::time',
};

const dialect: Dialect = {
  // The server cannot tell the type of a value in `$1 is null` or `$1 + 1` by itself.
  placeholder: (at, type, value) =>
    `$${at}${type === 'number' ? (value === null || Number.isInteger(value) ? '::bigint' : '::numeric') : (CASTS[type ?? ''] ?? '')}`,
  emptyList: 'null',
};

/** Of one length, so that the place of an error can be told. */
const declaration = (cursor: number): string => `declare c${pad(cursor, 12)} no scroll cursor for `;

export function clientSettings({ host, port, user, password, database, tls, ca }: ServerAddress): pg.ClientConfig {
  const ssl = tls !== 'off' && { ca, rejectUnauthorized: tls === 'verify' };
  return {
    host,
    port,
    user,
    password,
    database,
    ssl,
    application_name: 'Bandwright',
    connectionTimeoutMillis: CONNECT_MS,
  };
}

export async function connect(address: ServerAddress): Promise<Wire> {
  const client = new pg.Client({
    ...clientSettings(address),
    // The server gives up too, a little after the client has.
    statement_timeout: address.timeoutMs + 1000,
    types: { getTypeParser: (type: number) => READERS.get(type) ?? String },
  });
  // The next query reports it.
  client.on('error', () => {});
  await client.connect();
  // Since version 14 the server can notice that a cancelled run has gone.
  await client.query('set client_connection_check_interval = 1000').catch(() => undefined);
  await client.query(BEGIN);
  let cursors = 0;

  /** A cursor takes one query and nothing else. */
  async function declare({ text, values }: Statement): Promise<string> {
    const given = values.map((value) => (value === null || value instanceof Uint8Array ? value : valueText(value)));
    const name = `c${pad(++cursors, 12)}`;
    await client.query({ text: declaration(cursors) + text, values: given, queryMode: 'extended' } as pg.QueryConfig);
    return name;
  }

  const wire: Wire = {
    dialect,
    isSerial: false,
    async describe(statement) {
      // One faulty query must not spoil the transaction for the others.
      await client.query('savepoint asking');
      try {
        return (await client.query(`fetch 0 from ${await declare(statement)}`)).fields.map(({ name }) => name);
      } finally {
        await client.query('rollback to asking; release asking');
      }
    },
    async *rows(statement) {
      const cursor = await declare(statement);
      try {
        for (let count = BATCH_ROWS; count === BATCH_ROWS;) {
          const { rows } = await client.query({ text: `fetch ${BATCH_ROWS} from ${cursor}`, rowMode: 'array' });
          count = rows.length;
          yield rows;
        }
      } finally {
        await client.query(`close ${cursor}`).catch(() => undefined);
      }
    },
    catalog: async () => [await allRows(wire, COLUMNS), await allRows(wire, KEYS)],
    blame(error, text) {
      if (!(error instanceof pg.DatabaseError) || /^(08|57P)/.test(error.code ?? '')) return null;
      // The server counts characters, from 1.
      return error.position
        ? Array.from(text)
            .slice(0, Number(error.position) - 1 - declaration(0).length)
            .join('').length
        : undefined;
    },
    close: () => client.end(),
  };
  return wire;
}
