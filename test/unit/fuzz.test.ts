import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openDataFile } from '../../electron/data/files/data-file.ts';
import { importFile } from '../../electron/import/import-file.ts';
import { writePdf } from '../../electron/output/pdf/write.ts';
import { prepare } from '../../electron/run/document.ts';
import { Pace } from '../../electron/run/pace.ts';
import { Session } from '../../electron/run/session.ts';
import { parseAddresses } from '../../shared/delivery/addresses.ts';
import { parseRanges } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import { FUNCTIONS } from '../../shared/formula/functions/catalog.ts';
import { evaluateAlone, plainEnvironment } from '../../shared/formula/standalone.ts';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { bindValues, findBinds } from '../../shared/sql/binds.ts';
import { valueText } from '../../shared/values/value.ts';
import { band, report } from '../support/build.ts';
import { damagedBytes, damagedJson, damagedText, damagedXml, survives } from '../support/damage.ts';
import * as DEFINITIONS from '../support/definitions.ts';
import { ROOT, example } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const work = new Workspace();
const environment = plainEnvironment('en-US', () => undefined);
const EXAMPLES = readdirSync(path.join(ROOT, 'examples'))
  .filter((name) => name.endsWith('.report.json'))
  .map((name) => readFileSync(example(name), 'utf8'));
const sample = (name) => readFileSync(path.join(ROOT, 'test', name));

/** Writes the first pages as PDF. */
function run(definition) {
  const pace = new Pace();
  const onPage = () => {
    if (pace.pages > 3) throw fault('That is enough.');
  };
  return Session.with({ file: example('a'), text: JSON.stringify(definition) }, async (session) => {
    const written = await writePdf(await prepare(session, {}, pace, {}, { onPage }), { write() {} });
    expect(written.pages).toBeGreaterThan(0);
  });
}

const show = (element) => run(report({ page: {}, body: [band([{ width: 80, height: 30, ...element }])] }));
const picture = (bytes) => ({ kind: 'image', source: `data:;base64,${Buffer.from(bytes).toString('base64')}` });

async function read(content, extension) {
  const file = work.path(work.write(`rows.${extension}`, content));
  const { source } = await openDataFile(file, {}, { environment, shownAs: 'in', isTolerant: false });
  for await (const rows of source.open([])) for (const row of rows) expect(row).toHaveLength(source.columns.length);
}

