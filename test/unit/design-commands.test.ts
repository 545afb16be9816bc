import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DESIGN_COMMANDS } from '../../renderer/designer/commands/all.ts';
import { createDesign, edit, isDirty, select } from '../../renderer/designer/store.ts';
import { carryTotal } from '../../shared/design/carried-totals.ts';
import { dropColumn } from '../../shared/design/data-fields.ts';
import { setKey } from '../../shared/design/keys.ts';
import { layoutWarnings } from '../../shared/design/lint.ts';
import { ELEMENT_KINDS, newElement } from '../../shared/design/new-nodes.ts';
import { addElement, moveElements } from '../../shared/design/placing.ts';
import { renameColumn } from '../../shared/design/rename-column.ts';
import { rename } from '../../shared/design/rename.ts';
import { Snapper } from '../../shared/design/snap.ts';
import { bandAt } from '../../shared/design/strips.ts';
import { resizeColumn } from '../../shared/design/table-columns.ts';
import { missingTranslations } from '../../shared/design/translating.ts';
import { rowsIn, rowsText } from '../../shared/design/typed-rows.ts';
import { parseReport } from '../../shared/model/read.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { allBlocks, allElements, pathOf } from '../../shared/model/visit.ts';
import { writeReport } from '../../shared/model/write.ts';
import { band, list, numbered, report, text } from '../support/build.ts';
import { snapshot } from '../support/layout.ts';
import { example } from '../support/tools.ts';

const COLUMNS = [
  { name: 'g', label: 'G', type: 'text', width: 10 },
  { name: 'n', label: 'N', type: 'number', format: '0', isAmount: true, width: 10 },
];

function open(opened) {
  const design = createDesign('id', { report: opened }, true);
  design.setState({
    sketch: {
      drawn: {},
      styles: {},
      columns: Object.fromEntries(Object.keys(opened.datasets).map((name) => [name, COLUMNS])),
    },
  });
  return design;
}

const run = (design, id) => DESIGN_COMMANDS.find((command) => command.id === id).run(design);

test('any sequence of commands keeps the report valid, and undoing them all restores it', async () => {
  const texts = ['invoice', 'sales', 'rankings', 'price-list'].map((name) => readFileSync(example(name), 'utf8'));
  const commands = DESIGN_COMMANDS.filter(
    ({ undo, id }) => undo === 'step' || ['undo', 'redo', 'copy', 'selectAll', 'selectColumn'].includes(id),
  );
  const step = fc.record({
    picks: fc.array(fc.nat(), { maxLength: 3 }),
    takesElements: fc.boolean(),
    action: fc.nat(),
    x: fc.integer({ min: -40, max: 200 }),
    y: fc.integer({ min: -40, max: 200 }),
  });
  await fc.assert(
    fc.property(fc.nat(3), fc.array(step, { maxLength: 25, size: 'max' }), (which, steps) => {
      const design = open(parseReport(texts[which]));
      for (const { picks, takesElements, action, x, y } of steps) {
        const { report: now, board } = design.getState();
        const nodes = takesElements
          ? allElements(now)
          : picks.length > 1
            ? allBlocks(now)
            : [...allBlocks(now), ...board.brackets, ...board.sections];
        if (picks.length && nodes.length)
          select(design, [...new Set(picks.map((pick) => nodes[pick % nodes.length].path))]);
        const usable = [
          ...commands
            .filter((command) => command.isEnabled?.(design) ?? true)
            .map((command) => () => command.run(design)),
          () =>
            edit(design, (draft, state) =>
              moveElements(draft, state.board, state.selection, x / 4, y / 2, x % 2 === 0),
            ),
          () =>
            edit(design, (draft) =>
              addElement(draft, board, newElement(ELEMENT_KINDS[action % ELEMENT_KINDS.length]), {
                x,
                y,
                width: 9,
                height: 4,
              }),
            ),
          () =>
            edit(
              design,
              (draft) =>
                bandAt(board, y) &&
                dropColumn(draft, bandAt(board, y), Object.keys(now.datasets)[0], COLUMNS[action % 2], x, 1),
            ),
        ];
        // The store throws if an edit would leave the report invalid.
        usable[action % usable.length]();
      }
      const edited = writeReport(design.getState().report);
      expect(writeReport(parseReport(edited))).toBe(edited);
      while (design.getState().past.length) run(design, 'undo');
      expect([writeReport(design.getState().report), isDirty(design.getState())]).toEqual([texts[which], false]);
    }),
    { numRuns: 150 },
  );
});

