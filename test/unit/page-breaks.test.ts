import { describe, expect, test } from 'vitest';
import { band, line, list, numbered, range, report, text } from '../support/build.ts';
import { lay, primitivesOf, snapshot } from '../support/layout.ts';

// A page holds ten bands of 5 mm.
const pages = (definition) => snapshot(report(definition));
const rows = (keys) => list({ detail: line('{n}'), ...keys });
const byG = (keys) => [{ name: 'byGroup', by: 'g', ...keys }];
const spacer = (height) => band('top', { height });
const lines = (count) =>
  range(count)
    .map((n) => `L${n}`)
    .join('\n');
const FIVE = { lineHeight: 5 / ((9 * 25.4) / 72) };

describe('filling a page', () => {
  test('rows that fill it exactly give one page, and a hair more gives two', async () => {
    expect(await pages({ rows: numbered(10), body: [rows()] })).toHaveLength(1);
    expect(await pages({ rows: numbered(10), body: [rows({ header: [band([], { height: 0.01 })] })] })).toEqual([
      '1, 2, 3, 4, 5, 6, 7, 8, 9',
      '10',
    ]);
  });

  test('a report with nothing to print gives one page', async () => {
    expect(
      await pages({ rows: numbered(1), pageFooter: line('{page()}/{pages()}'), body: [rows({ filter: 'false' })] }),
    ).toEqual(['1/1']);
    expect(await snapshot({ bandwright: 1 })).toEqual(['']);
  });

  test('a page header that grows takes its room, and an impossible one is named', async () => {
    expect(await pages({ rows: numbered(3), pageHeader: [band(text(lines(8), FIVE))], body: [rows()] })).toEqual([
      'L1, L2, L3, L4, L5, L6, L7, L8, 1, 2',
      'L1, L2, L3, L4, L5, L6, L7, L8, 3',
    ]);
    await expect(pages({ pageHeader: line('a', { id: 'masthead', height: 70 }), body: line('b') })).rejects.toThrow(
      /"masthead" is 70 mm tall/,
    );
  });

  test("a footer that grows with the page's last row pushes that row on", async () => {
    const pageFooter = [band(text("{if(n = 9, 'a' & char(10) & 'b', 'f')}", FIVE))];
    expect(await pages({ rows: numbered(9), pageFooter, body: [rows()] })).toEqual([
      '1, 2, 3, 4, 5, 6, 7, 8, f',
      '9, a, b',
    ]);
  });

  test('what cannot be split and fits no page is named', async () => {
    await expect(
      pages({ body: [band('a'), band(text('W', { size: 200, width: 90 }), { id: 'poster' })] }),
    ).rejects.toThrow(/"poster" holds something that cannot be split/);
  });
});

