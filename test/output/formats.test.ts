import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { DomUtils, parseDocument } from 'htmlparser2';
import iconv from 'iconv-lite';
import mammoth from 'mammoth';
import { PNG } from 'pngjs';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { collectBytes } from '../../electron/files/output.ts';
import { XlsxWriter } from '../../electron/output/xlsx/writer.ts';
import { prepare } from '../../electron/run/document.ts';
import { Pace } from '../../electron/run/pace.ts';
import { Session } from '../../electron/run/session.ts';
import { fill } from '../../shared/fill/fill.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { EndlessPage } from '../../shared/output/endless.ts';
import { onGrid } from '../../shared/output/grid.ts';
import { band, line, list, numbered, report, text } from '../support/build.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { example, lacks, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const ROWS = [
  { team: 'A/B: north', name: '=1+2', day: '2026-01-31', amount: 1234.5 },
  { team: 'A/B: north', name: '<b>Zoë</b> & {co}', day: '2026-02-01', amount: -0.1 },
  { team: 'South', name: 'Say "hi", twice', day: '2026-03-15', amount: 7 },
];
const money = { x: 70, width: 20, align: 'right', format: '#,##0.00' };
const three = (a, b, c, keys) => [
  band([text(a, { width: 40 }), text(b, { x: 42, width: 26, format: 'd MMM yyyy' }), text(c, money)], keys),
];
const total = (label) => [band([text(label, { width: 60 }), text('{sum(amount)}', money)])];
const teams = (rows = ROWS) =>
  report({
    title: 'Teams',
    rows,
    pageFooter: line('Page {page()} of {pages()}'),
    body: [
      list({
        header: three('Name', 'Day', 'Amount', { template: 'BEGIN\n' }),
        groups: [{ name: 'byTeam', by: 'team', header: line('{team}'), footer: total('Total') }],
        detail: three('{name}', '{date(day)}', '{amount}', { template: "{format(amount, 'printf:%08.2f')}{name}\n" }),
        footer: total('All'),
      }),
    ],
  });
const PRINTED = [
  ['Name', 'Day', 'Amount'],
  ['A/B: north'],
  ['=1+2', '31 Jan 2026', '1,234.50'],
  ['<b>Zoë</b> & {co}', '1 Feb 2026', '-0.10'],
  ['Total', '1,234.40'],
  ['South'],
  ['Say "hi", twice', '15 Mar 2026', '7.00'],
  ['Total', '7.00'],
  ['All', '1,241.40'],
];

async function exported(name, args = [], definition = teams()) {
  const work = new Workspace();
  await work.ok('run', work.write('a.report.json', definition), '-o', name, ...args);
  return Object.assign(work, { bytes: work.has(name) && readFileSync(work.path(name)) });
}

const shown = (sheet) => utils.sheet_to_json(sheet, { header: 1, raw: false }).map((row) => row.filter(Boolean));
const tableOf = (html) =>
  DomUtils.getElementsByTagName('tr', parseDocument(html)).map((row) =>
    row.children.map((cell) => DomUtils.textContent(cell)).filter(Boolean),
  );
const expectWellFormed = (xml) => expect(() => new SaxesParser({ xmlns: true }).write(xml).close()).not.toThrow();

