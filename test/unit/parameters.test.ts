import { expect, test } from 'vitest';
import { Session } from '../../electron/run/session.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { fillForm } from '../../shared/parameters/form.ts';
import { findBinds } from '../../shared/sql/binds.ts';
import { line, list, report } from '../support/build.ts';
import { snapshot } from '../support/layout.ts';
import { Workspace } from '../support/workspace.ts';

const workspace = new Workspace(
  "create table t (code text, land, n); insert into t values ('42', 'NO', 1), ('7', 'NO', 2), ('x', 'SE', 3);",
);
const found = async (where, parameters, answers) =>
  (
    await snapshot(
      report({
        parameters,
        queries: { rows: `select * from t where ${where}` },
        body: [list({ footer: line('{values(n)}'), empty: line('none') })],
      }),
      { workspace, answers },
    )
  )[0];

test('names in strings, quoted names, comments and casts are left alone', () => {
  expect(
    findBinds(`select ':a', ":b", [:c], \`:d\`, x::int -- :e\n /* :f \n */ :g, :h.[i j], 'it''s :k'`).map(
      ({ qualifier, name }) => [qualifier, name],
    ),
  ).toEqual([
    [undefined, 'g'],
    ['h', 'i j'],
  ]);
});

test('values are bound, never spliced', async () => {
  expect(await found('land = :p', [{ name: 'p' }], { P: ["x' or '1'='1"] })).toBe('none');
  expect(await found('code = :p', [{ name: 'p', type: 'number' }], { p: ['42'] })).toBe('1');
});

test('several values expand, and none match nothing', async () => {
  const many = [{ name: 'p', type: 'number', multiple: true }];
  expect(
    await Promise.all([
      found('n in (:p)', many, { p: ['1', '3'] }),
      found('n in (:p)', many),
      found('n not in (:p)', many),
      found(':p is null or n in (:p)', many, { p: ['2', '3'] }),
    ]),
  ).toEqual(['1, 3', 'none', '1, 2, 3', '2, 3']);
  await expect(found('n = :p', many, { p: ['1', '2'] })).rejects.toThrow('Write in (:p)');
});

test.each([
  ['number', ' 1.50 ', '1.5'],
  ['boolean', 'Yes', 'true'],
  ['date', '2026-01-31', '2026-01-31'],
  ['time', '09:05', '09:05:00'],
  ['datetime', '2026-01-31T09:05', '2026-01-31 09:05:00'],
  ['text', ' 007', ' 007'],
])('a %s parameter takes %j', async (type, given, shown) => {
  expect(
    await snapshot(report({ parameters: [{ name: 'p', type }], body: line('[{:p}]') }), { answers: { p: [given] } }),
  ).toEqual([`[${shown}]`]);
});

test.each([
  [{ type: 'number' }, ['1,5'], /"1,5" is not a number/],
  [{ type: 'date' }, ['2026-02-30'], /not a date/],
  [{ required: true }, [''], /needs a value/],
  [{}, ['a', 'b'], /one value/],
  [{ choices: ['North'] }, ['Nort'], /Did you mean "North"/],
  [{ type: 'number', validate: ':p > 5', message: 'Too few.' }, ['1'], /Too few/],
  [{ validate: "if(:p = 'a', 'Not a.')" }, ['a'], /Not a\./],
])('%j refuses %j', async (keys, answer, message) => {
  await expect(
    snapshot(report({ parameters: [{ name: 'p', ...keys }], body: [] }), { answers: { p: answer } }),
  ).rejects.toThrow(message);
});

test('defaults and choices may depend on earlier answers', async () => {
  const parameters = [
    { name: 'land', default: 'NO' },
    { name: 'copy', default: { formula: 'lower(:land)' } },
    { name: 'n', type: 'number', choices: { dataset: 'rows' } },
  ];
  const options = {
    file: workspace.path('a.json'),
    report: validateReport(
      report({ parameters, queries: { rows: 'select n, code from t where land = :land' }, body: [] }),
    ),
  };
  const { fields } = await Session.with(options, ({ loaded, environment }) =>
    fillForm(loaded, { land: ['SE'] }, environment),
  );
  expect(fields.slice(1)).toMatchObject([{ answer: ['se'] }, { choices: [{ value: '3', label: 'x' }] }]);
});

test('a choice may be labelled by a computed column', async () => {
  const people = {
    rows: [{ id: 1, first: 'Ada', last: 'King' }],
    computed: [{ name: 'full', formula: "first & ' ' & last" }],
  };
  const parameters = [{ name: 'who', type: 'number', choices: { dataset: 'people', value: 'id', label: 'full' } }];
  const definition = validateReport(report({ datasets: { people }, parameters, body: [] }));
  const { fields } = await Session.with({ report: definition }, ({ loaded, environment }) =>
    fillForm(loaded, {}, environment),
  );
  expect(fields[0].choices).toEqual([{ value: '1', label: 'Ada King' }]);
});
