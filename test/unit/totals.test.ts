import { describe, expect, test } from 'vitest';
import { band, counting, line, list, numbered, report, text } from '../support/build.ts';
import { lay, snapshot } from '../support/layout.ts';
import { Workspace } from '../support/workspace.ts';

const ROWS = [
  { g: 'A', v: 10 },
  { g: 'A', v: 30 },
  { g: 'A', v: null },
  { g: 'B', v: 60 },
];
const LONG = { size: { width: 200, height: 1000 }, margin: 5 };
const all = async (definition, options) =>
  (await snapshot(report({ rows: ROWS, page: LONG, ...definition }), options)).join(' / ');
const grouped = (group, more) => [list({ groups: [{ name: 'letter', by: 'g', ...group }], ...more })];

describe('aggregates', () => {
  test.each(
    Object.entries({
      'sum(v)': '100',
      'avg(v)': '33.33333333333333333333333333333333',
      'count()': '4',
      'count(v)': '3',
      'countDistinct(g)': '2',
      'min(v)': '10',
      'max(g)': 'B',
      'first(v)': '10',
      'last(v)': '60',
      'median(v)': '30',
      'round(variance(v), 2)': '633.33',
      'round(stdev(v), 3)': '25.166',
      'values(g)': 'A, B',
      "sum(v, g = 'A')": '40',
      "count('report', v > 10)": '2',
    }),
  )('%s is %s, before the rows as after them', async (formula, result) => {
    expect(await all({ body: [list({ header: line(`{${formula}}`), footer: line(`{${formula}}`) })] })).toBe(
      `${result}, ${result}`,
    );
  });

  test('over no rows a count is 0 and the others are null', async () => {
    expect(
      await all({
        body: [
          list({ filter: 'v > 99', header: line('H'), empty: line('{count()} [{sum(v)}] [{max(v)}]') }),
          band('{count()}'),
        ],
      }),
    ).toBe('0 [] [], 0');
  });

  test('a header has its total, a row its share, and running the sum so far', async () => {
    const body = grouped(
      { header: line("{g} {sum(v)} of {sum(v, 'rows')}") },
      { detail: line("{format(v / sum(v), '0%')} {running(sum(v))} {running(sum(v, 'report'))}") },
    );
    expect(await all({ body })).toBe('A 40 of 100, 25% 10 10, 75% 40 40,  40 40, B 60 of 100, 100% 60 100');
  });

  test('a total may use another total', async () => {
    expect(
      await all({
        body: [
          band("{count('report', v > avg(v, 'report'))}"),
          ...grouped({}, { header: line("{max(sum(v, 'rows') - v)}") }),
        ],
      }),
    ).toBe('1, 90');
  });

  test('hidden rows still count, and two lists of one dataset count once', async () => {
    expect(
      await all({
        body: [
          list({ when: 'false', detail: line('x') }),
          list({ detail: line('y', { when: 'v > 50' }) }),
          band('{sum(v)}'),
        ],
      }),
    ).toBe('y, 100');
  });

  test("a footer sees its own group's last row, and nulls group together", async () => {
    expect(
      await all({
        rows: [
          { g: null, v: 1 },
          { g: null, v: 2 },
          { g: 'a', v: 3 },
          { g: 'A', v: 4 },
        ],
        body: grouped({ footer: line('[{g}] {v}') }),
      }),
    ).toBe('[] 2, [a] 3, [A] 4');
  });
});

