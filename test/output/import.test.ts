import { PNG } from 'pngjs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import {
  NCREPORT,
  OLD_NCREPORT,
  OPENCREPORTS,
  ORACLE,
  PHPREPORTS,
  REPGEN,
  RLIB,
  SALES,
} from '../support/definitions.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

async function imported(definition, work = new Workspace(SALES), name = 'definition') {
  const { stdout: account } = await work.ok(
    'import',
    definition === undefined ? name : work.write(name, definition),
    '-o',
    'a.report.json',
  );
  const { stderr: problems } = await work.ok('check', 'a.report.json');
  const text = work.read('a.report.json');
  const [connection] = Object.keys(JSON.parse(text).connections ?? {});
  expect(text).not.toContain('s3cret');
  const print = async (...args) => {
    await work.ok(
      'run',
      'a.report.json',
      '-o',
      'out.pdf',
      ...(connection ? ['--connection', `${connection}=data.db`] : []),
      ...args,
    );
    return work.pages().flat();
  };
  return { work, account, problems, text, print };
}

describe.skipIf(lacks(...PDF_TOOLS))('an import', () => {
  test('of OpenCReports has its breaks, its variables of each kind and its formats', async () => {
    const { print, account, problems } = await imported(OPENCREPORTS);
    expect(await print()).toEqual([
      'North: 1201.50',
      'Tea 1.5 kg',
      'Coffee 1201.5 kg',
      'South: 4.00',
      'Cocoa 1205.5 kg',
      'TCC',
    ]);
    expect(account).toMatch(
      /^Imported from OpenCReports: 1 dataset, 1 group[^]*line 16: "random" has no equal here. The code was: value="random\(\)"/,
    );
    expect(problems).toMatch(/To do: line 16: .*random/);
  });

  test('of RLIB sets reports side by side, and asks for its data', async () => {
    const { print, work } = await imported(RLIB);
    expect(await work.refusal('run', 'a.report.json')).toContain('--data left=FILE');
    const data = [
      '--data',
      `left=${work.write('l.csv', 'n\n1\n2')}`,
      '--data',
      `right=${work.write('r.csv', 'n\n8\n9')}`,
    ];
    expect(await print(...data)).toEqual(['1 8', '2 9']);
    expect((await work.ok('run', 'a.report.json', '-o', '-', '--format', 'csv', ...data)).stdout).toBe(
      '1\r\n2\r\n8\r\n9\r\n',
    );
  });

  test('of a follower repeats a row for each match', async () => {
    const work = new Workspace();
    work.write('a.csv', 'id\n1\n2');
    work.write('b.csv', 'owner,pet\n1,cat\n1,dog');
    const { print } = await imported(
      `<OpenCReport><Datasources><Datasource name="f" type="csv"/></Datasources>
      <Queries><Query name="a" datasource="f" value="'a.csv'"/><Query name="b" datasource="f" value="'b.csv'" follower_for="a" follower_expr="a.id = b.owner"/></Queries>
      <Report><Detail><FieldDetails><Output><Line><field value="id" width="3"/><field value="pet"/></Line></Output></FieldDetails></Detail></Report></OpenCReport>`,
      work,
    );
    expect(await print()).toEqual(['1 cat', '1 dog', '2']);
  });

  test('of NCReport has scripts, zones, languages and bound parameters', async () => {
    const { print, text } = await imported(NCREPORT);
    expect(await print('-p', 'part=e', '--locale', 'de')).toEqual(['TEA', 'COFFEE!', 'Groß', '1201,50', 'Page 1']);
    expect(await print('-p', "part=' or 1=1 --")).toEqual(['Page 1']);
    expect(text).toMatch(/"note": "To do: line 17: .*launch/);
    expect(await (await imported(OLD_NCREPORT)).print()).toEqual(['Ours', '1.50', '1,200.00', '4.00']);
  });

  test.for([
    ['XML', ORACLE],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(`${ORACLE}<!-- `), Buffer.of(0xe9), Buffer.from(' -->')])],
    [
      'a JSP page in a code page',
      iconv.encode(
        `<%@ page contentType="text/html;charset=windows-1252" %>\n<rw:report id="r"><!-- <rw:objects>\n${ORACLE}\n</rw:objects> --></rw:report>`,
        'windows-1252',
      ),
    ],
  ])('of Oracle Reports as %s has groups, links, summaries and PL/SQL', async ([, definition]) => {
    const { print, text, account } = await imported(definition);
    expect(await print()).toEqual(['North Tea SMALL', 'loose', 'Coffee LARGE', '1,201.50', 'South', '4.00', 'Größe 1']);
    expect(text).toContain(`{ "when": "Q_1.item = 'Tea'", "bold": true }`);
    expect(account).toMatch(/line \d+: "select" cannot be translated here. The code was: function cf_rate/);
  });

  test('of PHPReports has rows, totals and the classes of its style sheet', async () => {
    const work = new Workspace(SALES);
    work.write('look.css', 'td.HEAD, .other { font-weight: bold; background: #ddd; font-size: 16px }');
    const { print, text, account } = await imported(PHPREPORTS, work);
    expect(await print()).toEqual([
      'NORTH',
      'Tea',
      'Coffee',
      'Total 1,201.50',
      'SOUTH',
      'Cocoa',
      'Total 4.00',
      'Page 1',
    ]);
    expect(JSON.parse(text).styles.HEAD).toEqual({ bold: true, background: '#dddddd', size: 12 });
    expect(account).toContain('line 8: "system" has no equal here');
  });

  test.for(['a dump', 'a database'])('of REPGEN from %s has blocks and the stock functions', async (kind) => {
    const work = new Workspace(`${SALES}; ${REPGEN}`);
    const { print, account } = await (kind === 'a dump'
      ? imported(REPGEN, work)
      : imported(undefined, work, 'data.db'));
    expect(await print()).toEqual(['All sales', 'Tea', 'Cof', '2', 'Coc', '1']);
    expect(account).toContain("The PHP function mine is not run. The code was: function mine() { return exec('id'); }");
  });
});