describe('a workbook', () => {
  test('holds numbers and dates with their formats, in a clean grid with outlines and a frozen heading', async () => {
    const { bytes } = await exported('a.xlsx');
    const sheet = read(bytes, { cellStyles: true }).Sheets.Teams;
    expect(shown(sheet)).toEqual(PRINTED);
    expect(sheet['!ref'] ?? 'A1:C9').toBe('A1:C9');
    expect([sheet.A3, sheet.B3, sheet.C3]).toMatchObject([{ t: 's' }, { t: 'n', v: 46053 }, { t: 'n', v: 1234.5 }]);
    expect(sheet.A3.f).toBeUndefined();
    expect(sheet['!merges']).toBeUndefined();
    expect([2, 3, 4].map((row) => sheet['!rows'][row]?.level ?? 0)).toEqual([1, 1, 0]);
    const parts = unzipSync(bytes);
    expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).toMatch(/<pane ySplit="1".*state="frozen"/);
    for (const part of Object.values(parts)) expectWellFormed(strFromU8(part));
  });

  test('has a legally named sheet for each group on request', async () => {
    const book = read((await exported('a.xlsx', ['--sheet-per', 'byTeam'])).bytes);
    expect(book.SheetNames).toEqual(['A B  north', 'South', 'Teams']);
    expect(shown(book.Sheets.South)).toEqual([PRINTED[0], ...PRINTED.slice(5, 8)]);
  });

  test('goes on to a new sheet, under the heading, when one is full', async () => {
    const bytes = await Session.with({ report: validateReport(teams()) }, async (session) => {
      const { plan, filling } = await prepare(session, {}, new Pace(), { form: 'cells' });
      const writerTo = (output) => new XlsxWriter(output, 'Teams', filling.environment.formats, undefined, 5);
      return collectBytes((output) => fill(plan, filling, new EndlessPage(plan, onGrid(writerTo(output)))));
    });
    expect(Object.values(read(bytes).Sheets).map(shown)).toEqual([
      PRINTED.slice(0, 5),
      [PRINTED[0], ...PRINTED.slice(5)],
    ]);
  });

  test('keeps as text what a spreadsheet would change, and the words of a date pattern', async () => {
    const cells = [
      text('{12345678901234567890}', { width: 30 }),
      text("{date('1850-05-06')}", { x: 30, width: 30 }),
      text("{date('2026-05-06')}", { x: 60, width: 30, format: "d 'days of' MMMM" }),
    ];
    const [sheet] = Object.values(read((await exported('a.xlsx', [], report({ body: [band(cells)] }))).bytes).Sheets);
    expect(shown(sheet)).toEqual([['12345678901234567890', '1850-05-06', '6 days of May']]);
  });

  test('holds a matrix whole, however wide', async () => {
    const matrix = {
      kind: 'matrix',
      dataset: 'rows',
      rows: [{ by: 'g' }],
      columns: [{ by: 'n' }],
      cells: [{ value: 'sum(n)' }],
    };
    const { bytes } = await exported('a.xlsx', [], report({ rows: numbered(40), body: [matrix] }));
    const rows = shown(Object.values(read(bytes).Sheets)[0]);
    expect(rows.map((row) => [row.length, row.at(-1)])).toEqual([
      [41, 'Total'],
      [42, '820'],
      [42, '820'],
    ]);
  });
});

describe('CSV', () => {
  test('is as printed, and starts no formula', async () => {
    expect(parse((await exported('a.csv')).bytes, { relax_column_count: true })).toEqual([
      ...PRINTED.with(2, ["'=1+2", '31 Jan 2026', '1,234.50']),
      ['Page 1 of 1'],
    ]);
  });

  test('has plain values, and the separator, quotes and encoding that were asked for', async () => {
    const { bytes } = await exported('a.csv', [
      '--data-only',
      '--separator',
      ';',
      '--quote-all',
      '--encoding',
      'windows-1252',
    ]);
    expect(iconv.decode(bytes, 'windows-1252').split('\r\n').slice(0, 3)).toEqual([
      '"Name";"Day";"Amount"',
      `"'=1+2";"2026-01-31";"1234.5"`,
      '"<b>Zoë</b> & {co}";"2026-02-01";"-0.1"',
    ]);
  });
});