describe('nested lists', () => {
  const workspace = new Workspace(`create table o (id, who); create table l (o, amount); create table p (o, amount);
    insert into o values (1, 'Ann'), (2, 'Ann'), (3, 'Bob'); insert into l values (1, 0.1), (1, 0.2), (3, 5); insert into p values (1, 7);`);
  const queries = {
    rows: 'select * from o',
    lines: 'select amount, random() as luck from l where o = :id',
    paid: 'select amount from p where o = :rows.id',
  };
  const run = (body) => all({ rows: undefined, queries, body }, { workspace });
  const lines = list({ dataset: 'lines', detail: line('{id}:{amount}'), empty: line('none') });

  test('a parent totals its children, before and after them', async () => {
    const group = { name: 'person', by: 'who', header: line('{who} {sum(lines.amount)}') };
    expect(
      await run([
        band('{sum(lines.amount)}'),
        list({ groups: [group], detail: [lines], footer: line('{count(lines.amount)} in {count()}') }),
      ]),
    ).toBe('5.3, Ann 0.3, 1:0.1, 1:0.2, none, Bob 5, 3:5, 3 in 3');
  });

  test('reading ahead runs no query twice', async () => {
    const printed = await run([
      list({
        header: line('{sum(lines.luck)}'),
        groups: [{ name: 'person', by: 'who', header: line('{count(lines.luck)}') }],
        detail: [list({ dataset: 'lines', detail: line('{luck}') })],
      }),
    ]);
    const [total, , a, b, , c] = printed.split(', ').map(BigInt);
    expect(a + b + c).toBe(total);
  });

  test('sibling lists follow each other, and a column of both must be qualified', async () => {
    const detail = [lines, list({ dataset: 'paid', detail: line('paid {amount}') })];
    expect(await run([list({ first: 1, detail, footer: line('{sum(paid.amount) - sum(lines.amount)}') })])).toBe(
      '1:0.1, 1:0.2, paid 7, 6.7',
    );
    await expect(run([list({ detail, footer: line('{sum(amount)}') })])).rejects.toThrow(
      'Write lines.amount or paid.amount',
    );
  });

  test("a dataset's first row can be read anywhere", async () => {
    expect(await run([band('{rows.who}')])).toBe('Ann');
  });

  test('a name that is both a parameter and a column is refused', async () => {
    await expect(
      all({ rows: undefined, queries, parameters: [{ name: 'id' }], body: [list({ detail: [lines] })] }, { workspace }),
    ).rejects.toThrow('Write :rows.id');
  });

  test('rows that are needed twice go to disk and come back exact', async () => {
    const wide = counting(30_000, "n, n * 0.01 a, 9007199254740993 b, x'00ff' c, 'é' d, null e, 1 f, 2 g");
    const body = [
      list({
        sort: [{ by: 'n % 7', descending: true }],
        header: line('{sum(b)} {sum(n * 0.01)} {count(c)}'),
        detail: line('{n} {b} {c}', { when: 'row() < 3 or isLast()' }),
      }),
    ];
    expect(await all({ rows: undefined, queries: { rows: wide }, body }, { workspace })).toBe(
      '270215977642229790000 4500150 30000, 6 9007199254740993 (2 bytes), 13 9007199254740993 (2 bytes), 29995 9007199254740993 (2 bytes)',
    );
  });
});

