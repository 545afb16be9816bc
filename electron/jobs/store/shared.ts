import pg from 'pg';
import { PgBoss } from 'pg-boss';
import { Fault, fault, messageOf } from '../../../shared/fault.ts';
import { describeAddress, type ServerAddress } from '../../data/servers/address.ts';
import { clientSettings } from '../../data/servers/postgres.ts';
import { migrate } from './migrations.ts';
import { turns, type Sql, type Store, type Transaction } from './store.ts';

const POSTGRES_TYPES = { serial: 'bigint generated always as identity primary key', bytes: 'bytea' };
const QUEUE = 'jobs';
const LOCK = "select pg_advisory_xact_lock(hashtext('bandwright'))";
/** A machine that vanishes while it holds the lock loses it after this long. */
const SESSION = '-c search_path=bandwright -c idle_in_transaction_session_timeout=60s';
const { INT8, NUMERIC } = pg.types.builtins;

/** pg-boss hands the jobs out, in the same transactions that change their state. */
export async function openShared(address: ServerAddress): Promise<Store> {
  const pool = new pg.Pool({
    ...clientSettings(address),
    max: 4,
    options: SESSION,
    query_timeout: address.timeoutMs,
    types: {
      getTypeParser: (type: number) => (type === INT8 || type === NUMERIC ? Number : pg.types.getTypeParser(type)),
    },
  });
  // The next query reports it.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const refuse = (error: unknown): never => {
    throw error instanceof Fault
      ? error
      : fault(
          `Cannot use the queue at ${describeAddress(address)}: ${messageOf(error)}.`,
          'Check the server, and that its user may create schemas.',
        );
  };
  const sqlOn =
    (client: pg.Pool | pg.PoolClient): Sql =>
    async (text, ...values) => {
      let count = 0;
      return (
        await client
          .query(
            text.replaceAll('?', () => `$${++count}`),
            values,
          )
          .catch(refuse)
      ).rows;
    };
  const forBoss = (
    client: pg.Pool | pg.PoolClient,
  ): { executeSql(text: string, values?: unknown[]): Promise<pg.QueryResult> } => ({
    executeSql: (text, values) => client.query(text, values),
  });
  const boss = new PgBoss({ db: forBoss(pool), schema: 'bandwright_boss', supervise: false, schedule: false });
  boss.on('error', () => {});

  const transactionOn = (client: pg.PoolClient, db = forBoss(client)): Transaction => ({
    sql: sqlOn(client),
    offer: async (job, due) =>
      void (await boss
        .send(QUEUE, { job }, { db, startAfter: Math.max(0, Math.floor((due - Date.now()) / 1000)) })
        .catch(refuse)),
    async take() {
      const [ticket] = await boss.fetch<{ job: number }>(QUEUE, { db }).catch(refuse);
      if (ticket) await boss.deleteJob(QUEUE, ticket.id, { db }).catch(refuse);
      return ticket?.data.job;
    },
  });
  const inTurn = turns();
  const store: Store = {
    isShared: true,
    sql: sqlOn(pool),
    atomically: (work) =>
      inTurn(async () => {
        const client = await pool.connect().catch(refuse);
        try {
          await client.query(`begin; ${LOCK}`).catch(refuse);
          const result = await work(transactionOn(client));
          await client.query('commit').catch(refuse);
          client.release();
          return result;
        } catch (error) {
          // Closing the connection rolls back, whatever state it is in.
          client.release(true);
          throw error;
        }
      }),
    close: () => boss.stop({ graceful: false }).finally(() => pool.end()),
  };
  try {
    await store.atomically(async ({ sql }) => {
      await sql('create schema if not exists bandwright');
      await boss.start();
      await boss.createQueue(QUEUE);
    });
    await migrate(store, POSTGRES_TYPES);
    return store;
  } catch (error) {
    await store.close();
    return refuse(error);
  }
}
