import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../electron/data/connections.ts';
import { querySource } from '../../electron/data/query.ts';
import { sampleOf } from '../../electron/data/sample.ts';
import { SpillFile } from '../../electron/files/spill.ts';
import { Shelf } from '../../shared/fill/shelf.ts';
import { typeOf, valueText } from '../../shared/values/value.ts';
import { line, list, range, report } from '../support/build.ts';
import { MARIADB_TOOLS, PASSWORD, POSTGRES_TOOLS, mariadbServer, postgresServer } from '../support/database-servers.ts';
import { printed } from '../support/layout.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

async function sqliteFile() {
  const work = new Workspace('pragma journal_mode = wal');
  return { url: () => work.path('data.db'), sql: async (text) => work.sql(text), stop() {} };
}

const KINDS = [
  { name: 'SQLite', tools: [], start: sqliteFile, bytes: ['blob', "x'00ff'"], stamp: 'text' },
  {
    name: 'PostgreSQL',
    tools: POSTGRES_TOOLS,
    start: postgresServer,
    bytes: ['bytea', "'\\x00ff'"],
    stamp: 'timestamp',
    zoned: 'timestamptz',
    sleep: 'pg_sleep(60)',
  },
  {
    name: 'MariaDB',
    tools: MARIADB_TOOLS,
    start: mariadbServer,
    bytes: ['blob', "x'00ff'"],
    stamp: 'datetime',
    zoned: 'timestamp',
    sleep: 'sleep(60)',
  },
];

