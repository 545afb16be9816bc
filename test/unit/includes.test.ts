import { expect, test } from 'vitest';
import { band, line, list, numbered, report, text } from '../support/build.ts';
import { lay, snapshot } from '../support/layout.ts';
import { Workspace } from '../support/workspace.ts';

const workspace = new Workspace();
const include = (name, definition, keys) => ({
  kind: 'include',
  file: workspace.write(name, report(definition)),
  ...keys,
});
const pages = (definition) => snapshot(report({ rows: numbered(2), ...definition }), { workspace });

test('a subreport takes parameters, and totals its own rows', async () => {
  const sub = include(
    'parts/sub.json',
    {
      rows: numbered(3),
      parameters: [{ name: 'most', type: 'number' }, { name: 'unit' }, { name: 'sign', default: '=' }],
      body: [band('{:sign}{sum(n)}{:unit}'), list({ filter: 'n <= :most' })],
    },
    { parameters: { most: 'n + 1' } },
  );
  expect(
    await pages({
      parameters: [{ name: 'unit', default: 'kg' }],
      body: [list({ dataset: 'outer', detail: [sub] })],
      datasets: { outer: { rows: numbered(2) } },
    }),
  ).toEqual(['=3kg, =6kg']);
});

test('a shared block can head each page, and reads the page', async () => {
  const head = include('head.json', { body: line('Head {page()}/{pages()}') }, { when: 'page() > 1' });
  expect(await pages({ pageHeader: [head], body: [list({ detail: line('{n}', { height: 40 }) })] })).toEqual([
    '1',
    'Head 2/2, 2',
  ]);
});

test('a shared block in a header repeats, and stays with its first row', async () => {
  const header = [include('heading.json', { body: line('H') })];
  expect(
    await pages({ body: [band('top', { height: 40 }), list({ header, detail: line('{n}', { height: 30 }) })] }),
  ).toEqual(['top', 'H, 1', 'H, 2']);
});

test('a change to a style sheet reaches the report, whose own keys win', async () => {
  const definition = report({
    styleSheets: ['sheet.json'],
    styles: { title: { size: 12 } },
    body: [band(text('a', { style: 'title' }))],
  });
  for (const color of ['#111111', '#222222']) {
    workspace.write('sheet.json', { bandwright: 1, styles: { title: { color, size: 30 } } });
    expect((await lay(definition, { workspace })).texts[0].pen).toMatchObject({ color, size: 12 });
  }
});

test('a cycle, a missing file and a fault inside are each named', async () => {
  include('b.json', { body: [{ kind: 'include', file: 'a.json' }] });
  await expect(pages({ body: [include('a.json', { body: [{ kind: 'include', file: 'b.json' }] })] })).rejects.toThrow(
    'cycle: a.json → b.json → a.json',
  );
  await expect(pages({ body: [{ kind: 'include', file: 'gone.json' }] })).rejects.toThrow(
    /gone\.json: there is no such file[^]*body\[0\]\.file/,
  );
  await expect(pages({ body: [include('bad.json', { body: line('{oops}') })] })).rejects.toThrow(/bad\.json, line \d+/);
  await expect(pages({ body: [include('c.json', { body: [] }, { parameters: { x: '1' } })] })).rejects.toThrow(
    'no parameter "x"',
  );
});