describe('keeping together', () => {
  test('a header moves with its first row, and two rows of three stay', async () => {
    const body = (height) => [spacer(height), rows({ groups: byG({ header: line('H') }) })];
    expect(await pages({ rows: numbered(3), body: body(45) })).toEqual(['top', 'H, 1, 2, 3']);
    expect(await pages({ rows: numbered(3), body: body(35) })).toEqual(['top, H, 1, 2', '3']);
  });

  test('a repeated header shows its own group, and captions say that it continues', async () => {
    const groups = byG({
      repeatHeader: true,
      header: [band('G{g}'), band('continued', { printOn: 'notFirst' })],
      footer: [band('more {running(sum(n))}', { printOn: 'notLast' }), band('={sum(n)}')],
    });
    expect(await pages({ rows: numbered(10, 9), body: [rows({ groups })] })).toEqual([
      'G1, 1, 2, 3, 4, 5, 6, 7, 8, more 36',
      'G1, continued, 9, =45, G2, 10, =10',
    ]);
  });

  test('a footer never stands alone, and a band can keep with the next', async () => {
    expect(
      await pages({ rows: numbered(10), body: [rows({ footer: line('F', { keepWithPrevious: true }) })] }),
    ).toEqual(['1, 2, 3, 4, 5, 6, 7, 8, 9', '10, F']);
    expect(await pages({ body: [spacer(45), band('a', { keepWithNext: true }), band('b')] })).toEqual(['top', 'a, b']);
  });

  test('a group moves whole, and gives way only on a fresh page', async () => {
    expect(await pages({ rows: numbered(12, 4), body: [rows({ groups: byG({ keepTogether: true }) })] })).toEqual([
      '1, 2, 3, 4, 5, 6, 7, 8',
      '9, 10, 11, 12',
    ]);
    expect(
      await pages({ rows: numbered(11), body: [rows({ header: line('H'), groups: byG({ keepTogether: true }) })] }),
    ).toEqual(['H, 1, 2, 3, 4, 5, 6, 7, 8, 9', 'H, 10, 11']);
  });

  test('least rows at the foot and the head, and most rows on a page', async () => {
    expect(await pages({ rows: numbered(4), body: [spacer(40), rows({ leastRowsAtFoot: 3 })] })).toEqual([
      'top',
      '1, 2, 3, 4',
    ]);
    expect(await pages({ rows: numbered(11), body: [rows({ leastRowsAtHead: 3 })] })).toEqual([
      '1, 2, 3, 4, 5, 6, 7, 8',
      '9, 10, 11',
    ]);
    expect(await pages({ rows: numbered(5), body: [rows({ mostRowsPerPage: 2, header: line('H') })] })).toEqual([
      'H, 1, 2',
      'H, 3, 4',
      'H, 5',
    ]);
  });

  test('a band moves whole unless it may split, or fits no page', async () => {
    const body = (count, keys) => [spacer(35), band(text(lines(count), FIVE), keys)];
    expect(await pages({ body: body(4) })).toEqual(['top', 'L1, L2, L3, L4']);
    expect(await pages({ body: body(4, { keepTogether: false }) })).toEqual(['top, L1, L2, L3', 'L4']);
    expect(await pages({ body: body(4, { keepTogether: false, leastLines: 2 }) })).toEqual(['top, L1, L2', 'L3, L4']);
    expect(await pages({ body: body(14) })).toEqual([
      'top, L1, L2, L3',
      'L4, L5, L6, L7, L8, L9, L10, L11, L12, L13',
      'L14',
    ]);
  });

  test('the fill of a split band is cut at the break', async () => {
    const laid = await lay(report({ body: [band(text(lines(12), { ...FIVE, background: 'silver' }))] }));
    expect(
      laid.pages.map((page) =>
        primitivesOf(page)
          .filter(({ clip }) => clip)
          .map(({ y, height }) => [y, height].map(Math.round)),
      ),
    ).toEqual([[[5, 50]], [[5, 10]]]);
  });
});

describe('starting pages', () => {
  test('a break does nothing on an empty page, and takes headers along', async () => {
    expect(
      await pages({
        body: [band('a', { breakBefore: true, breakAfter: true }), band('b', { breakBefore: true, breakAfter: true })],
      }),
    ).toEqual(['a', 'b']);
    expect(
      await pages({
        rows: numbered(2, 1),
        body: [band('title'), rows({ header: line('H'), groups: byG({ newPage: true }) })],
      }),
    ).toEqual(['title', 'H, 1', 'H, 2']);
  });

  test('each group counts its own pages, from a start value, on the front of a sheet', async () => {
    const groups = byG({ resetPageNumber: true, oddPage: true, firstPageNumber: { formula: 'g * 10' } });
    expect(
      await pages({
        rows: numbered(4, 3),
        pageFooter: line('{page()}-{pages()}'),
        body: [list({ groups, detail: line('{n}', { height: 30 }) })],
      }),
    ).toEqual(['1, 10-12', '2, 11-12', '3, 12-12', '', '4, 20-20']);
  });

  test('headers and footers print on the pages that they name', async () => {
    const on = (...names) => names.map((printOn) => band(printOn, { printOn }));
    const furniture = {
      pageHeader: on('first', 'notFirst'),
      pageFooter: [...on('notLast'), band('last', { printOn: 'last', height: 15 })],
    };
    expect(await pages({ rows: numbered(6), ...furniture, body: [rows()] })).toEqual(['first, 1, 2, 3, 4, 5, 6, last']);
    expect(await pages({ rows: numbered(7), ...furniture, body: [rows()] })).toEqual([
      'first, 1, 2, 3, 4, 5, 6, notLast',
      'notFirst, 7, last',
    ]);
    expect(await pages({ ...furniture, body: [band(text('top', { size: 90 }))] })).toEqual([
      'first, top, notLast',
      'notFirst, last',
    ]);
  });

  test('sections have their own paper, and share or restart the count', async () => {
    const section = (page, keys) => ({ page, body: line('{page()}/{pages()}'), ...keys });
    const laid = await lay({
      bandwright: 1,
      sections: [
        section({ size: 'A5' }),
        section({ orientation: 'landscape' }),
        section({}, { when: 'false' }),
        section({ size: 'Letter' }, { resetPageNumber: true }),
      ],
    });
    expect(laid.pages.map(({ width }, at) => [width, ...laid.lines[at]])).toEqual([
      [148, '1/2'],
      [297, '2/2'],
      [215.9, '1/1'],
    ]);
  });

  test('a condition may read the page, even in a band that moves', async () => {
    expect(
      await pages({
        body: [spacer(45), band('on {page()}', { keepWithNext: true }), band('x', { when: 'page() > 5' }), band('b')],
      }),
    ).toEqual(['top', 'on 2, b']);
  });
});

