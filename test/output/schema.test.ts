import { expect, test } from 'vitest';
import { Workspace, query } from '../support/workspace.ts';

const field = (name, type, more = '') => `<field><name>${name}</name><type>${type}</type>${more}</field>`;
const schema = (table, ...fields) =>
  `<database><name>shop</name><table>${table}<declaration>${fields.join('')}</declaration></table></database>`;

test('a database goes to XML, and a stand-in made from that has the same structure', async () => {
  const work =
    new Workspace(`create table "a & b" (id integer primary key, name varchar(40), paid boolean, price decimal(9, 2), seen datetime);
    create table item (owner integer references "a & b", picture blob)`);
  await work.ok('schema', 'data.db', '-o', 'shop.xml');
  expect(work.read('shop.xml').match(/(?<=<type>)\w+/g)).toEqual([
    'integer',
    'text',
    'boolean',
    'decimal',
    'timestamp',
    'integer',
    'blob',
  ]);
  work.write('copy/.keep', '');
  await work.ok('schema', 'shop.xml', '-o', 'copy/data.db');
  expect((await work.ok('schema', 'copy/data.db')).stdout).toBe(work.read('shop.xml'));
  expect(await work.refusal('schema', 'copy/data.db', '-o', 'data.db')).toContain('is a database');
});

test('an upgrade renames and adds, and loses no row and no column', async () => {
  const work = new Workspace("create table client (id, label, old); insert into client values (1, 'Alder', 'kept')");
  work.write(
    'a.xml',
    schema(
      '<name>customer</name><was>client</was>',
      field('id', 'integer'),
      field('name', 'text', '<was>label</was>'),
      field('terms', 'integer', '<notnull>1</notnull><default><variable>days</variable></default>'),
    ),
  );
  expect(await work.refusal('schema', 'a.xml', '-o', 'data.db')).toContain('--variable days=');
  expect((await work.ok('schema', 'a.xml', '-o', 'data.db', '--variable', 'days=30')).stdout).toContain(
    'Kept customer.old',
  );
  expect(query(work.path('data.db'), 'select id, name, old, terms from customer')).toEqual([[1, 'Alder', 'kept', 30]]);
});

test('an upgrade that cannot be finished changes nothing', async () => {
  const work = new Workspace('create table t (a); insert into t values (1), (1)');
  work.write(
    'a.xml',
    schema(
      '<name>t</name>',
      field('a', 'integer'),
      field('b', 'text'),
      '<index><name>one</name><unique>1</unique><field><name>a</name></field></index>',
    ),
  );
  expect(await work.refusal('schema', 'a.xml', '-o', 'data.db')).toContain('Nothing was changed');
  expect(query(work.path('data.db'), 'select * from t')).toEqual([[1], [1]]);
});
