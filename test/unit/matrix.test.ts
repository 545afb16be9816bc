import { expect, test } from 'vitest';
import { line, list, range, report } from '../support/build.ts';
import { lay, printed } from '../support/layout.ts';

const rows = [
  ['N', 'b', 2, 10],
  ['N', 'a', 1, 1],
  ['N', 'a', 1, 2],
  ['S', 'a', 2, 7],
].map(([area, item, year, v]) => ({ area, item, year, v }));
const matrix = (keys) => ({
  kind: 'matrix',
  dataset: 'rows',
  rows: [{ by: 'item' }],
  columns: [{ by: 'year' }],
  cells: [{ value: 'sum(v)' }],
  ...keys,
});
const shown = async (...body) => (await printed(report({ rows, page: {}, body })))[0];

test('keys ascend, an empty cell is blank, and totals come last', async () => {
  expect(await shown(matrix())).toEqual(['1 | 2 | Total', 'a | 3 | 7 | 10', 'b | 10 | 10', 'Total | 3 | 17 | 20']);
});

test('nested rows have subtotals, and several measures their own headings', async () => {
  const cells = [
    { value: 'sum(v)', label: 'Sum' },
    { value: 'count()', label: 'N' },
  ];
  expect(
    await shown(
      matrix({
        rows: [
          { by: 'area', descending: true },
          { by: 'item', label: '{upper(key)}' },
        ],
        columns: [],
        cells,
      }),
    ),
  ).toEqual([
    'Sum | N',
    'S | A | 7 | 1',
    'Total | 7 | 1',
    'N | A | 3 | 2',
    'B | 10 | 1',
    'Total | 13 | 3',
    'Total | 20 | 4',
  ]);
});

test.each([
  ['row', 'a | 30% | 70% | 100%'],
  ['column', 'a | 100% | 41% | 50%'],
  ['all', 'a | 15% | 35% | 50%'],
])('a cell can be its share of %s', async (scope, first) => {
  expect((await shown(matrix({ cells: [{ value: `sum(v) / sum(v, '${scope}')`, format: '0%' }] })))[1]).toBe(first);
});

test('fixed columns show in their order, and only their rows count', async () => {
  expect(await shown(matrix({ columns: [{ by: 'year', values: [3, 1] }] }))).toEqual([
    '3 | 1 | Total',
    'a | 3 | 3',
    'Total | 3 | 3',
  ]);
});

test("inside a group it covers that group's rows, in the header as in the footer", async () => {
  const small = matrix({ rows: [{ by: 'item', total: false }], columns: [] });
  for (const part of ['header', 'footer'])
    expect(await shown(list({ groups: [{ name: 'byArea', by: 'area', [part]: [...line('{area}'), small] }] }))).toEqual(
      ['N', 'a | 3', 'b | 10', 'S', 'a | 7'],
    );
});

test('each role takes its style, and a measure its rules', async () => {
  const block = matrix({
    styles: { total: 'loud' },
    cells: [{ value: 'sum(v)', rules: [{ when: 'sum(v) = 7', color: 'blue' }] }],
  });
  const { texts } = await lay(report({ rows, page: {}, styles: { loud: { color: 'red' } }, body: [block] }));
  expect(texts.slice(4, 7).map(({ text, pen }) => [text, pen.color])).toEqual([
    ['3', '#000000'],
    ['7', '#0000ff'],
    ['10', '#ff0000'],
  ]);
});

test('it runs on in both directions, and repeats its headings', async () => {
  const many = range(14).flatMap((item) =>
    range(20).map((year) => ({ item: `i${100 + item}`, year: 2000 + year, v: item * 100 + year })),
  );
  const { lines, texts } = await lay(
    report({
      rows: many,
      body: [matrix({ rows: [{ by: 'item', total: false }], columns: [{ by: 'year', total: false }] })],
    }),
  );
  expect(lines.every(([first, second]) => first.startsWith('20') && second.startsWith('i1'))).toBe(true);
  expect(
    texts
      .map(({ text }) => Number(text))
      .filter((value) => value < 2000)
      .sort((a, b) => a - b),
  ).toEqual(many.map(({ v }) => v));
  expect(Math.max(...texts.map(({ x, width }) => x + width))).toBeLessThanOrEqual(95);
});

test('headings get the room that they need', async () => {
  const long = [{ day: '2026-09-30', note: 'word '.repeat(60), land: 'Switzerland', year: 1, v: 1 }];
  const body = [
    matrix({
      rows: [{ by: 'day' }, { by: 'note' }],
      columns: [
        { by: 'land', total: false },
        { by: 'year', total: false },
      ],
    }),
    matrix({ rows: [], columns: [{ by: 'day', format: 'full' }] }),
  ];
  const { warnings, texts } = await lay(report({ rows: long, page: {}, body }));
  expect(warnings).toEqual([]);
  expect(texts.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['2026-09-30', 'Switzerland', 'Wednesday, September 30, 2026']),
  );
});
