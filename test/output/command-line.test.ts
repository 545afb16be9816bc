import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../shared/generate/blueprint.ts';
import { line, list, report } from '../support/build.ts';
import { PDF_TOOLS, pdfText } from '../support/pdf.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const SHOP = `create table sale (id integer primary key, region text, town text, year text, amount real);
  insert into sale values (1, 'West', 'Bath', '2025', 0.1), (2, 'East', 'Ely', '2025', 1000.25), (3, 'West', 'Wells', '2026', 0.2)`;

const listing = (sql = 'select * from sale', text = '{town}', keys = {}) =>
  report({ queries: { rows: sql }, body: [list({ detail: line(text) })], ...keys });

describe.skipIf(lacks(...PDF_TOOLS))('the command line', () => {
  test('parameters are bound as values, and a repeated one fills a list', async () => {
    const parameters = [{ name: 'towns', multiple: true }];
    const definition = listing('select * from sale where town in (:towns)', '{town}', { parameters });
    const answers = ['Ely', 'Wells', "') or 1 --"].flatMap((town) => ['-p', `towns=${town}`]);
    expect(await new Workspace(SHOP).run(definition, ...answers)).toEqual([['Ely', 'Wells']]);
  });

  test.for([
    ['broken JSON', '{\n  "bandwright": 1,\n  "title" "x"\n}', [], /a\.report\.json.*3/],
    ['an unknown column', listing(undefined, '{twon}'), [], /twon.*Did you mean "town"/s],
    ['wrong SQL', listing('select * form sale'), [], /syntax error/],
    ['SQL that writes', listing('delete from sale returning town'), [], /read/],
    [
      'a missing database',
      listing(undefined, undefined, { connections: { db: { driver: 'sqlite', file: 'gone.db' } } }),
      [],
      /gone\.db/,
    ],
    [
      'a wrong answer',
      listing(undefined, undefined, { parameters: [{ name: 'from', type: 'date' }] }),
      ['-p', 'from=soon'],
      /soon/,
    ],
    [
      'an unknown parameter',
      listing(undefined, undefined, { parameters: [{ name: 'from' }] }),
      ['-p', 'form=x'],
      /"from"/,
    ],
    ['a fault in a late row', listing(undefined, "{if(id = 3, town * 2, '')}"), [], /Wells/],
  ])('%s is refused, and the old file stays whole', async ([, definition, args, said]) => {
    const work = new Workspace(SHOP);
    work.write('out.pdf', 'old');
    expect(await work.refusal('run', work.write('a.report.json', definition), '-o', 'out.pdf', ...args)).toMatch(said);
    expect(work.read('out.pdf')).toBe('old');
    expect(work.files()).toEqual(['a.report.json', 'data.db', 'out.pdf']);
  });

  test('a locked database is named', async () => {
    const work = new Workspace(SHOP);
    const holder = new Sqlite(work.path('data.db')).exec('begin exclusive');
    expect(await work.refusal('run', work.write('a.report.json', listing()))).toMatch(/data\.db.*locked/s);
    holder.close();
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk is named', async () => {
    const work = new Workspace(SHOP);
    expect(await work.refusal('run', work.write('a.report.json', listing()), '-o', '/dev/full')).toMatch(
      /disk is full/,
    );
  });

  test('a report reads outside its folder only when the user allows it', async () => {
    const work = new Workspace(SHOP);
    const file = work.write(
      'in/a.report.json',
      listing(undefined, undefined, { connections: { db: { driver: 'sqlite', file: '../data.db' } } }),
    );
    expect(await work.refusal('run', file)).toContain('--allow-read');
    expect((await work.ok('check', file)).stderr).toMatch(/^warning: /);
    await work.ok('run', file, '--allow-read', '.');
    expect(work.pages('a.pdf')).toEqual([['Bath', 'Ely', 'Wells']]);
  });

  test('wrong usage is exit 2', async () => {
    const work = new Workspace();
    for (const args of [['run'], ['fly'], ['run', 'a.report.json', '-o', 'a.gif'], ['run', 'a.report.json', '-p', 'x']])
      expect((await work.cli(...args)).status).toBe(2);
  });

  test('eval goes on after a fault', async () => {
    const { status, stdout } = await new Workspace().cli('eval', '0.1 + 0.2', 'rond(1)', 'null');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^0\.3\nerror: .*"round".*\n\n$/);
  });

  test('new sorts by the groups, and totals amounts but not ids', async () => {
    const work = new Workspace(SHOP);
    await work.ok('new', 'data.db', '--group', 'region', '-o', 'a.report.json');
    await work.ok('run', 'a.report.json');
    const lines = work.pages('a.pdf')[0];
    expect(lines.filter((text) => /total/i.test(text)).map((text) => text.match(/[\d,.]+/g))).toEqual([
      ['1,000.25'],
      ['0.30'],
      ['1,000.55'],
    ]);
    expect(await work.refusal('new', 'data.db', '-o', 'a.report.json')).toContain('--force');
  });

  test("new takes a parameter's type and default from its value, and designs on those rows", async () => {
    const work = new Workspace(SHOP);
    const sql = 'select town, amount from sale where id >= :least';
    await work.ok('new', 'data.db', '--sql', sql, '-p', 'least=2', '-o', 'a.report.json');
    expect(JSON.parse(work.read('a.report.json')).parameters).toMatchObject([{ name: 'least', type: 'number' }]);
    await work.ok('run', 'a.report.json');
    expect(work.pages('a.pdf')[0]).toContain('Grand total 1,000.45');
  });

  test.for(Object.keys(LAYOUTS))('new --style %s gives a report that runs without a warning', async (style) => {
    const work = new Workspace(SHOP);
    const groups = ['region', 'town', 'year']
      .slice(0, style.startsWith('matrix') ? 3 : 1)
      .flatMap((name) => ['--group', name]);
    await work.ok('new', 'data.db', '--style', style, ...groups, '-o', 'a.report.json');
    expect((await work.ok('run', 'a.report.json')).stderr).toBe('');
    expect(pdfText(work.path('a.pdf'))).toContain('Wells');
  });
});