describe('on a table', () => {
  const cells = (...contents) => contents.map((content, at) => text(content, { x: at * 30, width: 30 }));
  const DETAIL = 'sections/0/body/0/detail/0/elements/';
  const table = (...selected) => {
    const body = [
      list({
        header: [band(cells('A', 'B', 'N'))],
        detail: [band(cells('{a}', '{b}', '{n}'))],
        footer: [band([text('Total', { width: 60 }), text('{sum(n)}', { x: 60, width: 30 })])],
      }),
    ];
    const design = open(validateReport(report({ rows: numbered(1), body })));
    select(
      design,
      selected.map((at) => pathOf(DETAIL + at)),
    );
    return design;
  };
  const shape = (design) =>
    allBlocks(design.getState().report)
      .slice(1)
      .map(({ node }) =>
        node.elements
          .toSorted((a, b) => a.x - b.x)
          .map((cell) => `${cell.text}:${cell.x}+${cell.width}`)
          .join(' '),
      );

  test('a column is resized as one, and its neighbour gives the room', () => {
    const design = table(1);
    edit(design, (draft, { selection }) => resizeColumn(draft, selection[0], 40));
    expect(shape(design)).toEqual([
      'A:0+30 B:30+40 N:70+20',
      '{a}:0+30 {b}:30+40 {n}:70+20',
      'Total:0+70 {sum(n)}:70+20',
    ]);
  });

  test.each([
    ['removeColumn', 0, ['B:0+30 N:30+30', '{b}:0+30 {n}:30+30', 'Total:0+30 {sum(n)}:30+30']],
    ['moveColumnLeft', 2, ['A:0+30 N:30+30 B:60+30', '{a}:0+30 {n}:30+30 {b}:60+30', 'Total:0+30 {sum(n)}:30+30']],
    [
      'insertColumn',
      0,
      [
        'A:0+23.48 Heading:23.48+19.56 B:43.04+23.48 N:66.52+23.48',
        '{a}:0+23.48 :23.48+19.56 {b}:43.04+23.48 {n}:66.52+23.48',
        'Total:0+66.52 {sum(n)}:66.52+23.48',
      ],
    ],
  ])('%s takes heading, field and total along', (id, at, wanted) => {
    const design = table(at);
    run(design, id);
    expect(shape(design)).toEqual(wanted);
  });

  test('a group comes with its sort and its subtotals', () => {
    const design = table(0);
    run(design, 'insertGroup');
    expect(design.getState().report.sections[0].body[0]).toMatchObject({
      sort: [{ by: 'g' }],
      groups: [{ name: 'byG', by: 'g', footer: [{ elements: [{ text: 'Total {g}' }, { text: '{sum(n)}', x: 60 }] }] }],
    });
  });

  test('aligning, ordering and framing act on the selection', () => {
    const design = table(0, 1);
    const detail = () => design.getState().report.sections[0].body[0].detail[0].elements;
    run(design, 'toFront');
    expect(detail().map((cell) => cell.text)).toEqual(['{n}', '{a}', '{b}']);
    run(design, 'alignRight');
    expect(layoutWarnings(design.getState().report, design.getState().board).map(({ message }) => message)).toEqual([
      '"{b}" overlaps "{a}".',
    ]);
    run(design, 'frame');
    expect(detail()[1]).toMatchObject({ kind: 'frame', x: 30, elements: [{ x: 0 }, { x: 0 }] });
    run(design, 'unframe');
    expect(detail().map(({ x }) => x)).toEqual([60, 30, 30]);
  });

  test('an element snaps to an edge nearby, and otherwise to the grid', () => {
    const snapper = new Snapper(table().getState().board, () => false, 1);
    expect(snapper.shift({ x: 35.6, y: 10, width: 7, height: 2 }, 'x')).toMatchObject({
      by: expect.closeTo(-0.6),
      guide: { at: 35 },
    });
    expect(snapper.shift({ x: 25.3, y: 10, width: 3, height: 2 }, 'x')).toEqual({ by: expect.closeTo(-0.3) });
  });
});

