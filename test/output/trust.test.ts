import { readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CALLS } from '../../shared/ipc/contract.ts';
import { startHost } from '../support/browser.ts';
import { band, line, list, report } from '../support/build.ts';
import { freePort } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const showing = (element) => report({ body: [band([{ width: 50, height: 20, ...element }])] });
const listing = (keys) => report({ body: [list({ detail: line('{a}') })], ...keys });

describe('a report reads nothing outside its folder, by a path or through a link, as', () => {
  const work = new Workspace("create table t (a); insert into t values ('private')");
  work.write('rows.csv', 'a\nprivate\n');
  work.write('part.json', report({ body: line('private') }));
  work.write('text.html', 'private');
  work.write('a.svg', '<svg viewBox="0 0 90 20"><text y="9">private</text></svg>');
  work.write('in/keep', '');
  symlinkSync(work.folder, work.path('in/link'));

  test.for([
    [
      'a database',
      (way) =>
        listing({
          queries: { rows: 'select * from t' },
          connections: { db: { driver: 'sqlite', file: `${way}/data.db` } },
        }),
    ],
    ['a data file', (way) => listing({ datasets: { rows: { file: `${way}/rows.csv` } } })],
    ['an include', (way) => report({ body: [{ kind: 'include', file: `${way}/part.json` }] })],
    ['a style sheet', (way) => report({ body: [], styleSheets: [`${way}/part.json`] })],
    ['a library', (way) => report({ body: [], libraries: [`${way}/part.json`] })],
    ['a font', (way) => report({ body: [], fonts: [`${way}/text.html`] })],
    ['rich text', (way) => showing({ kind: 'richText', file: `${way}/text.html` })],
    ['a picture in rich text', (way) => showing({ kind: 'richText', text: `<img src="${way}/a.svg">` })],
    ['a picture that a formula names', (way) => showing({ kind: 'image', source: { formula: `'${way}/a' & '.svg'` } })],
  ])('%s', async ([, make]) => {
    for (const way of ['..', 'link', work.folder]) {
      const { stdout, stderr } = await work.cli(
        'run',
        work.write('in/a.report.json', make(way)),
        '-o',
        '-',
        '--format',
        'text',
      );
      expect(stderr).toContain('outside its own folder');
      expect(stdout + stderr).not.toContain('private');
    }
  });
});

test.for([
  'delete from t returning a',
  'select 1; delete from t',
  "attach 'made.db' as made",
  "vacuum into 'made.db'",
  'pragma query_only = off',
  'pragma journal_mode = wal',
  "select load_extension('made') as a",
  'create temp table u as select 1',
])('SQLite refuses %s', async (sql) => {
  const work = new Workspace('create table t (a); insert into t values (1)');
  const before = readFileSync(work.path('data.db'));
  await work.refusal(
    'run',
    work.write('a.report.json', report({ queries: { rows: sql }, body: [list({ detail: line('x') })] })),
  );
  expect(readFileSync(work.path('data.db')).equals(before)).toBe(true);
  expect(work.files()).toEqual(['a.report.json', 'data.db']);
});

test('no message shows a password, even with --verbose', async () => {
  const work = new Workspace('create table t (a)');
  const file = work.write('a.report.json', listing({ queries: { rows: 'select 1 as a' } }));
  const closed = `me:s3cret@127.0.0.1:${await freePort()}`;
  for (const args of [
    ...['postgres', 'mysql', 'sqlserver', 'unknown'].map((driver) => [
      'run',
      file,
      '--connection',
      `db=${driver}://${closed}/x`,
    ]),
    ['run', file, '--connection', `postgres://${closed}/x`],
    ['run', file, '--connection', `db=postgres://${closed}:wrong/x`],
    ['mail', file, '--to', 'a@a.invalid', '--from', 'b@b.invalid', '--smtp', `smtp://${closed}:wrong`],
    ['jobs', '--queue', `postgres://${closed}/x`],
    ['new', `postgres://${closed}/x`, '-o', 'b.report.json'],
    ['import', `postgres://${closed}/x`, '-o', 'b.report.json'],
    ['schema', `postgres://${closed}/x`, '-o', 'b.xml'],
  ]) {
    const { status, stdout, stderr } = await work.cli('--verbose', ...args);
    expect(status).not.toBe(0);
    expect.soft(stdout + stderr, args.join(' ')).not.toContain('s3cret');
  }
});

describe('the browser host', () => {
  const work = new Workspace();
  let host;
  beforeAll(async () => void (host = await startHost(work)));
  afterAll(() => host.stop());

  const statusOf = (route, { headers, method, token = new URL(host.url).pathname } = {}) =>
    new Promise((resolve) =>
      request(host.url, { path: token + route, headers, method }, (response) =>
        resolve(response.resume().statusCode),
      ).end(),
    );
  const call = async (name, input) => {
    const headers = { Origin: new URL(host.url).origin };
    return (await fetch(`${host.url}call/${name}`, { method: 'POST', headers, body: JSON.stringify(input) })).json();
  };

  test('answers only its own page', async () => {
    expect(await statusOf('')).toBe(200);
    expect(await statusOf('', { token: '/' })).toBe(403);
    expect(await statusOf('events', { token: `/${'A'.repeat(32)}/` })).toBe(403);
    expect(await statusOf('', { headers: { Host: 'other.invalid' } })).toBe(403);
    for (const headers of [{}, { Origin: 'null' }, { Origin: 'http://other.invalid' }])
      expect(await statusOf('call/home.list', { method: 'POST', headers })).toBe(403);
  });

  test('serves no file but its own', async () => {
    for (const route of [
      '../node/cli.js',
      '..%2fnode%2fcli.js',
      '%2e%2e/node/cli.js',
      work.path(work.write('a.js', 'x')),
      'output/x',
    ])
      expect([403, 404]).toContain(await statusOf(route));
  });

  test('refuses each call with a wrong payload, and one that does not exist', async () => {
    for (const name of [...Object.keys(CALLS), 'constructor'])
      for (const input of [null, 'x', { unknown: 1 }])
        expect((await call(name, input)).problems[0].message).toMatch(/was refused|does not exist/);
  });

  test('takes no path that the user has not chosen', async () => {
    const definition = report({ body: [] });
    const file = work.path(work.write('a.report.json', definition));
    for (const [name, input] of [
      ['report.open', { file }],
      ['report.isForeign', { file }],
      ['report.save', { file, report: definition, mode: 'overwrite' }],
      ['report.follow', { from: file, named: 'b.report.json' }],
      ['home.thumbnail', { file }],
      ['form.recall', { file }],
      ['draft.keep', { id: 'a', file, report: definition }],
      ['run.start', { id: 'a', subject: { file }, answers: {} }],
      ['jobs.submit', { subject: { file }, answers: {} }],
    ])
      expect.soft((await call(name, input)).problems?.[0].message, name).toContain('has not been opened');
    expect(await call('trust.allow', { permission: { kind: 'read', folder: work.folder } })).not.toEqual({
      value: true,
    });
  });
});