test('what the engine would refuse is set aside, so that the report passes check', async () => {
  const { text, account } = await imported(
    OLD_NCREPORT.replace('ftype="sql">firm', 'forecolor="shiny" printWhen="$V{pagecount} == 1" ftype="sql">firm'),
  );
  expect(account).toMatch(/line 3: .*shiny[^]*line 3: pages\(\) is known only at the end/);
  expect(text).toContain('{firm.name}');
});

test('a definition reads nothing outside its folder, and expands no entity', async () => {
  const work = new Workspace();
  work.write('private.png', PNG.sync.write(new PNG({ width: 1, height: 1 })));
  const file = work.write(
    'in/a.xml',
    OLD_NCREPORT.replace('</pageHeader>', '<pixmap resource="../private.png"/></pageHeader>'),
  );
  expect((await work.ok('import', file, '-o', 'a.json')).stdout).toContain('private.png could not be read');
  await work.ok('import', file, '-o', 'b.json', '--allow-read', '.');
  expect(['a.json', 'b.json'].map((name) => work.read(name).includes('data:image/png'))).toEqual([false, true]);
  const entity = work.write(
    'e.xml',
    '<!DOCTYPE NCReport [<!ENTITY e SYSTEM "private.png">]>\n<NCReport>&e;</NCReport>',
  );
  expect(await work.refusal('import', entity, '-o', 'c.json')).toMatch(/undefined entity[^]*e.xml, line 2/);
});

test('any other file is refused, and no file is replaced unasked', async () => {
  const work = new Workspace();
  for (const content of ['<html/>', 'a,b\n1,2', ''])
    expect(await work.refusal('import', work.write('x', content), '-o', 'a.json')).toContain('not a report definition');
  expect(await work.refusal('import', work.write('x', RLIB), '-o', work.write('a.json', 'mine'))).toContain('--force');
  expect(work.read('a.json')).toBe('mine');
});

test('eval reads the expressions of OpenCReports', async () => {
  const cases = {
    '6/2(1+2)': '1',
    '2^3^2': '64',
    '|-4|! + 1++': '26',
    '12 & 10': '8',
    "'a' \"b\" + 'c'": 'abc',
    "'a' + nulls()": '',
    '[1, 2] < [2, 3] ? "all" : "not"': 'all',
    "format(2.5, '%d')": '2',
    "format(3.14159, '[!#{%3.2d}]')": '[  3.14]',
    "dtosf(stodt('12/31/2025') + 1, '%Y/%j')": '2026/001',
    "mid('banana', -3, 2)": 'an',
    "val('yes') + fxpval('250', 2)": '3.5',
  };
  const { stdout } = await new Workspace().ok('eval', '--dialect', 'opencreports', '--', ...Object.keys(cases));
  expect(stdout.split('\n').slice(0, -1)).toEqual(Object.values(cases));
});
