import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import type { ForeignKey, Table } from '../../shared/data/schema.ts';
import { Fault, fault, messageOf, suggest } from '../../shared/fault.ts';
import { BATCH_ROWS } from '../../shared/fill/stages.ts';
import type { Statement } from '../../shared/sql/binds.ts';
import { fromUnits, isNumeric, isWhole, numberText, toFloat } from '../../shared/values/number.ts';
import { valueText, type Row, type Value } from '../../shared/values/value.ts';
import { versionOf } from '../files/read.ts';
import { codeOf, onFile } from '../files/system-fault.ts';
import type { Database } from './driver.ts';
import { loadSqlite } from './sqlite-module.ts';

const LOCK_WAIT_MS = 3000;

type Query = Sqlite.Statement<unknown[], unknown[]>;

function toSqlite(value: Value): unknown {
  if (typeof value === 'boolean') return BigInt(value);
  if (!isNumeric(value)) return value === null || value instanceof Uint8Array ? value : valueText(value);
  // Bound as a float, 42 would not equal the text '42'.
  const whole = isWhole(value) ? BigInt(numberText(value)) : undefined;
  return whole !== undefined && BigInt.asIntN(64, whole) === whole ? whole : toFloat(value);
}

function fromSqlite(row: unknown[]): Row {
  for (let at = 0; at < row.length; at++) {
    const value = row[at];
    if (typeof value === 'bigint') row[at] = Number.isSafeInteger(Number(value)) ? Number(value) : fromUnits(value);
    else if (value === Infinity || value === -Infinity) row[at] = null;
  }
  return row as Row;
}

class SqliteDatabase implements Database {
  readonly dialect = { placeholder: () => '?', emptyList: '' };
  readonly driver = 'sqlite';
  readonly identity: string;
  readonly #file: string;
  readonly #connection: Sqlite.Database;
  readonly #prepared = new Map<string, Query>();
  readonly #open = new Set<Iterator<unknown>>();

  constructor(file: string) {
    if (!onFile('read', file, () => statSync(file)).isFile())
      throw fault(`${file} is not a database file.`, 'Check the path.');
    this.#file = file;
    this.identity = [file, versionOf(file), versionOf(`${file}-wal`)].join();
    this.#connection = this.#guarded(
      () => new (loadSqlite())(file, { readonly: true, fileMustExist: true, timeout: LOCK_WAIT_MS }),
    );
    try {
      // The snapshot begins with the first read, which also shows whether this is a database at all.
      this.#guarded(() =>
        this.#connection.exec(
          'pragma query_only = on; pragma cache_size = -4000; begin; select count(*) from sqlite_schema',
        ),
      );
    } catch (error) {
      this.#connection.close();
      throw error;
    }
  }

  async describe({ text }: Statement): Promise<string[]> {
    return this.#guarded(() =>
      this.#prepare(text)
        .columns()
        .map(({ name }) => name),
    );
  }

  *rows({ text, values }: Statement): Generator<Row[]> {
    const query = this.#guarded(() => this.#prepare(text));
    // SQLite has no booleans but by declaration. They arrive as they do from a server.
    const booleans = query.columns().flatMap(({ type }, at) => (/^bool/i.test(type ?? '') ? at : []));
    const cursor = this.#guarded(() => query.iterate(...values.map(toSqlite)));
    this.#open.add(cursor);
    try {
      let batch: Row[] = [];
      for (const row of cursor) {
        for (const at of booleans) if (row[at] === 0n || row[at] === 1n) row[at] = row[at] === 1n;
        if (batch.push(fromSqlite(row)) < BATCH_ROWS) continue;
        yield batch;
        batch = [];
      }
      yield batch;
    } catch (error) {
      throw this.#explain(error);
    } finally {
      this.#open.delete(cursor);
    }
  }

  async tables(): Promise<Table[]> {
    const all = <T>(sql: string, ...values: string[]): T[] =>
      this.#guarded(() => this.#connection.prepare<string[], T>(sql).all(...values));
    const columnsOf = (table: string): Table['columns'] => {
      try {
        return all<{ name: string; type: string; pk: number }>(
          'select name, type, pk from pragma_table_xinfo(?) where hidden <> 1',
          table,
        ).map(({ name, type, pk }) => ({ name, type, isKey: pk > 0 }));
      } catch {
        // A view whose table is gone must not hide the rest.
        return [];
      }
    };
    const keysOf = (table: string): ForeignKey[] => {
      const parts = all<{ id: number; table: string; from: string; to: string | null }>(
        'select * from pragma_foreign_key_list(?) order by id, seq',
        table,
      );
      return [...new Set(parts.map(({ id }) => id))].map((id) => {
        const own = parts.filter((part) => part.id === id);
        const primary = columnsOf(own[0]!.table).filter(({ isKey }) => isKey);
        return {
          table: own[0]!.table,
          columns: own.map(({ from }) => from),
          targets: own.map(({ to }, at) => to ?? primary[at]?.name ?? 'rowid'),
        };
      });
    };
    return this.#tableNames().map(({ name, type }) => ({
      name,
      isView: type === 'view',
      columns: columnsOf(name),
      foreignKeys: keysOf(name),
    }));
  }

  async close(): Promise<void> {
    for (const cursor of this.#open) cursor.return?.();
    this.#connection.close();
  }

  #tableNames(): { name: string; type: string }[] {
    const sql =
      "select name, type from sqlite_schema where type in ('table', 'view') and name not like 'sqlite!_%' escape '!' order by name collate nocase";
    return this.#connection.prepare<[], { name: string; type: string }>(sql).all();
  }

  #prepare(text: string): Query {
    const known = this.#prepared.get(text);
    if (known && !known.busy) return known;
    const query = this.#connection.prepare<unknown[], unknown[]>(text);
    if (!query.reader || !query.readonly)
      throw fault('A report may only read: this query would change something, or gives no rows.', 'Use a select.');
    this.#prepared.set(text, query.raw(true).safeIntegers(true));
    return query;
  }

  #guarded<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw this.#explain(error);
    }
  }

  #explain(error: unknown): Fault {
    if (error instanceof Fault) return error;
    const code = codeOf(error) ?? '';
    const message = messageOf(error);
    if (/BUSY|LOCKED/.test(code))
      return fault(
        `The database ${this.#file} is locked by another program.`,
        'Let that program finish, or close it, and try again.',
      );
    if (/NOTADB|CORRUPT/.test(code))
      return fault(`${this.#file} is not a SQLite database, or it is damaged.`, 'Check the path, or restore the file.');
    if (/CANTOPEN|PERM|IOERR/.test(code))
      return fault(`Cannot open the database ${this.#file}: ${message}.`, 'Check that you may read it and its folder.');
    if (/parameter/i.test(message))
      return fault('This query has a mark for a value that nothing fills.', 'Write parameters as :name.');
    const table = /^no such table: (.*)/.exec(message)?.[1];
    return fault(
      `SQLite says: ${message}.`,
      (table &&
        suggest(
          table,
          this.#tableNames().map(({ name }) => name),
        )) ??
        'Mend the query.',
    );
  }
}

export function openSqlite(file: string): Database {
  return new SqliteDatabase(file);
}

export function isSqliteFile(file: string): boolean {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const [descriptor, head] = [onFile('read', file, () => openSync(file, 'r')), Buffer.alloc(15)];
  readSync(descriptor, head);
  closeSync(descriptor);
  return head.toString() === 'SQLite format 3';
}
