import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { fault, messageOf } from '../../../shared/fault.ts';
import { memo } from '../../../shared/memo.ts';
import { loadSqlite } from '../../data/sqlite-module.ts';
import { onFile } from '../../files/system-fault.ts';
import { migrate } from './migrations.ts';
import { turns, type Sql, type Store, type Transaction } from './store.ts';

export const SQLITE_TYPES = { serial: 'integer primary key autoincrement', bytes: 'blob' };

/** SQLite waits for a lock by blocking, so even two stores of one process must take turns. */
const inTurn = turns();

export async function openEmbedded(file: string): Promise<Store> {
  const guarded = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw fault(
        `Cannot use the job store ${file}: ${messageOf(error)}.`,
        'Check that the disk has room, and that the file is whole.',
      );
    }
  };
  onFile('write', file, () => mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 }));
  const database = guarded(() => new (loadSqlite())(file, { timeout: 30_000 }));
  const prepared = memo((text: string) => database.prepare(text));
  const sql: Sql = async <Row>(text: string, ...values: unknown[]) =>
    guarded(() =>
      prepared(text).reader ? (prepared(text).all(...values) as Row[]) : (prepared(text).run(...values), []),
    );
  const transaction: Transaction = {
    sql,
    // The table of jobs is its own queue.
    async offer() {},
    take: async (now) =>
      (await sql<{ id: number }>("select id from job where state = 'waiting' and due <= ? order by id limit 1", now))[0]
        ?.id,
  };
  const store: Store = {
    isShared: false,
    sql: (text, ...values) => inTurn(() => sql(text, ...values)),
    atomically: (work) =>
      inTurn(async () => {
        await sql('begin immediate');
        try {
          const result = await work(transaction);
          await sql('commit');
          return result;
        } finally {
          if (database.inTransaction) await sql('rollback');
        }
      }),
    close: () => inTurn(async () => void database.close()),
  };
  guarded(() => database.exec('pragma synchronous = full; pragma foreign_keys = on; pragma auto_vacuum = full'));
  await migrate(store, SQLITE_TYPES);
  return store;
}