describe('page totals', () => {
  const detail = line('{n}', { height: 18 });

  test('a row takes its share to the page on which it lands', async () => {
    const definition = {
      rows: numbered(3),
      pageHeader: line("b{running(sum(n, 'report'))} t{sum(n)} from {n}"),
      pageFooter: line("{sum(n)} c{running(sum(n, 'report'))} to {n}"),
      body: [list({ detail })],
    };
    expect(await pages(definition)).toEqual(['b t3 from 1, 1, 2, 3 c3 to 2', 'b3 t3 from 3, 3, 3 c6 to 3']);
  });

  test("carried sums and totals of a group follow the page's own group", async () => {
    const definition = {
      rows: numbered(4, 3),
      pageFooter: line("{running(sum(n, 'byGroup'))} of {sum(n, 'byGroup')}"),
      body: [list({ groups: byG({ newPage: true }), detail })],
    };
    expect(await pages(definition)).toEqual(['1, 2, 3 of 6', '3, 6 of 6', '4, 4 of 4']);
  });

  test("a row can print its page's total, and the total so far on it", async () => {
    expect(
      await pages({
        rows: numbered(3),
        body: [list({ detail: line("{running(sum(n, 'page'))}/{sum(n, 'page')}", { height: 20 }) })],
      }),
    ).toEqual(['1/3, 3/3', '3/3']);
  });

  test('rows inside a frame count on the page that each starts on', async () => {
    const frame = { kind: 'frame', width: 90, height: 5, blocks: [list({ detail })] };
    expect(await pages({ rows: numbered(3), pageFooter: line('={sum(n)}'), body: [band(frame)] })).toEqual([
      '1, 2, =3',
      '3, =3',
    ]);
  });

  test('rows that print nothing count where their group prints', async () => {
    expect(
      await pages({
        rows: numbered(6, 2),
        pageFooter: line('={sum(n)}'),
        body: [list({ groups: byG({ header: line('G{g}', { height: 20 }) }) })],
      }),
    ).toEqual(['G1, G2, =10', 'G3, =11']);
  });
});

describe('the page as a whole', () => {
  test('a band sits at the foot, under lines that fill the page', async () => {
    const { texts } = await lay(
      report({
        body: [spacer(12), band('rule', { fillPage: true, height: 10 }), band('due', { atBottom: true }), band('next')],
      }),
    );
    expect(texts.map(({ text: shown, y }) => `${shown} ${y}`)).toEqual([
      'top 5',
      'rule 17',
      'rule 27',
      'rule 37',
      'due 50',
      'next 5',
    ]);
  });

  test('a background lies behind, and a watermark over, from the corner of the paper', async () => {
    const { texts } = await lay(
      report({ body: line('body'), section: { background: line('behind'), overlay: line('over') } }),
    );
    expect(texts.map(({ text: shown, x, y }) => [shown, x, y])).toEqual([
      ['behind', 0, 0],
      ['body', 5, 5],
      ['over', 0, 0],
    ]);
  });

  test('endless paper is as long as its content', async () => {
    expect(
      (
        await lay(
          report({
            rows: numbered(40),
            page: { size: 'A6', margin: 5, endless: true },
            pageFooter: line('f'),
            body: [rows()],
          }),
        )
      ).pages.map(({ height }) => height),
    ).toEqual([215]);
  });

  test('what is too wide continues on further sheets, between elements', async () => {
    const cells = range(5).map((at) => text(`c${at}`, { x: (at - 1) * 40, width: 40 }));
    expect(await pages({ pageHeader: line('head'), body: [band(cells)] })).toEqual([
      'head, c1 | c2',
      'head, c3 | c4',
      'head, c5',
    ]);
  });

  test('a table of contents comes before what it lists, and moves it on', async () => {
    const contents = list({
      dataset: 'contents',
      header: line('{count()} entries'),
      detail: line('{title}@{pageOf(anchor)}', { height: 20 }),
    });
    const definition = {
      rows: numbered(3, 1),
      datasets: { contents: { bookmarks: true } },
      body: [contents, rows({ groups: byG({ newPage: true, bookmark: 'G{g}' }) })],
    };
    expect(await pages(definition)).toEqual(['3 entries, G1@3, G2@4', '3 entries, G3@5', '1', '2', '3']);
  });

  test('each page says why it ends', async () => {
    const groups = [{ name: 'byCustomer', by: 'g', footer: line('F', { height: 14, keepWithPrevious: true }) }];
    const laid = await lay(
      report({
        rows: numbered(2),
        body: [spacer(31), rows({ groups }), band('x', { id: 'terms', breakBefore: true })],
      }),
    );
    expect(laid.pages.map(({ explanation }) => explanation)).toEqual([
      'Customer footer needs 14 mm, 9 were left, and it keeps with the row before.',
      '"terms" starts a page.',
      'The section ends.',
    ]);
  });
});