test('HTML is real tables, in which data stays text', async () => {
  const html = (await exported('a.html')).read('a.html');
  expect(tableOf(html)).toEqual([...PRINTED, ['Page 1 of 1']]);
  expect(html).toMatch(/<thead>.*<th/s);
  expect(html).not.toMatch(/<b>|<script|src="http/);
});

test('a Word document has a real table, and page numbers in its footer', async () => {
  const { bytes } = await exported('a.docx');
  expect(tableOf((await mammoth.convertToHtml({ buffer: bytes })).value)).toEqual(PRINTED);
  const parts = unzipSync(bytes);
  expect(strFromU8(parts['word/footer1.xml'])).toMatch(/w:instr="PAGE".*w:instr="NUMPAGES"/);
  for (const part of Object.values(parts)) expectWellFormed(strFromU8(part));
});

test.skipIf(lacks('unrtf'))('RTF has the same table', async () => {
  const work = await exported('a.rtf', [], teams(ROWS.map((row) => ({ ...row, name: row.name.replace('ë', 'e') }))));
  const words = DomUtils.textContent(parseDocument(tool('unrtf', '--html', work.path('a.rtf')))).replace(/\s+/g, '');
  expect(words).toContain(PRINTED.flat().join('').replace('ë', 'e').replaceAll(' ', ''));
});

test('text stands on a grid, with a form feed after each page', async () => {
  const pages = (await exported('a.txt', [], teams([...ROWS, ...ROWS]))).read('a.txt').split('\f');
  expect(pages.map((page) => /Page.*/.exec(page)?.[0])).toEqual(['Page 1 of 2', 'Page 2 of 2', undefined]);
  const figures = pages[0].split('\n').filter((row) => /\.\d\d$/.test(row));
  expect(figures.length).toBeGreaterThan(3);
  expect(new Set(figures.map((row) => row.length)).size).toBe(1);
});

test("the bands' templates make a feed", async () => {
  expect((await exported('a.dat', ['--format', 'template'])).read('a.dat')).toBe(
    'BEGIN\n01234.50=1+2\n-0000.10<b>Zoë</b> & {co}\n00007.00Say "hi", twice\n',
  );
});

test('JSON and XML keep the groups and their totals', async () => {
  const [{ content }] = JSON.parse((await exported('a.json')).read('a.json')).content;
  expect(content[2]).toEqual({
    group: 'byTeam',
    key: 'South',
    content: [
      { header: { team: 'South' } },
      { row: { name: 'Say "hi", twice', 'date(day)': '2026-03-15', amount: 7 } },
      { footer: { text: 'Total', 'sum(amount)': 7 } },
    ],
  });
  const xml = (await exported('a.xml')).read('a.xml');
  expectWellFormed(xml);
  const [north] = DomUtils.getElementsByTagName('group', parseDocument(xml, { xmlMode: true }));
  expect(DomUtils.getElementsByTagName('field', north).map(DomUtils.textContent).slice(-5)).toEqual([
    '<b>Zoë</b> & {co}',
    '2026-02-01',
    '-0.1',
    'Total',
    '1234.4',
  ]);
});

test('SVG and PNG give a file for each page', async () => {
  const twoPages = teams([...ROWS, ...ROWS]);
  const svg = await exported('a.svg', [], twoPages);
  expect(svg.files()).toEqual(['a-1.svg', 'a-2.svg', 'a.report.json']);
  expectWellFormed(svg.read('a-1.svg'));
  expect(DomUtils.textContent(parseDocument(svg.read('a-1.svg'), { xmlMode: true }))).toContain('Page 1 of 2');
  const { width, height, data } = PNG.sync.read(
    (await exported('a.png', ['--pages', '2', '--dpi', '254'], twoPages)).bytes,
  );
  expect([width, height]).toEqual([1000, 600]);
  expect(data.filter((value) => value < 100).length).toBeGreaterThan(5000);
});

test('a page that waited on disk for the count of pages is the same as one that did not', async () => {
  const dot = PNG.sync.write(new PNG({ width: 2, height: 2 })).toString('base64');
  const elements = [
    text('Row {n} שלום', { width: 40, underline: true }),
    { kind: 'image', source: `data:image/png;base64,${dot}`, x: 50, width: 5, height: 5 },
    { kind: 'barcode', symbology: 'qrcode', text: '{n}', x: 60, width: 20, height: 20 },
  ];
  const long = report({
    rows: numbered(60),
    body: [list({ detail: [band(elements, { breakAfter: true })] })],
    pageFooter: line('Page {page()} of {pages()}'),
  });
  const [all, one] = [await exported('a.svg', [], long), await exported('a.svg', ['--pages', '59-60'], long)];
  expect(all.read('a-60.svg')).toMatch(/(?=.*שלום)(?=.*<image)(?=.*<path).*Page 60 of 60/);
  expect(all.read('a-60.svg')).toBe(one.read('a-2.svg'));
  const pages = (await exported('a.txt', [], long)).read('a.txt').split('\f');
  expect(pages[59]).toMatch(/Row 60[^]*Page 60 of 60/);
  expect(`${pages[59]}\f`).toBe((await exported('a.txt', ['--pages', '60'], long)).read('a.txt'));
});

describe.skipIf(lacks(...PDF_TOOLS, 'pdftops', 'pdfdetach'))('PDF options', () => {
  test('PostScript comes from the PDF', async () => {
    expect((await exported('a.ps')).read('a.ps')).toMatch(/^%!PS-Adobe[^]*%%Pages: 1/);
  });

  test('a range keeps the page numbers', async () => {
    const pages = (await exported('out.pdf', ['--pages', '2'], teams([...ROWS, ...ROWS]))).pages();
    expect(pages.map((lines) => lines.at(-1))).toEqual(['Page 2 of 2']);
  });

  test('permissions are set', async () => {
    const work = await exported('out.pdf', ['--owner-password', 'boss', '--deny', 'copy']);
    expect(tool('pdfinfo', work.path('out.pdf'))).toMatch(/Encrypted: +yes \(print:yes copy:no/);
  });

  test('an archival PDF declares its level and carries its files', async () => {
    const work = new Workspace();
    await work.ok(
      'run',
      example('invoice'),
      '-o',
      'out.pdf',
      '--pdfa',
      '3b',
      '--attach',
      work.write('factur-x.xml', '<a/>'),
    );
    expect(work.pages()).toHaveLength(1);
    expect(tool('pdfinfo', '-meta', work.path('out.pdf'))).toMatch(/pdfaid:part>3<[^]*conformance>B</);
    tool('pdfdetach', '-save', '1', '-o', work.path('got.xml'), work.path('out.pdf'));
    expect(work.read('got.xml')).toBe('<a/>');
    expect(tool('qpdf', '--json', work.path('out.pdf'))).toMatch(/(?=[^]*\/OutputIntents)(?=[^]*\/AFRelationship)/);
  });

  test('a tagged PDF reads in order, without its page footer', async () => {
    const work = await exported('out.pdf', ['--tagged']);
    const spoken = tool('pdfinfo', '-struct-text', work.path('out.pdf'));
    expect([...spoken.matchAll(/^\s*"(.*)"$/gm)].map(([, words]) => words).join('')).toBe(PRINTED.flat().join(''));
  });
});

test('a setting that the format cannot keep is refused', async () => {
  const work = new Workspace();
  const file = work.write('a.report.json', teams());
  expect(await work.refusal('run', file, '-o', 'a.xlsx', '--password', 'x')).toContain('does not apply to xlsx');
  expect(await work.refusal('run', file, '-o', 'a.pdf', '--pdfa', '2b', '--password', 'x')).toContain(
    'does not allow encryption',
  );
  expect(await work.refusal('run', file, '-o', 'a.xlsx', '--sheet-per', 'byTeem')).toContain('byTeam');
  expect(work.files()).toEqual([file]);
});

test('--trace shows each event with its totals, and where the time went', async () => {
  const work = new Workspace();
  const { stderr } = await work.ok('run', work.write('a.report.json', teams()), '-o', 'a.csv', '--trace');
  expect(stderr).toMatch(/start byTeam = South\n\s*row 3 of rows .*amount=7.*\n\s*end byTeam = South +sum\(amount\)=7/);
  expect(stderr).toMatch(/\d+ ms reading rows/);
});

describe('columns and pages keep their meaning', () => {
  async function made(definition, file, ...flags) {
    const work = new Workspace();
    await work.ok('run', work.write('a.report.json', definition), '-o', file, ...flags);
    return readFileSync(work.path(file));
  }

  test('a blank cell of a matrix keeps its place', async () => {
    const body = [
      { kind: 'matrix', dataset: 'rows', rows: [{ by: 'n' }], columns: [{ by: 'g' }], cells: [{ value: 'count()' }] },
    ];
    expect(String(await made(report({ rows: numbered(2, 1), body }), 'a.csv'))).toBe(
      ',1,2,Total\r\n1,1,,1\r\n2,,1,1\r\nTotal,1,1,2\r\n',
    );
  });

  test('a text with a condition has one column in the data alone', async () => {
    const at = (x, content, when) => text(content, { x, width: 20, when });
    const header = [band([at(0, 'N'), at(20, 'Note'), at(40, 'Kind')])];
    const detail = [band([at(0, '{n}'), at(20, 'late', 'n = 2'), at(40, 'odd', 'n = 1'), at(40, 'even', 'n = 2')])];
    const csv = await made(report({ rows: numbered(2), body: [list({ header, detail })] }), 'a.csv', '--data-only');
    expect(String(csv)).toBe('N,Note,Kind\r\n1,,odd\r\n2,late,even\r\n');

    const work = new Workspace();
    const file = work.write('inner.report.json', report({ rows: numbered(2), body: [list({ header, detail })] }));
    work.write('outer.report.json', report({ body: [{ kind: 'include', file }] }));
    await work.ok('run', 'outer.report.json', '-o', 'a.csv', '--data-only');
    expect(work.read('a.csv')).toBe(String(csv));
  });

  test('the data alone has its headings even with no rows', async () => {
    const definition = teams();
    definition.sections[0].body[0].filter = 'false';
    expect(String(await made(definition, 'a.csv', '--data-only'))).toBe('Name,Day,Amount\r\n');
    const { Sheets } = read(await made(definition, 'a.xlsx', '--data-only'));
    expect(shown(Sheets.Teams)).toEqual([['Name', 'Day', 'Amount']]);
  });

  test('the colour of a format shows in HTML and Word, and stays a format in a workbook', async () => {
    const format = '0;[Red](0)';
    const definition = report({ rows: [{ n: 1 }, { n: -2 }], body: [list({ detail: line(text('{n}', { format })) })] });
    const html = String(await made(definition, 'a.html'));
    const [, name] = /<span class="([^"]+)">\(2\)/.exec(html);
    expect(html).toMatch(new RegExp(`\\.${name}\\s*\\{[^}]*#ff0000`));
    const word = strFromU8(unzipSync(await made(definition, 'a.docx'))['word/document.xml']);
    expect(word.match(/w:color w:val="ff0000"/gi)).toHaveLength(1);
    const styles = strFromU8(unzipSync(await made(definition, 'a.xlsx'))['xl/styles.xml']);
    expect(styles).toContain(format);
    expect(styles).not.toMatch(/rgb="ffff0000"/i);
  });

  test('each group that starts a page has its own page header in Word and RTF', async () => {
    const body = [list({ groups: [{ name: 'each', by: 'n', newPage: true }], detail: line('row') })];
    const definition = report({ rows: numbered(2), pageHeader: line('For {n}'), body });
    const parts = Object.entries(unzipSync(await made(definition, 'a.docx'))).filter(([name]) =>
      name.includes('/header'),
    );
    expect(
      parts.map(([, xml]) =>
        strFromU8(xml)
          .replace(/<[^>]*>/g, '')
          .trim(),
      ),
    ).toEqual(['For 1', 'For 2']);
    expect(String(await made(definition, 'a.rtf'))).toMatch(/ 1\}[^]*\\sect\\sectd[^]* 2\}/);
    expect(String(await made(report({ rows: numbered(2), body }), 'a.rtf')).match(/\\pagebb/g)).toHaveLength(1);
  });

  test('a long id shows all its digits in a workbook', async () => {
    const bytes = await made(report({ rows: [{ n: 4006381333931 }], body: [list({ detail: line('{n}') })] }), 'a.xlsx');
    expect(Object.values(read(bytes).Sheets)[0].A1.w).toBe('4006381333931');
  });

  test('no output replaces a file that the report reads', async () => {
    const work = new Workspace();
    await work.ok('new', work.write('sales.csv', 'a,b\n1,2\n'), '-o', 'sales.report.json');
    expect(await work.refusal('run', 'sales.report.json', '--format', 'csv')).toContain('which the report reads');
    expect(work.read('sales.csv')).toBe('a,b\n1,2\n');
  });
});
