import { once } from 'node:events';
import { readdirSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { line, list, range, report } from '../support/build.ts';
import { printed } from '../support/layout.ts';
import { Workspace } from '../support/workspace.ts';

const SHOP = "create table invoice (id, customer); insert into invoice values (1, 'A'), (2, 'B'), (3, null)";
const lines = async (definition, options) => (await printed(report(definition), options)).flat();

test("a file's rows are the child list of a query's", async () => {
  const workspace = new Workspace(SHOP);
  workspace.write(
    'items.csv',
    `invoice,amount\n${range(300)
      .map((n) => `${(n % 2) + 1},${n}`)
      .join('\n')}`,
  );
  const datasets = { items: { file: 'items.csv', link: { invoice: 'rows.id' } } };
  const body = [
    list({ detail: [list({ dataset: 'items', footer: line('{id}: {count()} from {first(amount)}, {sum(amount)}') })] }),
  ];
  expect(await lines({ queries: { rows: 'select * from invoice' }, datasets, body }, { workspace })).toEqual([
    '1: 150 from 2, 22650',
    '2: 150 from 1, 22500',
  ]);
});

test('a join looks up by key, or follows row by row', async () => {
  const datasets = {
    rows: {
      connection: 'db',
      sql: 'select * from invoice',
      joins: [{ dataset: 'people', on: { code: 'customer' } }, { dataset: 'notes' }],
    },
    people: {
      rows: [
        { code: 'B', name: 'Birch' },
        { code: null, name: 'Nobody' },
        { code: 'A', name: 'Alder' },
        { code: 'A', name: 'Second' },
      ],
    },
    notes: { rows: [{ text: 'x' }, { text: 'y' }, { text: 'z' }], limit: 2 },
  };
  const body = [list({ detail: line('{id}/{people.name}/{notes.text}') })];
  expect(await lines({ queries: { unused: 'select 1' }, datasets, body }, { workspace: new Workspace(SHOP) })).toEqual([
    '1/Alder/x',
    '2/Birch/y',
    '3//',
  ]);
});

test('a nested array feeds a child list', async () => {
  const workspace = new Workspace();
  workspace.write('a.json', [
    { to: { city: 'Ely' }, lines: [{ n: 0.1 }, { n: 0.2 }] },
    { to: { city: 'Rye' }, lines: [] },
  ]);
  const datasets = { rows: { file: 'a.json' }, lines: { nested: 'rows.lines' } };
  const body = [
    list({ detail: [...line('{to.city}'), list({ dataset: 'lines', footer: line('{sum(n)}'), empty: line('none') })] }),
  ];
  expect(await lines({ datasets, body }, { workspace })).toEqual(['Ely', '0.3', 'Rye', 'none']);
});

test("a parameter chooses among the author's pieces of SQL, and never becomes one", async () => {
  const fragments = { order: { up: 'id', near: 'abs(id - :near)' } };
  const definition = {
    parameters: [{ name: 'order' }, { name: 'near', type: 'number', default: 2.9 }],
    queries: { unused: 'select 1' },
    datasets: { rows: { connection: 'db', sql: 'select id from invoice order by :order', fragments } },
    body: [list({ detail: line('{id}') })],
  };
  const run = (order) => lines(definition, { workspace: new Workspace(SHOP), answers: { order: [order] } });
  expect([await run('up'), await run('near')]).toEqual([
    ['1', '2', '3'],
    ['3', '2', '1'],
  ]);
  await expect(run('id desc')).rejects.toThrow('no SQL fragment for "id desc"');
});

test('a cache holds until its time is up, its file changes or it is refreshed', async () => {
  const workspace = new Workspace(SHOP);
  const datasets = { rows: { connection: 'db', sql: 'select random() as n', cache: 3600 } };
  const run = async (options) =>
    (
      await lines(
        { queries: { unused: 'select 1' }, datasets, body: [list({ detail: line('{n}') })] },
        { workspace, ...options },
      )
    )[0];
  const seen = [await run(), await run(), await run({ refreshes: true }), await run()];
  workspace.sql('delete from invoice');
  seen.push(await run());
  const folder = path.join(process.env.BANDWRIGHT_HOME, 'cache');
  for (const name of readdirSync(folder)) utimesSync(path.join(folder, name), 0, 0);
  seen.push(await run());
  expect(seen.map((value) => seen.indexOf(value))).toEqual([0, 0, 2, 2, 4, 5]);
  expect(readdirSync(folder)).toHaveLength(1);
});

test('an address is read only when that is allowed', async () => {
  const server = createServer((_, response) => response.end('[{"a": 7}]')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const definition = {
    datasets: { rows: { file: `http://127.0.0.1:${server.address().port}/rows` } },
    body: [list({ detail: line('{a}') })],
  };
  await expect(lines(definition)).rejects.toThrow('--allow-net');
  expect(await lines(definition, { allow: { net: true } })).toEqual(['7']);
});

test('a cache spares the second download, but not the permission', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`n\n${++requests}\n`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const file = `http://127.0.0.1:${server.address().port}/kept.csv`;
  const run = (options) =>
    lines({ datasets: { rows: { file, cache: 600 } }, body: [list({ detail: line('{n}') })] }, options);
  const allow = { net: true };
  expect([await run({ allow }), await run({ allow }), await run({ allow, refreshes: true })].flat()).toEqual([
    '1',
    '1',
    '2',
  ]);
  await expect(run({})).rejects.toThrow(/wants to fetch/);
});