describe('columns', () => {
  const inColumns = (columns, keys) =>
    list({ columns: { count: 2, gap: 10, ...columns }, detail: [band(text('{n}', { width: 40 }))], ...keys });

  test('down, they are balanced where the list ends, between a spanning header and footer', async () => {
    expect(
      await pages({ rows: numbered(23), body: [inColumns({}, { header: line('H'), footer: line('F') })] }),
    ).toEqual([
      'H, 1 | 10, 2 | 11, 3 | 12, 4 | 13, 5 | 14, 6 | 15, 7 | 16, 8 | 17, 9 | 18',
      'H, 19 | 22, 20 | 23, 21, F',
    ]);
    expect(await pages({ rows: numbered(3), body: [inColumns({ balance: false })] })).toEqual(['1, 2, 3']);
  });

  test('a header can top each column', async () => {
    for (const [order, wanted] of [
      ['down', 'H | H, 1 | 3, 2 | 4'],
      ['across', 'H | H, 1 | 2, 3 | 4'],
    ]) {
      expect(
        await pages({ rows: numbered(4), body: [inColumns({ order, headerInEach: true }, { header: line('H') })] }),
      ).toEqual([wanted]);
    }
  });

  test('across, a group starts a line, and labels start where they are told', async () => {
    expect(
      await pages({
        rows: numbered(5, 3),
        body: [inColumns({ order: 'across' }, { groups: byG({ header: line('G{g}') }) })],
      }),
    ).toEqual(['G1, 1 | 2, 3, G2, 4 | 5']);
    const { texts } = await lay(report({ rows: numbered(2), body: [inColumns({ order: 'across', start: 4 })] }));
    expect(texts.map(({ x, y }) => [x, y])).toEqual([
      [55, 10],
      [5, 15],
    ]);
  });
});

describe('what is decided on the page', () => {
  test('a page on which no row starts names the row that it continues', async () => {
    const detail = [band(text(`${lines(19)}`, FIVE))];
    const found = await pages({
      rows: numbered(2),
      pageHeader: line('H{n}'),
      pageFooter: line('F{n}'),
      body: [list({ detail })],
    });
    expect(found.map((page) => page.replace(/, L.*, /, ' '))).toEqual(['H1 F1', 'H1 F1', 'H2 F2', 'H2 F2', 'H2 F2']);
  });

  test('a header does not name a row that moves to the next page', async () => {
    const body = [band('cover', { height: 42 }), rows()];
    expect(await pages({ rows: numbered(1), pageHeader: line('H{n}'), body })).toEqual(['H, cover', 'H1, 1']);
  });

  test('a header reads whichever list of a dataset is on its page', async () => {
    const body = [rows({ filter: 'g = 1' }), band('-', { breakBefore: true }), rows({ filter: 'g = 2' })];
    expect(await pages({ rows: numbered(4, 2), pageHeader: line('H{n}'), pageFooter: line('F{n}'), body })).toEqual([
      'H1, 1, 2, F2',
      'H3, -, 3, 4, F4',
    ]);
  });

  test.for([
    ['line', 0],
    ['rectangle', 8],
  ])('a %s under text that fills the page goes to the next', async ([kind, height]) => {
    const shape = { kind, y: 6, width: 40, height };
    const { pages: laid } = await lay(report({ body: [band([text(lines(10), FIVE), shape], { height: 15 })] }));
    expect(laid.map((page) => primitivesOf(page).filter((each) => each.kind === 'path').length)).toEqual([0, 1]);
  });

  test('a band that its page hides asks for no break after it', async () => {
    const body = (when) => [band('a'), band('b', { when, breakAfter: true }), band('c')];
    expect(await pages({ body: body('page() > 5') })).toEqual(['a, c']);
    expect(await pages({ body: body('page() = 1') })).toEqual(['a, b', 'c']);
  });

  test('rows across keep under the most that a page may hold', async () => {
    const detail = [band(text('{n}', { width: 10 }))];
    const body = [list({ detail, mostRowsPerPage: 4, columns: { count: 3, order: 'across' } })];
    expect(await pages({ rows: numbered(5), body })).toEqual(['1 | 2 | 3', '4 | 5']);
  });
});