describe('calculation', () => {
  test('computed columns are worked out in the order of their needs', async () => {
    const computed = [
      { name: 'c', formula: 'b + 1' },
      { name: 'b', formula: 'v * 2' },
    ];
    expect(
      await all({
        rows: undefined,
        datasets: { rows: { rows: ROWS, computed } },
        body: [list({ filter: 'c > 21', footer: line('{sum(c)}') })],
      }),
    ).toBe('182');
    computed[1].formula = 'c';
    await expect(
      all({ rows: undefined, datasets: { rows: { rows: ROWS, computed } }, body: [list({})] }),
    ).rejects.toThrow('c → b → c');
  });

  test('a variable starts, steps and starts again', async () => {
    const variables = [
      { name: 'trail', start: "'>'", step: 'trail & v', reset: 'letter' },
      { name: 'twice', start: '1', step: 'twice * 2' },
    ];
    expect(
      await all({
        body: grouped({ header: line('{trail} {max(twice)}'), footer: line('{trail} {twice}') }, { variables }),
      }),
    ).toBe('> 8, >1030 8, > 16, >60 16');
  });

  test('rows know their neighbours and their place', async () => {
    const detail = line(
      "{row()}.{groupNumber()}.{row('letter')} {previous(v)}<{v}>{next(v)} {if(isFirst('letter'), 'F')}{if(isLast('letter'), 'L')}!",
    );
    expect(await all({ body: grouped({}, { detail }) })).toBe(
      '1.1.1 <10>30 F!, 2.1.2 10<30> !, 3.1.3 30<>60 L!, 4.2.1 <60> FL!',
    );
  });

  test('sorting is stable, puts nulls first and follows the locale', async () => {
    const rows = ['z', 'ä', null, 'a', 'z'].map((name, at) => ({ name, at }));
    const body = [list({ sort: [{ by: 'name' }], detail: line('{at}') })];
    expect([await all({ rows, body }), await all({ rows, body, locale: 'sv-SE' })]).toEqual([
      '2, 3, 1, 0, 4',
      '2, 3, 0, 4, 1',
    ]);
  });

  test('a list keeps its first or last rows, and totals only those', async () => {
    const body = (keys) => [list({ ...keys, footer: line('{sum(n)}') })];
    expect(
      await all({
        rows: numbered(1200),
        body: [...body({ first: 3 }), ...body({ last: { formula: '1 + 1' } }), ...body({ first: 600, last: 1 })],
      }),
    ).toBe('6, 2399, 600');
  });

  test('groups are sorted, filtered and limited by their totals', async () => {
    const rows = numbered(12, 2).map((row) => ({ ...row, half: row.n > 6 }));
    const groups = [
      { name: 'outer', by: 'half', sort: [{ by: 'sum(n)', descending: true }], header: line('{sum(n)}:') },
      {
        name: 'pair',
        by: 'g',
        filter: 'sum(n) <> 19',
        sort: [{ by: 'sum(n)', descending: true }],
        first: 2,
        footer: line('{sum(n)}'),
      },
    ];
    expect(await all({ rows, body: [list({ groups, footer: line('={sum(n)}') })] })).toBe(
      '38:, 23, 15, 18:, 11, 7, =56',
    );
  });

  test('a group that comes back is warned of', async () => {
    expect((await lay(report({ rows: [...ROWS, ROWS[0]], body: grouped({}) }))).warnings).toEqual([
      expect.stringMatching(/"letter" comes to the text 'A' a second time[^]*Sort/),
    ]);
  });

  test('repeated values are hidden, but not at the top of a page', async () => {
    const detail = [
      band([text('{g}', { width: 10, hideRepeats: true }), text('{n}', { x: 20, width: 10 })], { height: 15 }),
    ];
    expect(await snapshot(report({ rows: numbered(6, 4), body: [list({ header: line('H'), detail })] }))).toEqual([
      'H, 1 | 1, 2, 3',
      'H, 1 | 4, 2 | 5, 6',
    ]);
  });

  test('every second row is striped', async () => {
    const { pages } = await lay(
      report({ rows: numbered(3), body: [list({ detail: line('{n}', { stripe: 'silver' }) })] }),
    );
    expect(pages[0].layers.map(({ primitives }) => primitives[0].fill)).toEqual([undefined, '#c0c0c0', undefined]);
  });
});

test.each([
  [[list({ detail: line('{vv}') })], /no column "vv" in rows[^]*Did you mean "v"/],
  [line('{v}').concat(list({})), /column of "rows": use it inside that list/],
  [grouped({ footer: line("{sum(v, 'leter')}") }), /Did you mean "letter"/],
  [grouped({ name: 'rows' }), /cannot be named "rows"/],
  [[list({ filter: 'v > avg(v)' })], /total cannot be used in a filter/],
  [[list({ dataset: 'row' })], /Did you mean "rows"/],
  [line('a', { when: 'pages() > 1' }), /can only be printed/],
  [[list({ detail: line('a', { when: "sum(v, 'page') > 1" }) })], /can only be printed/],
  [[list({ footer: line('{sum(g)}') })], /found the text 'A'[^]*at row 1 of rows/],
  [[band(text('a', { style: 'totl' }))], /no style "totl"/],
  [[band(text('{1}', { format: 'yyyy j' }))], /letter j/],
])('mistake %# is named', (body, message) => expect(all({ body })).rejects.toThrow(message));