describe('damage gives a result or a clear error, in', () => {
  test('the text of a report', () =>
    survives(damagedText(EXAMPLES), 300, (text) => {
      const written = writeReport(parseReport(text, 'a'));
      expect(writeReport(parseReport(written, 'a'))).toBe(written);
    }));

  test('the keys of a report', () => survives(damagedJson(EXAMPLES.map((text) => JSON.parse(text))), 150, run));

  test('a formula', () => {
    const formulas = FUNCTIONS.flatMap(({ example: shown }) => shown.split('→')[0] || []);
    return survives(
      damagedText([...formulas, "1 + 2 ^ 3 % 4 in (1, :p) or not 'a' & 'b' like 'a%'"]),
      4000,
      (source) => {
        expect(valueText(evaluateAlone(source, environment, { p: 1 }))).toBeTypeOf('string');
      },
    );
  });

  test('a format', () => {
    const patterns = [
      '#,##0.00;(#,##0.00);"nil"',
      '[>=1000]0.0,"k";0.0E+00',
      '# ??/??',
      "EEEE, d MMMM yyyy 'at' HH:mm:ss.SSS",
      'oracle:FML999G990D00PR',
      'oracle:fmDay, DDth "of" Month YYYY',
      'printf:%-12.3f %05d',
      'strftime:%A %-d %B %Y',
      'currency:EUR',
    ];
    return survives(
      fc.tuple(damagedText(patterns), fc.constantFrom(0, -1234.5, '2026-01-31 08:05')),
      3000,
      ([pattern, value]) => {
        expect(environment.formats.of(pattern)(value)).toBeTypeOf('string');
      },
    );
  });

  test('the parameters of a query', () => {
    const sql = `select a::text, ':no', "b:no", $x$ :no $x$ /* :no */ from t where a in (:many) and b = :t.[c d] -- :no\n or :one is null`;
    return survives(damagedText([sql]), 2000, (text) => {
      const binds = findBinds(text);
      const given = binds.map(({ name }) => (name === 'many' ? ['VALUE', 'VALUE'] : 'VALUE'));
      const statement = bindValues(text, binds, given, { placeholder: () => '¿', emptyList: '' });
      expect(statement.text).not.toContain('VALUE');
      expect(statement.text.split('¿')).toHaveLength(statement.values.length + 1);
    });
  });

  test('addresses and page ranges', async () => {
    await survives(damagedText(['"Lee, Ann" <ann@a.invalid>; bob@b.invalid, Cy <cy@c.invalid>']), 1000, (text) => {
      for (const { address } of parseAddresses(text)) expect(address).toMatch(/^\S+@\S+$/);
    });
    await survives(damagedText(['1-3, 7, 9-']), 500, (text) => {
      for (const [first, last] of parseRanges(text)) expect(first >= 1 && first <= last).toBe(true);
    });
  });

  test.for([
    [
      'html',
      `<h1 style="color: #a00; font-size: 14pt; text-align: center">Terms</h1><p style="margin: 2mm; line-height: 1.5">One <b>two</b><sup>3</sup>
      <a href="#top">four</a><br>&amp; {1 + 1}</p><ol start="3"><li>a<ul><li>b</li></ul></li></ol><hr><pre>x  y</pre>
      <table border="1" width="80%"><tr><th colspan="2">c</th></tr><tr><td width="20">d</td><td><img src="no.png" width="9"></td></tr></table>`,
    ],
    [
      'markdown',
      '# Terms\n\nOne **two** _three_ `four` [five](#top) {1 + 1}\n\n3. a\n   - b\n\n> c\n\n| d | e |\n|--:|---|\n| 1 | 2 |\n',
    ],
  ])('rich text in %s', ([markup, content]) =>
    survives(damagedText([content]), 150, (text) => show({ kind: 'richText', markup, text })),
  );

  test('an SVG', () => {
    const svg = `<svg viewBox="0 0 100 50" width="100" height="50"><style>.a { fill: red; stroke-width: 2 }</style>
      <defs><linearGradient id="g"><stop offset="0" stop-color="blue"/></linearGradient><clipPath id="c"><circle r="40"/></clipPath></defs>
      <g id="u" transform="rotate(10 5 5) scale(2)" opacity="0.5" clip-path="url(#c)"><rect class="a" width="10" height="5" rx="2"/>
      <path d="M 0 0 A 5 5 0 1 1 9 9 Q 1 2 3 4 Z" stroke="#000" stroke-dasharray="1 2" fill="url(#g)"/></g>
      <use href="#u" x="5"/><polygon points="1,2 3,4 5,0"/><text x="1" y="40" font-size="9">Hi</text></svg>`;
    return survives(damagedXml([svg]), 150, (text) => show(picture(text)));
  });

  test.for(['a.png', 'alpha.png', 'interlaced.png', 'turned.jpg', 'a.gif', 'a.webp', 'a.bmp'])(
    'the picture %s',
    (name) => survives(damagedBytes(sample(`pictures/samples/${name}`)), 20, (bytes) => show(picture(bytes))),
  );

  test.for([
    ['csv', 'Title\n\nCode;Name;Day;Amount\n001;"A ""b""\nc";31.01.2026;1.234,50\n002;Zoë;01.02.2026;(7,25)\n'],
    ['json', '{"rows": [{"a": 1.5e3, "b": {"c": "\\u00e9"}, "d": [{"e": true}]}, {"a": null, "d": []}]}'],
    ['json', '{"columns": ["a", "b"], "coltypes": ["number", "datetime"], "rows": [[1, "2026-01-31"], [2, null]]}'],
    ['jsonl', '{"a": 1, "b": "x"}\n{"a": 2, "b": "y"}\n'],
    [
      'xml',
      '<?xml version="1.0" encoding="UTF-8"?><r xmlns:n="u"><p id="1"><n:a>x</n:a><l><q>1</q></l><l><q>2</q></l></p><p id="2"/></r>',
    ],
  ])('a data file in %s', ([extension, content]) =>
    survives((extension === 'xml' ? damagedXml : damagedText)([content]), 150, (text) => read(text, extension)),
  );

  test.for(['xlsx', 'xls', 'ods'])('the bytes of a workbook in %s', (extension) =>
    survives(damagedBytes(sample(`samples/people.${extension}`)), 15, (bytes) => read(bytes, extension)),
  );

  test.for([
    ['xlsx', 'xl/worksheets/sheet1.xml'],
    ['xlsx', 'xl/workbook.xml'],
    ['xlsx', 'xl/styles.xml'],
    ['ods', 'content.xml'],
  ])('a workbook in %s, at %s', ([extension, part]) => {
    const parts = unzipSync(sample(`samples/people.${extension}`));
    return survives(damagedXml([strFromU8(parts[part])]), 40, (text) =>
      read(zipSync({ ...parts, [part]: strToU8(text) }, { level: 0 }), extension),
    );
  });

  test.for(['OPENCREPORTS', 'RLIB', 'NCREPORT', 'OLD_NCREPORT', 'ORACLE', 'PHPREPORTS', 'REPGEN'])(
    'a definition of %s',
    (name) =>
      survives((name === 'REPGEN' ? damagedText : damagedXml)([{ ...DEFINITIONS }[name]]), 60, async (text) => {
        const imported = await importFile({ source: work.path(work.write('definition', text)) });
        // What an importer makes must open, so here even a clear error is a defect.
        expect(() => parseReport(writeReport(imported.report), 'a')).not.toThrow();
      }),
  );
});

describe('damage that once stopped a run:', () => {
  const changed = (name, changes) => Object.assign(sample(name), changes);

  test('a GIF whose codes lead in a circle', () =>
    show(picture(changed('pictures/samples/a.gif', { 18: 224, 25: 100, 42: 161, 62: 191, 75: 250 }))));

  test('a workbook that sends its reader into a loop', () =>
    expect(read(changed('samples/people.xls', { 3864: 248, 4343: 34 }), 'xls')).rejects.toThrow('cannot be read'));

  test('a null character in the name of a file', () => show({ kind: 'image', source: 'a\0.png' }));
});
