import type { Table } from '../../../shared/data/schema.ts';
import { Fault, fault, messageOf } from '../../../shared/fault.ts';
import { Shelf, takeRows, type Kept } from '../../../shared/fill/shelf.ts';
import { DRIVERS, type DriverName } from '../../../shared/model/data.ts';
import { codeOfQuery, type Dialect, type Statement } from '../../../shared/sql/binds.ts';
import { valueText, type Row } from '../../../shared/values/value.ts';
import type { Database } from '../driver.ts';
import { describeAddress, type ServerAddress } from './address.ts';
import type { Wire } from './wire.ts';

const WIRES: Readonly<
  Record<ServerAddress['driver'], () => Promise<{ connect(address: ServerAddress): Promise<Wire> }>>
> = {
  postgres: () => import('./postgres.ts'),
  mysql: () => import('./mysql.ts'),
  sqlserver: () => import('./sqlserver.ts'),
  oracle: () => import('./oracle.ts'),
  odbc: () => import('./odbc.ts'),
};

const READS = /^[\s(]*(select|with|values|table)\b/i;
const WRITES =
  /\b(insert|update|delete|merge|into|exec|execute|call|commit|rollback|create|alter|drop|truncate|grant|revoke|deny|backup|restore|dbcc|shutdown|kill|openrowset|openquery|opendatasource|writetext|updatetext|reconfigure)\b|;\s*\S/i;

function tablesOf(columns: readonly Row[], keys: readonly Row[]): Table[] {
  const grouped = (rows: readonly Row[], at: number): Map<string, Row[]> => {
    const groups = new Map<string, Row[]>();
    for (const row of rows)
      (groups.get(valueText(row[at]!)) ?? groups.set(valueText(row[at]!), []).get(valueText(row[at]!))!).push(row);
    return groups;
  };
  const texts = (rows: readonly Row[], at: number): string[] => rows.map((row) => valueText(row[at]!));
  const keysByTable = grouped(keys, 0);
  return [...grouped(columns, 0)].map(([name, own]) => ({
    name,
    isView: Boolean(own[0]![1]),
    columns: own.map(([, , column, type, isKey]) => ({
      name: valueText(column!),
      type: valueText(type!),
      isKey: Boolean(isKey),
    })),
    foreignKeys: [...grouped(keysByTable.get(name) ?? [], 1).values()].map((parts) => ({
      columns: texts(parts, 2),
      table: texts(parts, 3)[0]!,
      targets: texts(parts, 4),
    })),
  }));
}

/** What all servers share: the time limit, the check that a query only reads, and errors that say where. */
class ServerDatabase implements Database {
  readonly dialect: Dialect;
  readonly driver: DriverName;
  readonly identity: string;
  readonly #wire: Wire;
  readonly #address: ServerAddress;
  readonly #shelf: Shelf;
  /** Shelves the rest of the rows that are still coming, to free the line. */
  #setAside: (() => Promise<void>) | undefined;

  constructor(wire: Wire, address: ServerAddress, shelf: Shelf) {
    [this.#wire, this.#address, this.#shelf] = [wire, address, shelf];
    [this.dialect, this.driver] = [wire.dialect, address.driver];
    this.identity = JSON.stringify({ ...address, password: '' });
  }

  async describe(statement: Statement): Promise<string[]> {
    await this.#begin(statement);
    const columns = await this.#answer(this.#wire.describe(statement), statement);
    if (columns.length) return columns;
    throw fault('A report may only read: this query gives no rows.', 'Use a select.');
  }

  async *rows(statement: Statement): AsyncGenerator<Row[]> {
    await this.#begin(statement);
    const batches = this.#wire.rows(statement);
    const next = (): Promise<IteratorResult<Row[]>> => this.#answer(batches.next(), statement);
    const shelved: Kept[] = [];
    let isWanted = true;
    if (this.#wire.isSerial)
      this.#setAside = async () => {
        for (let step = await next(); !step.done; step = await next())
          if (isWanted) shelved.push(this.#shelf.keep(step.value));
      };
    try {
      for (let step = await next(); !step.done; step = await next()) yield step.value;
      for (let kept = shelved.shift(); kept; kept = shelved.shift()) yield takeRows(kept);
    } finally {
      isWanted = false;
      for (const kept of shelved) kept.drop();
      if (!this.#wire.isSerial) await batches.return(undefined).catch(() => undefined);
    }
  }

  async tables(): Promise<Table[]> {
    await this.#begin();
    return tablesOf(...(await this.#answer(this.#wire.catalog())));
  }

  close(): Promise<void> {
    return this.#wire.close().catch(() => undefined);
  }

  async #begin(statement?: Statement): Promise<void> {
    const code = codeOfQuery(statement?.text ?? 'select');
    if (!READS.test(code) || (this.#wire.trustsNoQuery && WRITES.test(code)))
      throw fault('A report may only read: this is not one plain query.', 'Use a select.');
    const setAside = this.#setAside;
    this.#setAside = undefined;
    await setAside?.();
  }

  async #answer<T>(asked: Promise<T>, statement?: Statement): Promise<T> {
    const { timeoutMs, driver } = this.#address;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        reject(
          fault(
            `${describeAddress(this.#address)} gave no answer in ${timeoutMs / 1000} seconds.`,
            'Make the query faster, or raise "timeout" in the address.',
          ),
        );
        void this.close();
      }, timeoutMs);
    });
    try {
      return await Promise.race([asked, late]);
    } catch (error) {
      if (error instanceof Fault) throw error;
      const offset = this.#wire.blame(error, statement?.text ?? '');
      if (offset === null)
        throw fault(
          `The connection to ${describeAddress(this.#address)} was lost: ${reasonOf(error, this.#address)}.`,
          'Check the server and the network, and run the report again.',
        );
      const start = offset === undefined ? undefined : statement?.written(offset);
      const length = /^[\w.]*/.exec(statement?.text.slice(offset) ?? '')![0].length;
      throw fault(`${DRIVERS[driver]} says: ${reasonOf(error, this.#address)}.`, 'Mend the query.', {
        span: start === undefined ? undefined : { start, end: start + Math.max(1, length) },
      });
    } finally {
      clearTimeout(timer);
    }
  }
}

function reasonOf(error: unknown, { password }: ServerAddress): string {
  const { errors, odbcErrors } = error as { errors?: unknown[]; odbcErrors?: Error[] };
  const said = (odbcErrors?.[0]?.message ?? messageOf(errors?.[0] ?? error)).trim().replace(/\.$/, '');
  return password ? said.replaceAll(password, '…') : said;
}

export async function openServer(address: ServerAddress, shelf: Shelf): Promise<Database> {
  const { connect } = await WIRES[address.driver]();
  try {
    return new ServerDatabase(await connect(address), address, shelf);
  } catch (error) {
    if (error instanceof Fault) throw error;
    const reason = reasonOf(error, address);
    const cure = /certificate|ssl|tls|secure/i.test(reason)
      ? 'Give its authority with ?ca=FILE, or choose ?tls=require or ?tls=off if you trust the network.'
      : 'Check the address, the user and the password, and that the server is running.';
    throw fault(`Cannot connect to ${describeAddress(address)}: ${reason}.`, cure);
  }
}
