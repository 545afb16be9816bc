import { readFileSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../shared/limits.ts';
import { band, counting, line, list, numbered, range, report } from '../support/build.ts';
import { lay } from '../support/layout.ts';
import { ROOT } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const sample = (name) => readFileSync(path.join(ROOT, 'test', name));
const past = (name) => LIMITS[name] + 1;
const printing = (formula, keys) => report({ body: line(`{${formula}}`), ...keys });
const showing = (element, keys) => report({ body: [band([{ width: 50, height: 20, ...element }])], ...keys });
const scripted = (script) => printing('f()', { functions: [{ name: 'f', script }] });
const picture = (work, content) => showing({ kind: 'image', source: work.write('picture', content) });
const reading = (file) => report({ datasets: { rows: { file } }, body: [list({ detail: line('x') })] });

/** A file with a hole, which takes no room on the disk. */
function sparse(work, name, head, length) {
  truncateSync(work.path(work.write(name, head)), length);
  return name;
}

/** For each limit, a report just past it and what is then said. */
const CASES = {
  reportBytes: [
    (work) => report({ body: [{ kind: 'include', file: sparse(work, 'b', '{', past('reportBytes')) }] }),
    '50 MB',
  ],
  reportDepth: [() => `{"bandwright": 1, "title": ${'['.repeat(100_000)}`, '100'],
  formulaLength: [() => printing(`'${'a'.repeat(past('formulaLength'))}'`), '20000'],
  formulaDepth: [() => printing(`${'('.repeat(5000)}1${')'.repeat(5000)}`), '200'],
  numberDigits: [() => printing('9 ^ 9 ^ 9'), '5000'],
  textLength: [() => printing("repeat(repeat('abc', 99999), 99999)"), '10000000'],
  includeDepth: [
    (work) =>
      range(20).reduce(
        (inner, n) => report({ body: [{ kind: 'include', file: work.write(`${n}`, inner) }] }),
        printing(1),
      ),
    '16 levels',
  ],
  matrixCells: [
    () => {
      const axes = { rows: [{ by: 'n' }], columns: [{ by: 'n' }], cells: [{ value: 'count()' }] };
      return report({ queries: { rows: counting(100_000) }, body: [{ kind: 'matrix', dataset: 'rows', ...axes }] });
    },
    '1000000',
  ],
  imagePixels: [
    (work) => {
      const png = sample('pictures/samples/a.png');
      for (const at of [16, 20]) png.writeUInt32BE(60_000, at);
      return picture(work, png);
    },
    '100000000 pixels',
  ],
  imageBytes: [(work) => showing({ kind: 'image', source: sparse(work, 'a.png', 'x', past('imageBytes')) }), '100 MB'],
  markupDepth: [() => showing({ kind: 'richText', text: '<div>'.repeat(100_000) }), '100'],
  scriptMilliseconds: [() => scripted('for (;;);'), '2 seconds'],
  scriptBytes: [() => scripted('return new Uint8Array(1e9).length'), '64 MB'],
  dataBytes: [
    (work) => {
      const zip = Buffer.from(zipSync({ 'content.xml': strToU8('<a/>'.repeat(100)) }));
      zip.writeUInt32LE(past('dataBytes'), zip.indexOf('PK\x01\x02') + 24);
      return reading(work.write('a.ods', zip));
    },
    '4 GB',
  ],
  xlsBytes: [(work) => reading(sparse(work, 'a.xls', sample('samples/people.xls'), past('xlsBytes'))), '100 MB'],
  repeatedCells: [
    (work) => {
      const parts = unzipSync(sample('samples/people.ods'));
      const content = Buffer.from(parts['content.xml'])
        .toString()
        .replace('<table:table-row', '$& table:number-rows-repeated="999999"');
      return reading(work.write('a.ods', zipSync({ ...parts, 'content.xml': strToU8(content) })));
    },
    '1000000 cells',
  ],
  dataColumns: [(work) => reading(work.write('a.csv', `${range(past('dataColumns'))}\n`.repeat(2))), '20000'],
  recordLength: [
    (work) => reading(work.write('a.json', `[{"a": "${'x'.repeat(LIMITS.recordLength + 1e6)}`)),
    '100000000 characters',
  ],
  svgShapes: [
    (work) => {
      const layers = range(9).map((n) => `<g id="g${n}">${`<use href="#g${n - 1}"/>`.repeat(10)}</g>`);
      return picture(work, `<svg viewBox="0 0 9 9"><rect id="g0" width="1" height="1"/>${layers.join('')}</svg>`);
    },
    '200000',
  ],
  chartPoints: [
    () =>
      showing(
        { kind: 'chart', dataset: 'rows', category: 'n', values: [{ value: 'sum(n)' }] },
        { queries: { rows: counting(past('chartPoints')) } },
      ),
    '20000',
  ],
};

test('each limit is tried', () => expect([...Object.keys(CASES), 'pages'].sort()).toEqual(Object.keys(LIMITS).sort()));

test.for(Object.keys(CASES))('past %s the refusal is clear, within a heap of 400 MB', async (name) => {
  const [make, said] = CASES[name];
  const work = new Workspace('create table t (a)');
  work.env.NODE_OPTIONS = '--max-old-space-size=400';
  const { status, stderr } = await work.cli('run', work.write('a.report.json', make(work)));
  // A picture that cannot be shown is a warning, and leaves a placeholder.
  expect(status, stderr).toBe(/^(image|svg)/.test(name) ? 0 : 1);
  expect(stderr.replaceAll(',', '')).toContain(said);
  expect(stderr).not.toMatch(/^\s+at |defect of Bandwright/m);
});

test('a run stops at the most pages', async () => {
  // The real count takes a minute to reach.
  const { pages } = LIMITS;
  LIMITS.pages = 3;
  onTestFinished(() => void (LIMITS.pages = pages));
  const rows = (count) => report({ rows: numbered(count), body: [list({ detail: line('{n}') })] });
  expect((await lay(rows(30))).pages).toHaveLength(3);
  await expect(lay(rows(31))).rejects.toThrow('3 pages at most');
});
