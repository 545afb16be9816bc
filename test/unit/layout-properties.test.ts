import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { band, list, range, report, text } from '../support/build.ts';
import { lay, textsOf } from '../support/layout.ts';

const CASES = Number(process.env.LAYOUT_CASES ?? 400);
const MARGIN = 4;

const often = fc.boolean();
const seldom = fc.nat(5).map((roll) => roll === 5);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const bandKeys = fc.record({
  height: fc.oneof(fc.integer({ min: 4, max: 12 }), fc.integer({ min: 4, max: 12 }), fc.integer({ min: 4, max: 90 })),
  keepTogether: often,
  keepWithNext: seldom,
  keepWithPrevious: seldom,
  breakBefore: fc.nat(14).map((roll) => roll === 14),
  breakAfter: fc.nat(14).map((roll) => roll === 14),
  atBottom: fc.nat(14).map((roll) => roll === 14),
  leastLines: fc.integer({ min: 1, max: 3 }),
  background: maybe(fc.constant('silver')),
});
const groupKeys = fc.record({
  header: maybe(bandKeys),
  footer: maybe(bandKeys),
  hasCaptions: seldom,
  repeatHeader: often,
  keepTogether: often,
  newPage: seldom,
  resetPageNumber: seldom,
});
const scenario = fc.record({
  rows: fc.array(
    fc.record({
      step: fc.nat(5),
      lines: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 25 })),
      cents: fc.integer({ min: -9999, max: 99_999 }),
    }),
    { maxLength: 30, size: 'max' },
  ),
  height: fc.integer({ min: 48, max: 140 }),
  detail: bandKeys,
  header: maybe(bandKeys),
  footer: maybe(bandKeys),
  groups: fc.array(groupKeys, { maxLength: 2 }),
  listKeys: fc.record({
    repeatHeader: often,
    leastRowsAtFoot: fc.integer({ min: 1, max: 3 }),
    leastRowsAtHead: fc.integer({ min: 1, max: 3 }),
    mostRowsPerPage: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined, freq: 2 }),
  }),
  columns: fc.oneof(
    fc.constant(undefined),
    fc.constant(undefined),
    fc.record({
      count: fc.integer({ min: 2, max: 3 }),
      order: fc.constantFrom('down', 'across'),
      balance: often,
      headerInEach: often,
    }),
  ),
  child: fc.constantFrom(undefined, undefined, 'list', 'frame'),
  headerOn: fc.constantFrom('all', 'first', 'notFirst', 'last'),
  lastFooter: maybe(fc.integer({ min: 4, max: 14 })),
  hasTitle: often,
});

function reportOf(
  { rows, detail, header, footer, groups, listKeys, columns, child, headerOn, lastFooter, hasTitle },
  height,
) {
  let [inner, outer] = [0, 0];
  const data = rows.map(({ step, lines, cents }, at) => ({
    n: at + 1,
    g1: (inner += step > 3 ? 1 : 0),
    g0: (outer += step > 4 ? 1 : 0),
    cents,
    words: range(lines)
      .map((line) => `r${at + 1}.${line}`)
      .join('\n'),
  }));
  const cell = (content, keys) => text(content, { width: 25, height: 4, ...keys });
  const part = (keys, content) => (keys ? [band(cell(content), keys)] : []);
  const caption = (wanted, printOn) => (wanted ? part({ printOn }, 'caption') : []);
  const items = list({ dataset: 'items', header: part({}, 'items'), detail: part({}, 'c{n}.{k}') });
  const nested =
    { list: [items], frame: [band({ kind: 'frame', width: 25, height: 1, blocks: [items] }, { height: 1 })] }[child] ??
    [];
  return report({
    datasets: {
      rows: { rows: data.length ? data : [{ n: 0, g0: 0, g1: 0, cents: 0, words: '' }] },
      items: { rows: [{ k: 1 }, { k: 2 }] },
    },
    page: { size: { width: 100, height }, margin: MARGIN },
    pageHeader: part({ printOn: headerOn }, 'top'),
    pageFooter: [
      ...part(lastFooter && { printOn: 'last', height: lastFooter }, 'last'),
      band(text("P{coalesce(sum(cents), 0)}|{coalesce(running(sum(cents, 'report')), 0)}")),
    ],
    body: [
      ...part(hasTitle && {}, 'title'),
      list({
        ...listKeys,
        columns,
        filter: 'n > 0',
        header: part(header, 'H'),
        footer: part(footer, 'T{sum(cents)}'),
        empty: part({}, 'empty'),
        detail: [band(cell('{words}'), detail), ...nested],
        groups: groups.map(({ header: above, footer: below, hasCaptions, ...keys }, level) => ({
          name: `level${level}`,
          by: `g${level}`,
          ...keys,
          header: [...part(above, 'H'), ...caption(hasCaptions, 'notFirst')],
          footer: [...caption(hasCaptions, 'notLast'), ...part(below, `T${level}:{sum(cents)}`)],
        })),
      }),
    ],
  });
}

