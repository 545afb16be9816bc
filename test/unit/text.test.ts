import { expect, test } from 'vitest';
import { band, line, list, report, text } from '../support/build.ts';
import { lay, printed } from '../support/layout.ts';

const LONG = 'one two three four five six';
const narrow = (keys) => report({ body: line(text(LONG, { width: 22, height: 4, ...keys })) });

test.for([
  [{}, ['one two three', 'four five six']],
  [{ fit: 'shrink' }, [LONG]],
  [{ fit: 'ellipsis' }, [expect.stringMatching(/^one two th.*…$/)]],
  [{ fit: 'clip' }, [expect.stringMatching(/^one two three f\w*$/)]],
  [{ width: 10, maxLines: 2, capitals: 'upper' }, ['ONE', expect.stringMatching(/^TW.*…$/)]],
])('text that is too long fits by %j', async ([keys, lines]) => {
  expect(await printed(narrow(keys))).toEqual([lines]);
});

test('a missing font and a missing glyph are named', async () => {
  const { warnings } = await lay(report({ body: line(text('a\u{10fffd}', { font: 'No Such Sans' })) }));
  expect(warnings).toEqual([expect.stringContaining('No Such Sans'), expect.stringContaining('10FFFD')]);
});

test('a right-to-left report is mirrored', async () => {
  const { texts } = await lay(
    report({ direction: 'rtl', body: [band([text('א', { width: 20 }), text('ב', { x: 30, width: 20 })])] }),
  );
  expect(texts.map(({ x, width }) => Math.round(x + width))).toEqual([95, 65]);
});

test('each row speaks its own language, with its plurals, and falls back or stays blank', async () => {
  const source = "{n} {plural(n, 'file', 'files')}";
  const translations = { pl: { [source]: "{n} {plural(n, 'plik', 'pliki', 'plików', 'pliku')}" } };
  const rows = [
    ['en', 1],
    ['pl-PL', 2],
    ['pl', 5],
    ['it', 2],
  ].map(([language, n]) => ({ language, n }));
  const body = [list({ locale: 'language', detail: [band(source), band('Only English')] })];
  expect((await printed(report({ rows, translations, body })))[0].filter((each) => /\d/.test(each))).toEqual([
    '1 file',
    '2 pliki',
    '5 plików',
    '2 files',
  ]);
  expect((await printed(report({ rows: rows.slice(1, 2), translations, body, untranslated: 'blank' })))[0]).toEqual([
    '2 pliki',
  ]);
});

test("a chart in a group's header shows that group's rows", async () => {
  const rows = [
    ['a', 'x', 1.5],
    ['a', 'x', 2.25],
    ['b', 'y', 7.75],
  ].map(([g, name, amount]) => ({ g, name, amount }));
  const chart = {
    kind: 'chart',
    width: 80,
    height: 40,
    category: 'name',
    values: [{ value: 'sum(amount)' }],
    labels: true,
  };
  const pages = await printed(
    report({ rows, body: [list({ groups: [{ name: 'byG', by: 'g', header: [band(chart)], newPage: true }] })] }),
  );
  expect(pages.map((lines) => lines.join(' ').match(/[xy]|\d\.75/g))).toEqual([
    ['3.75', 'x'],
    ['7.75', 'y'],
  ]);
});

test.for([
  ['0;[Red](0);[Blue]0', ['#000000', '#ff0000', '#0000ff', '#0000ff']],
  ['[Color4][>1]0.0;0.0', ['#00ff00', '#000000', '#000000', '#000000']],
  ['0;[Color46]0', ['#000000', '#000000', '#000000', '#000000']],
])('the format %s colours a text by its number', async ([format, colors]) => {
  const rows = [2, -2, 0, -0.1].map((n) => ({ n }));
  const { texts } = await lay(report({ rows, body: [list({ detail: line(text('{row()}: {n}', { format })) })] }));
  expect(texts.map(({ pen }) => pen.color)).toEqual(colors);
});
