import { readFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { openDataFile } from '../../electron/data/files/data-file.ts';
import { describeProblem } from '../../shared/fault.ts';
import { plainEnvironment } from '../../shared/formula/standalone.ts';
import { isList, typeOf, valueText } from '../../shared/values/value.ts';
import { band, line, list, range, report } from '../support/build.ts';
import { snapshot } from '../support/layout.ts';
import { ROOT } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const work = new Workspace();
let count = 0;

/** Text stands in quotes, so that the type of each value shows. */
const shown = (value) =>
  value === null
    ? 'null'
    : isList(value)
      ? `[${value.map(shown).join(' ')}]`
      : typeOf(value) === 'text'
        ? `'${value}'`
        : valueText(value);

async function read(content, reading = {}, extension = 'csv') {
  const warnings = [];
  const environment = plainEnvironment('en-US', (problem) => warnings.push(describeProblem(problem)));
  const file = work.path(work.write(`${count++}.${extension}`, content));
  const { source } = await openDataFile(file, reading, { environment, shownAs: 'in', isTolerant: false });
  const rows = [];
  for await (const batch of source.open([])) rows.push(...batch.map((row) => row.map(shown).join(' ')));
  return { columns: source.columns.join(), rows, warnings: warnings.join('\n') };
}

const CLEAN = 'Code,Name,Day,Amount\n00123,Müller,2026-01-31,1234.50\n04500,Zoë,2026-02-01,-7.25\n';
const PEOPLE = {
  columns: 'Code,Name,Day,Amount',
  rows: ["'00123' 'Müller' 2026-01-31 1234.5", "'04500' 'Zoë' 2026-02-01 -7.25"],
};

describe('CSV', () => {
  test.for(
    Object.entries({
      'with a byte-order mark and a quoted heading': `\ufeff"Code"${CLEAN.slice(4)}`,
      'in UTF-16 with tabs and CRLF': Buffer.from(
        `\ufeff${CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`,
        'utf16le',
      ),
      'with old Mac line ends and spaces after the commas': CLEAN.replaceAll('\n', '\r').replaceAll(',', ', '),
      'from a German spreadsheet': Buffer.from(
        'sep=;\nCode;Name;Day;Amount\n="00123";Müller;31.01.26;1.234,50 EUR\n="04500";Zoë;01.02.26;7,25-\n',
        'latin1',
      ),
      'with a title, a margin and empty rows': `,Sales,,,\n,Exported,2026-03-01,,\n\n${CLEAN.replace(/^(?=.)/gm, ',')},,,,\n`,
      'with its heading twice, and a total': `${CLEAN.replace('04500', 'Code,Name,Day,Amount\n04500')}Total,,,1227.25\n`,
      'with month names and accounting signs':
        'Code|Name|Day|Amount\n00123|Müller|Jan 31, 2026|$1,234.50\n04500|Zoë|1-Feb-26|($7.25)',
    }),
  )('a file %s reads like a clean one', async ([, content]) => {
    expect(await read(content)).toMatchObject(PEOPLE);
  });

  test('a code page is guessed aloud, and can be named', async () => {
    const bytes = iconv.encode(
      'Город,Код\nНижний Новгород это большой город на реке,1\nСанкт-Петербург стоит на берегу моря,2\n',
      'windows-1251',
    );
    expect(await read(bytes)).toMatchObject({
      columns: 'Город,Код',
      warnings: expect.stringContaining('windows-1251'),
    });
    expect(await read(bytes, { encoding: 'cp1251' })).toMatchObject({ columns: 'Город,Код', warnings: '' });
  });

  test('ids keep their digits, and numbers theirs', async () => {
    const { rows } = await read(
      'id,phone,amount,share\n12345678901234567890,+441632960000,12345678901234567.89,12.5%\n',
    );
    expect(rows).toEqual(["'12345678901234567890' '+441632960000' 12345678901234567.89 0.125"]);
  });

  test.for([
    ['Due;n\n01/02/2026;1\n', /"Due".*01\/02\/2026.*line 2.*dateOrder/s, { dateOrder: 'mdy' }, '2026-01-02 1'],
    ['Sum;n\n1.234;1\n', /"Sum".*decimal/s, { decimal: 'comma' }, '1234 1'],
  ])('what can be read in two ways is refused until a setting decides it', async ([content, refusal, reading, row]) => {
    await expect(read(content)).rejects.toThrow(refusal);
    expect((await read(content, reading)).rows).toEqual([row]);
  });

  test('a late row, or another column, decides it too', async () => {
    expect((await read(`Due,n\n${'01/02/2026,1\n'.repeat(20_000)}13/02/2026,1\n`)).rows[0]).toBe('2026-02-01 1');
    expect((await read('a;b\n1.234;0,5\n')).rows).toEqual(['1234 0.5']);
  });

  test('one odd value far down makes text of its column, and says where', async () => {
    const content = `n,m\n${range(20_000)
      .map((n) => `${n},"a\nb"\n`)
      .join('')}many,x\nn/a,x\n`;
    const { rows, warnings } = await read(content);
    expect([rows[0], warnings]).toEqual(["'1' 'a\nb'", expect.stringMatching(/"many".*line 40002/s)]);
    await expect(read(content, { columns: [{ name: 'n', type: 'number' }] })).rejects.toThrow(
      /"many" is not a number.*line 40002, column 1/s,
    );
  });

  test.for([
    ['a,b\n1,2\n3,4,5\n6,7\n', /no column.*line 3/s],
    ['a,b\n1,2\n"3,4\n', /never closed.*line 3/s],
    ['', /no rows/],
  ])('%j is refused with its line', async ([content, refusal]) => {
    await expect(read(content)).rejects.toThrow(refusal);
  });

  test.for([
    [{ name: 'note', required: true }, /required/],
    [{ name: 'n', max: 5 }, /9 is more than 5.*line 3, column 1/s],
    [{ name: 'day', min: '2026-02-01' }, /2026-01-31 is less/],
    [{ name: 'note', maxLength: 2 }, /longer than 2/],
    [{ name: 'n', validate: "if(n > day(day), 'it is past the day')" }, /past the day/],
    [{ name: 'nn' }, /Did you mean "n"/],
  ])('the rule %j is held', async ([rule, refusal]) => {
    await expect(read('n,day,note\n1,2026-01-31,abc\n9,2026-02-01,\n', { columns: [rule] })).rejects.toThrow(refusal);
  });
});

test.for(['xlsx', 'xls', 'ods'])('a workbook in %s reads with its types, whatever it is called', async (format) => {
  const { rows } = await read(readFileSync(path.join(ROOT, `test/samples/people.${format}`)), {}, 'dat');
  expect(rows).toEqual([`${PEOPLE.rows[0]} true 14:30:00`, `${PEOPLE.rows[1]} false 08:05:00`]);
});

describe('JSON', () => {
  const json = (content, reading) => read(content, reading, 'json');

  test.for([
    '[{"a": 1, "b": "x"}, {"b": "y", "a": 2}]',
    '{"a": 1, "b": "x"}\r\n{"A": 2, "b": "y"}\n',
    '{"count": 2, "tags": ["p"], "data": {"items": [{"a": 1, "b": "x"}, /* two */ {"a": 2, "b": "y"},]}}',
    '{"rows": [[1, "x"], ["2e0", "y"]], "columns": ["a", "b"], "coltypes": ["number", "string"]}',
    '[["a", "b"], [1, "x"], [2, "y"]]',
  ])('%s has two rows', async (content) => {
    expect(await json(content)).toMatchObject({ columns: 'a,b', rows: ["1 'x'", "2 'y'"] });
  });

  test('objects give dotted columns and arrays nested rows, and numbers stay exact', async () => {
    const content =
      '[{"id": 9007199254740993, "to": {"city": "Ely"}, "lines": [{"n": 0.1}, {"n": 2}]}, {"id": 2, "to": null, "lines": []}]';
    expect(await json(content)).toMatchObject({
      columns: 'id,to.city,lines',
      rows: ["9007199254740993 'Ely' [[0.1] [2]]", '2 null []'],
    });
    expect((await json(content, { path: 'lines' })).rows).toEqual(['0.1', '2']);
  });

  test.for(['[{"a": 1},\n{"a" 2}]', '[{"a": 1},\n{"a": \'x\'}]', '[{"a": 1},\n{"a": 2}'])(
    '%j is refused with its line',
    async (content) => {
      await expect(json(content)).rejects.toThrow(/not valid JSON.*line [23]/s);
    },
  );
});

describe('XML', () => {
  const xml = (content, reading) => read(content, reading, 'xml');
  const ORDERS = `<s:shop xmlns:s="urn:shop"><s:name>Ours</s:name>
    <s:order id="1"><total currency="EUR">1.5</total><lines><line n="1"/><line n="2"/></lines></s:order>
    <s:order id="2"><total><![CDATA[2]]></total><lines><line n="3"/></lines></s:order></s:shop>`;

  test('the rows are found, with attributes and nested rows', async () => {
    expect(await xml(ORDERS)).toMatchObject({
      columns: 'id,total,total.currency,lines',
      rows: ["1 1.5 'EUR' [[1] [2]]", '2 2 null [[3]]'],
    });
    expect((await xml(ORDERS, { path: 'order/lines/line' })).rows).toEqual(['1', '2', '3']);
  });

  test('a rule names the line and the column of the element', async () => {
    await expect(xml(ORDERS, { columns: [{ name: 'lines', minLength: 2 }] })).rejects.toThrow(
      /occurs 1 times.*line 3, column 56/s,
    );
  });

  test.for([
    '<data><rows><row><col>1</col><col>7</col></row></rows><fields><field>a</field><field>b</field></fields><coltypes><col>number</col><col>string</col></coltypes></data>',
    '<NCReportData><datasources><datasource id="x"><columns><column type="numeric">a</column><column type="string">b</column></columns><row><d>1</d><d>7</d></row></datasource></datasources></NCReportData>',
  ])("other report tools' layouts are known", async (content) => {
    expect(await xml(content)).toMatchObject({ columns: 'a,b', rows: ["1 '7'"] });
  });

  test('no entity is expanded', async () => {
    await expect(xml('<!DOCTYPE r [<!ENTITY e SYSTEM "0.csv">]><r><a>&e;</a></r>')).rejects.toThrow(/entity/);
  });
});

describe('what could be misread', () => {
  test('a remark beside one row of text does not make that row the headings', async () => {
    const found = await read('name,email,\nAnn,a@x.org,\nBob,b@x.org,left in May\nCat,c@x.org,\n');
    expect(found).toMatchObject({ columns: 'name,email,C', warnings: expect.stringContaining('may be in row 3') });
    expect(found.rows).toHaveLength(3);
    expect((await read('Staff,ACME\nName,Team,Note\nAnn,A,\nBob,B,left\nCat,C,\n')).columns).toBe('Name,Team,Note');
  });

  test('a full last row named Total is left out only if it adds up', async () => {
    expect((await read('firm,n,sum\nA,1,2\nB,3,4\nTotal,4,6\n')).rows).toHaveLength(2);
    const kept = await read('firm,n,sum\nEsso,1,2\nShell,3,4\nTotal,2,9\n');
    expect([kept.rows.length, kept.warnings]).toEqual([3, expect.stringContaining('no sum, so it is kept')]);
  });

  test('texts that would lose their meaning as numbers stay texts, or are told of', async () => {
    const { rows, warnings } = await read(
      [
        { clause: '1.1', code: '12E3' },
        { clause: '1.10', code: '7' },
      ],
      {},
      'json',
    );
    expect([rows, warnings]).toEqual([
      ["1.1 '12E3'", "1.1 '7'"],
      expect.stringContaining('"clause" is read as numbers'),
    ]);
  });

  test('a value in an object with a plural name is no list, and a path that was found leads to its rows', async () => {
    const content = { 'hydra:member': [{ totals: { total: 12, tax: 2 } }] };
    expect(await read(content, { path: 'hydra:member' }, 'json')).toMatchObject({
      columns: 'totals.total,totals.tax',
      rows: ['12 2'],
    });
  });

  test('a stray quote that runs lines together is told of', async () => {
    expect((await read('id,item,n\n1,"big pipe,5\n2,nut,6\n3,12" pipe,7\n4,bolt,8\n')).warnings).toMatch(
      /stray quote.*line 2/s,
    );
    expect((await read('id,item,n\n1,"a, b\nc, d",5\n')).warnings).toBe('');
  });

  test.for([
    ['[]', 'json', 'none'],
    ['{"count": 0, "orders": []}', 'json', 'none'],
    ['{"orders": [{"id": 1, "lines": []}]}', 'json', '1'],
    ['<orders/>', 'xml', 'none'],
    ['<orders><order id="1"><lines/></order></orders>', 'xml', '1'],
    ['<orders><order id="1"><lines><item sku="a" n="1"/></lines></order></orders>', 'xml', '1, a'],
    ['<orders><order id="1"><lines sku="a" n="1"/></order></orders>', 'xml', '1, a'],
  ])('a report on orders and their lines runs on %s', async ([content, extension, printed]) => {
    const file = work.write(`${count++}.${extension}`, content);
    const datasets = {
      rows: { file, path: extension === 'xml' ? 'orders/order' : 'orders' },
      lines: { nested: 'rows.lines' },
    };
    const detail = [band('{id}'), list({ dataset: 'lines', detail: line('{sku}') })];
    expect(
      await snapshot(report({ datasets, body: [list({ detail, empty: line('none') })] }), { workspace: work }),
    ).toEqual([printed]);
  });

  test('the one order of a file is its row, however many lines it has', async () => {
    const content = '<orders><order><id>1</id><line><n>1</n></line><line><n>2</n></line></order></orders>';
    expect((await read(content, {}, 'xml')).columns).toBe('id,line');
  });
});