test('pasting into another report brings the styles along', () => {
  const from = open(
    validateReport(
      report({ styles: { a: { bold: true }, b: { basedOn: 'a' }, c: {} }, body: [band(text('x', { style: 'b' }))] }),
    ),
  );
  const to = open(validateReport(report({ body: [band([])] })));
  select(from, [pathOf('sections/0/body/0/elements/0')]);
  run(from, 'copy');
  run(to, 'paste');
  expect([Object.keys(to.getState().report.styles).sort(), allElements(to.getState().report).length]).toEqual([
    ['a', 'b'],
    1,
  ]);
});

test.each([
  ['datasets/lines', 'order lines', ['"dataset": "order lines"', 'sum([order lines].amount)'], 'sum(lines'],
  ['sections/0/body/0/groups/0', 'bill', ["running(sum(amount, 'bill'))"], 'byInvoice'],
  ['parameters/0', 'from', ['between :from and coalesce(:last, :from)', ':last >= :from'], ':first'],
  ['connections/books', 'ledger', ['"connection": "ledger"'], 'books'],
])('renaming %s updates its uses', (source, name, present, absent) => {
  const design = open(parseReport(readFileSync(example('invoice'), 'utf8')));
  edit(design, (draft) => rename(draft, pathOf(source), name));
  const written = writeReport(design.getState().report);
  for (const use of present) expect(written).toContain(use);
  expect(written).not.toContain(absent);
});

test("a computed column and a variable are renamed where they are meant, and not where another's is", () => {
  const computed = [
    { name: 'net', formula: 'n * 2' },
    { name: 'gross', formula: 'net + 1' },
  ];
  const inner = list({ dataset: 'parts', detail: [band('{net} {rows.net} {seen}')] });
  const variables = [{ name: 'seen', step: 'coalesce(seen, 0) + net' }];
  const draft = validateReport(
    report({
      queries: { parts: 'select 1 as net where :rows.net > 0' },
      datasets: { rows: { rows: [{ n: 1 }], computed }, tags: { rows: [{ k: 1 }], link: { k: 'rows.net' } } },
      body: [list({ variables, detail: [band('{NET} {gross}'), inner] }), band('{sum(rows.net)}')],
    }),
  );
  const columns = { rows: [{ name: 'n' }], parts: [{ name: 'net' }] };
  expect(() => renameColumn(draft, pathOf('datasets/rows/computed/0'), 'N', columns)).toThrow('is taken');
  renameColumn(draft, pathOf('datasets/rows/computed/0'), 'net due', columns);
  renameColumn(draft, pathOf('sections/0/body/0/variables/0'), 'carried', columns);
  expect(allElements(draft).map(({ node }) => node.text)).toEqual([
    '{[net due]} {gross}',
    '{net} {rows.[net due]} {carried}',
    '{sum(rows.[net due])}',
  ]);
  expect(draft.sections[0].body[0].variables).toMatchObject([
    { name: 'carried', step: 'coalesce(carried, 0) + [net due]' },
  ]);
  expect(draft.datasets).toMatchObject({
    rows: { computed: [{ name: 'net due' }, { formula: '[net due] + 1' }] },
    parts: { sql: 'select 1 as net where :rows.[net due] > 0' },
    tags: { link: { k: 'rows.net due' } },
  });
});

test('a style is renamed everywhere, and a name that is taken is refused', () => {
  const design = open(
    validateReport(
      report({
        styles: { a: {}, b: { basedOn: 'a' } },
        body: [band(text('a', { style: 'A', rules: [{ when: 'true', style: 'a' }] }))],
      }),
    ),
  );
  expect(() => edit(design, (draft) => rename(draft, ['styles', 'a'], 'B'))).toThrow('is taken');
  edit(design, (draft) => rename(draft, ['styles', 'a'], 'z'));
  expect(writeReport(design.getState().report).match(/"[azA]"/g)).toEqual(['"z"', '"z"', '"a"', '"z"', '"z"']);
});