function checkPage(page, height) {
  const isBody = ({ source }) => source.includes('/body/');
  const texts = textsOf(page);
  const floor = Math.min(...page.layers.filter(({ source }) => source.includes('pageFooter')).map(({ y }) => y));
  const ceiling = Math.max(
    MARGIN,
    ...page.layers.filter(({ source }) => source.includes('pageHeader')).map((layer) => layer.y + layer.height),
  );
  for (const { y, height: tall } of [...page.layers, ...texts].filter(isBody))
    if (y < ceiling - 0.01 || y + tall > floor + 0.01) expect.fail('Something overlaps the page header or footer.');
  for (const { x, y, width, height: tall } of texts)
    if (x < MARGIN - 0.01 || x + width > 100 - MARGIN || y + tall > height - MARGIN + 0.01)
      expect.fail('Text leaves the page.');
  const inOrder = texts.toSorted((a, b) => Math.round(a.x - b.x) || a.y - b.y);
  inOrder
    .slice(1)
    .forEach(
      (run, at) =>
        Math.abs(run.x - inOrder[at].x) < 0.5 &&
        run.y < inOrder[at].y + inOrder[at].height - 0.01 &&
        expect.fail('Texts overlap.'),
    );
  // The last page's own header or footer may need a page to itself.
  if (!texts.some((run) => isBody(run) || run.text === 'last' || run.text === 'top')) expect.fail('A page is empty.');
}

test(
  'whatever the rules and the rows, nothing is lost, doubled, overlapped or miscounted',
  { timeout: 60_000 + CASES * 100 },
  async () => {
    await fc.assert(
      fc.asyncProperty(scenario, async (given) => {
        const { pages, texts } = await lay(reportOf(given, given.height));
        const words = texts.map((run) => run.text);
        const wanted = given.rows.flatMap(({ lines }, at) => [
          ...range(lines).map((line) => `r${at + 1}.${line}`),
          ...(given.child ? [`c${at + 1}.1`, `c${at + 1}.2`] : []),
        ]);
        const shown = words.filter((word) => /^[rc]\d/.test(word));
        // Rows side by side are split together, so there each row's own lines keep their order.
        const rowOf = (word) => parseInt(word.slice(1));
        expect(given.columns?.order === 'across' ? shown.toSorted((a, b) => rowOf(a) - rowOf(b)) : shown).toEqual(
          wanted,
        );
        for (const page of pages) checkPage(page, given.height);

        let carried = 0;
        for (const page of pages) {
          const own = textsOf(page).map((run) => run.text);
          const total = own
            .filter((word) => /^r\d+\.1$/.test(word))
            .reduce((sum, word) => sum + given.rows[rowOf(word) - 1].cents, 0);
          expect(own.at(-1)).toBe(`P${total}|${(carried += total)}`);
        }
        const totalsOf = (runs) => runs.map((run) => run.text).filter((word) => word.startsWith('T'));
        expect(totalsOf(texts)).toEqual(totalsOf((await lay(reportOf(given, 1000))).texts));
      }),
      { numRuns: CASES },
    );
  },
);