for (const { name, tools, start, bytes, stamp, zoned, sleep } of KINDS) {
  describe.skipIf(lacks(...tools))(name, () => {
    let server;
    beforeAll(async () => {
      server = await start();
      await server.sql(`create table kinds (id integer primary key, price decimal(12, 4), big bigint, day date, seen ${stamp}, paid boolean, name varchar(20), picture ${bytes[0]});
        insert into kinds values (1, 1234.1005, 9007199254740993, '2026-03-29', '2026-03-29 02:30:00', true, 'Zoë ''北''', ${bytes[1]}), (2, null, null, null, null, false, null, null);
        create table item (n integer primary key, kind integer, foreign key (kind) references kinds (id));
        insert into item values ${range(1200).map((n) => `(${n}, ${(n % 2) + 1})`)}`);
    });
    afterAll(() => server?.stop());

    async function opened(url = server.url()) {
      const database = await openDatabase(url, new Shelf(new SpillFile()));
      onTestFinished(() => database.close());
      return Object.assign(async (sql) => sampleOf(await querySource(database, sql, {}), []), { database });
    }
    const run = (definition, answers, url = server.url()) => printed(definition, { connections: { db: url }, answers });

    test('values arrive exact, and alike', async () => {
      const [full, empty] = await (await opened())('select * from kinds order by id');
      expect(full.slice(0, -1).map(valueText)).toEqual([
        '1',
        '1234.1005',
        '9007199254740993',
        '2026-03-29',
        '2026-03-29 02:30:00',
        'true',
        "Zoë '北'",
      ]);
      expect([...full.slice(0, 3).map(typeOf), ...full.at(-1)]).toEqual(['number', 'number', 'number', 0, 255]);
      expect(empty).toEqual([2, null, null, null, null, false, null, null]);
    });

    test("a child's queries run while its parent's rows are still coming", async () => {
      const queries = {
        rows: 'select n, kind from item order by n',
        kinds: 'select price from kinds where id = :kind',
      };
      const body = [list({ detail: [list({ dataset: 'kinds' })], footer: line('{count()} {sum(kinds.price)}') })];
      expect(await run(report({ queries, body }))).toEqual([['1200 740460.3']]);
    });

    test('parameters of each type are bound, lists and nulls too', async () => {
      const parameters = [
        { name: 'ids', type: 'number', multiple: true },
        { name: 'day', type: 'date' },
        { name: 'least', type: 'number' },
        { name: 'who' },
      ];
      const rows =
        'select id from kinds where (:ids is null or id in (:ids)) and (:day is null or day = :day) and (:least is null or price > :least) and (:who is null or name = :who) order by id';
      const definition = report({ parameters, queries: { rows }, body: [list({ detail: line('{id}') })] });
      expect(await run(definition, {})).toEqual([['1', '2']]);
      expect(
        await run(definition, { ids: ['1', '7'], day: ['2026-03-29'], least: ['1234.1004'], who: ["Zoë '北'"] }),
      ).toEqual([['1']]);
      expect(await run(definition, { who: ["' or 1 = 1 --"] })).toEqual([[]]);
    });

    test('a run sees one snapshot', async () => {
      const ask = await opened();
      const before = await ask('select count(*) from item');
      await server.sql('insert into item values (5000, 1)');
      onTestFinished(() => server.sql('delete from item where n = 5000'));
      expect(await ask('select count(*) from item')).toEqual(before);
      expect(await (await opened())('select count(*) from item')).toEqual([[1201]]);
    });

    test.for([
      'delete from item',
      'delete from item returning n',
      'drop table item',
      'select 1; delete from item',
      'with gone as (delete from item returning n) select * from gone',
      'select * into copied from item',
    ])('"%s" is refused', async (sql) => {
      await expect((await opened())(sql)).rejects.toHaveProperty('problems');
      expect(await (await opened())('select count(*) from item')).toEqual([[1200]]);
    });

    test('an error points into the SQL, and spoils no other query', async () => {
      const ask = await opened();
      const sql = 'select :a as a, :bb as b,\n  prise from kinds';
      const [{ span }] = await ask(sql).catch(({ problems }) => problems);
      expect(sql.slice(span.start, span.end)).toBe('prise');
      expect(await ask('select 1')).toEqual([[1]]);
    });

    test('tables come with their keys', async () => {
      const item = (await (await opened()).database.tables()).find((table) => table.name === 'item');
      expect(item).toMatchObject({
        columns: [
          { name: 'n', isKey: true },
          { name: 'kind', isKey: false },
        ],
        foreignKeys: [{ columns: ['kind'], table: 'kinds', targets: ['id'] }],
      });
    });

    if (!zoned) return;

    test('long decimals keep every digit, and an instant comes in UTC', async () => {
      await server.sql(
        `create table wide (amount decimal(40, 10), at ${zoned}); insert into wide values (123456789012345678901234567890.0123456789, '2026-01-01 03:00:00')`,
      );
      expect((await (await opened())('select * from wide'))[0].map(valueText)).toEqual([
        '123456789012345678901234567890.0123456789',
        '2025-12-31 18:00:00+00:00',
      ]);
    });

    test('a query that takes too long is stopped', async () => {
      await expect((await opened(`${server.url()}?timeout=3`))(`select ${sleep}`)).rejects.toThrow(
        'gave no answer in 3 seconds',
      );
    });

    test('a certificate is checked', async () => {
      await expect(opened(`${server.url()}?tls=verify`)).rejects.toThrow(/certificate/);
      for (const query of [`tls=verify&ca=${server.cert}`, 'tls=require'])
        expect(await (await opened(`${server.url()}?${query}`))('select 1')).toEqual([[1]]);
    });

    test('a saved connection takes its password from the environment, and no message shows one', async () => {
      const work = new Workspace();
      expect(await work.refusal('connections', 'shop', server.url())).toContain('BANDWRIGHT_PASSWORD_SHOP');
      await work.ok('connections', 'shop', server.url().replace(/:p.*@/, '@'));
      work.env.BANDWRIGHT_PASSWORD_SHOP = 'hunter2';
      expect(await work.refusal('new', 'shop', '--table', 'item', '-o', 'a.report.json')).toMatch(
        /^(?!.*hunter2)error: Cannot connect to 127/s,
      );
      work.env.BANDWRIGHT_PASSWORD_SHOP = PASSWORD;
      await work.ok('new', 'shop', '--table', 'item', '-o', 'a.report.json');
      expect(work.read('a.report.json')).not.toContain('127.0.0.1');
      await work.ok('run', 'a.report.json');
      expect(work.has('a.pdf')).toBe(true);
    });

    test('a connection that is cut in mid-report is a clear error, and leaves no file', async () => {
      const relay = createServer((near) => {
        const far = connect(server.port, '127.0.0.1');
        near
          .on('error', () => {})
          .pipe(far.on('error', () => {}))
          .pipe(near);
        far.on('data', () => far.bytesRead > 200_000 && [near, far].forEach((socket) => socket.destroy()));
      }).listen(0, '127.0.0.1');
      await once(relay, 'listening');
      onTestFinished(() => void relay.close());
      const work = new Workspace();
      work.write(
        'a.report.json',
        report({
          page: {},
          queries: { rows: 'select a.n from item a, item b' },
          body: [list({ detail: line('{n}') })],
        }),
      );
      expect(
        await work.refusal('run', 'a.report.json', '--connection', `db=${server.url(relay.address().port)}`),
      ).toContain('was lost');
      expect(work.files()).toEqual(['a.report.json']);
    });
  });
}