describe('other rows', () => {
  const variables = [{ name: 'balance', start: '0', step: 'balance + coalesce(v, 0)' }];

  test('previous() gives variables and totals as they stood at the row before', async () => {
    const detail = line("{previous(balance)}/{previous(running(sum(v, 'report')))}/{previous(sum(v))}");
    expect(await all({ body: grouped({}, { variables, detail }) })).toBe('//, 10/10/40, 40/40/40, 40/40/40');
  });

  test.for([
    [{ detail: line('{next(balance)}') }, /"balance" has no value yet/],
    [{ filter: 'balance > 0' }, /"balance" has no value yet/],
    [{ detail: line('{next(running(sum(v)))}') }, /next\(\) cannot read a total/],
  ])('what a row has not come to yet is refused: %j', async ([keys, message]) => {
    await expect(all({ body: [list({ variables, ...keys })] })).rejects.toThrow(message);
  });

  test('a value is hidden only if the same element has just printed it', async () => {
    const repeated = (content, keys) => band(text(content, { hideRepeats: true }), keys);
    expect(await all({ body: [list({ detail: [repeated('{g}', { when: 'coalesce(v, 0) <> 10' })] })] })).toBe('A, B');
    expect(await all({ body: [list({ variables, detail: [repeated('{balance}')] })] })).toBe('10, 40, 100');
    const detail = [band('{n}', { height: 15 }), repeated('same')];
    expect(await snapshot(report({ rows: numbered(4), body: [list({ detail })] }))).toEqual([
      '1, same, 2',
      '3, same, 4',
    ]);
  });

  test('a total says so when it covers only one of the lists that share its dataset', async () => {
    const warned = async (...filters) => {
      const body = [...filters.map((filter) => list({ filter, detail: line('{v}') })), band('{sum(v)}')];
      return (await lay(report({ rows: ROWS, body }))).warnings;
    };
    expect(await warned("g = 'A'", "g = 'B'")).toEqual([expect.stringContaining('covers only the first')]);
    expect(await warned(undefined, undefined)).toEqual([]);
  });

  test('a computed column may have the name of the column that it looks up, but look-ups may not circle', async () => {
    const over = (formula) => ({ rows: [{ n: 1 }], computed: [{ name: 'rate', formula }] });
    const body = [list({ dataset: 'a', detail: line('{rate}') })];
    expect(await all({ datasets: { a: over('b.rate / 100'), b: over('20') }, body })).toBe('0.2');
    await expect(all({ datasets: { a: over('b.rate'), b: over('a.rate') }, body })).rejects.toThrow(/in a circle/);
  });

  test('with nothing chosen, "not in" keeps every row and "in" none', async () => {
    const parameters = [{ name: 'some', type: 'number', multiple: true }];
    const kept = (filter) =>
      all({ parameters, body: [list({ filter, footer: line('{count()}'), empty: line('none') })] });
    expect([await kept('v not in (:some)'), await kept('v in (:some)')]).toEqual(['4', 'none']);
  });

  test('interest is compounded from row to row for thirty years', async () => {
    const loan = [{ name: 'owed', start: '100000', step: 'owed * (1 + 0.05 / 12) - 536.82' }];
    expect(
      await all({ rows: numbered(360), body: [list({ variables: loan, footer: line('{round(owed, 2)}') })] }),
    ).toBe('1.35');
  });

  test("an element's condition guards what lies in its frame and the source of its picture", async () => {
    const box = { width: 20, height: 5, when: 'isNumber(g)' };
    const elements = [
      { kind: 'frame', ...box, blocks: line('{number(g)}') },
      { kind: 'image', ...box, source: { formula: 'text(number(g))' } },
      text('{g}', { x: 30 }),
    ];
    expect(await all({ body: [list({ detail: [band(elements)] })] })).toBe('A, A, A, B');
  });
});