test('a carried total is brought to the next page, and starts again with each document', async () => {
  const groups = [{ name: 'byG', by: 'g', newPage: true, resetPageNumber: true }];
  const body = [list({ groups, detail: [band(text('{n}', { x: 50, width: 20 }))] })];
  const edited = validateReport(report({ rows: numbered(13, 12), body }));
  carryTotal(edited, ['sections', 0, 'body', 0], COLUMNS[1], 90);
  expect(await snapshot(edited)).toEqual([
    '1, 2, 3, 4, 5, 6, 7, 8, Carried forward | 36',
    'Brought forward | 36, 9, 10, 11, 12',
    '13',
  ]);
});

test('a title that would stand alone on its page is pointed out, and a cover is not', () => {
  const warned = (breakAfter) => {
    const body = [band('Title', { breakAfter }), list({ groups: [{ name: 'byG', by: 'g', newPage: true }] })];
    const { report: opened, board } = open(validateReport(report({ rows: numbered(2), body }))).getState();
    return layoutWarnings(opened, board).length;
  };
  expect([warned(false), warned(true)]).toEqual([1, 0]);
});

describe('an edit keeps the rest in step', () => {
  const opened = (keys) => open(validateReport(report({ rows: numbered(4, 2), ...keys })));
  const LIST = ['sections', 0, 'body', 0];

  test("a list's sort follows its groups", () => {
    const groups = ['g', 'n'].map((by) => ({ name: `by_${by}`, by }));
    const design = opened({ body: [list({ groups, sort: [{ by: 'g', descending: true }, { by: 'n' }] })] });
    select(design, [[...LIST, 'groups', 1]]);
    run(design, 'moveUp');
    edit(design, (draft) => setKey(draft, [...LIST, 'groups', 0], 'by', 'n % 2'));
    expect(design.getState().report.sections[0].body[0].sort).toEqual([
      { by: 'n % 2', descending: false },
      { by: 'g', descending: true },
    ]);
  });

  test("a parameter's new name reaches links and included reports, and a section's its destination", () => {
    const design = opened({
      parameters: [{ name: 'who' }],
      datasets: { kin: { rows: [], link: { owner: ':who' } } },
      body: ['letter', 'logo'].map((name) => ({ kind: 'include', file: name })),
      section: { id: 'main' },
      distribution: [{ kind: 'file', section: 'main' }],
    });
    edit(design, (draft) => rename(draft, ['parameters', 0], 'person', { letter: ['who'], logo: [] }));
    edit(design, (draft) => setKey(draft, ['sections', 0], 'id', 'body'));
    const { datasets, sections, distribution } = design.getState().report;
    expect(datasets.kin.link).toEqual({ owner: ':person' });
    expect(sections[0].body.map(({ parameters }) => parameters)).toEqual([{ who: ':person' }, {}]);
    expect(distribution[0].section).toBe('body');
  });

  test('a text that has lost its translation is a problem', () => {
    const problems = (title) =>
      missingTranslations(
        validateReport(report({ body: [band(title)], translations: { de: { Hello: 'Hallo' }, 'de-AT': {} } })),
      );
    expect(problems('Hello')).toEqual([]);
    expect(problems('Hello!')).toMatchObject([{ message: '"Hello!" has no translation into de.' }]);
  });

  test('an element drawn where there is no band gets one', () => {
    const design = opened({ body: [] });
    edit(design, (draft, { board }) =>
      addElement(draft, board, newElement('text'), { x: 20, y: 20, width: 30, height: 6 }),
    );
    expect(design.getState().selection).toEqual([[...LIST, 'elements', 0]]);
  });

  test('typed rows read back as they were', () => {
    const tricky = fc.constantFrom('a | b', '54321', 'false', ' x', '"', 'a\nb', '', '00123', 0.12345, false, null);
    const value = fc.oneof(tricky, fc.string(), fc.integer());
    fc.assert(
      fc.property(
        fc.array(fc.record({ a: value, 'b c': value }, { noNullPrototype: true }), { minLength: 1 }),
        (rows) => {
          expect(rowsIn(rowsText(rows))).toEqual(rows);
        },
      ),
    );
    expect(rowsIn('n\tprice\n007\t1.50')).toEqual([{ n: '007', price: 1.5 }]);
  });
});
