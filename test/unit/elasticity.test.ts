import { expect, test } from 'vitest';
import { band, line, list, numbered, report, text } from '../support/build.ts';
import { lay, primitivesOf, snapshot } from '../support/layout.ts';

const FIVE = { lineHeight: 5 / ((9 * 25.4) / 72) };
const cell = (content, x, y, keys) => text(content, { x, y, width: 20, ...FIVE, ...keys });
const places = async (elements, keys, more) =>
  (await lay(report({ rows: numbered(2), body: [band(elements, keys), band(cell('next', 0, 0))], ...more }))).texts
    .map(({ text: shown, x, y }) => `${shown}@${Math.round(x - 5)},${Math.round(y - 5)}`)
    .join(' ');

test('text that grows pushes down what is below it, a whole line at a time', async () => {
  expect(
    await places([cell('a\nb', 0, 0), cell('beside', 30, 0), cell('label', 0, 5), cell('value', 60, 5)], {
      height: 12,
    }),
  ).toBe('a@0,0 b@0,5 beside@30,0 label@0,10 value@60,10 next@0,17');
});

test('an empty or hidden line of an address gives up its room', async () => {
  const address = [
    cell('name', 0, 0),
    cell('{null}', 0, 6, { collapse: true }),
    cell('x', 0, 12, { collapse: true, when: 'false' }),
    cell('town', 0, 18),
    cell('other', 40, 18),
  ];
  expect(await places(address, { height: 23 })).toBe('name@0,0 town@0,6 other@40,18 next@0,23');
  expect(await places(address.slice(0, 4), { height: 23, shrink: true })).toBe('name@0,0 town@0,6 next@0,11');
});

test('an element stretches with its band', async () => {
  const { pages } = await lay(
    report({
      body: [
        band([
          cell('a\nb\nc', 0, 0),
          { kind: 'line', x: 30, width: 0, height: 5, stretch: true },
          cell('d', 40, 0, { border: 1, stretch: true }),
        ]),
      ],
    }),
  );
  expect(
    primitivesOf(pages[0])
      .filter(({ kind }) => kind === 'path')
      .map(({ height }) => Math.round(height)),
  ).toEqual([15, 15]);
});

test('a row closes up around what is hidden, and hugs its texts', async () => {
  expect(
    await places(
      [cell('a', 0, 0), cell('b', 20, 0, { when: 'false' }), cell('WW', 40, 0, { hug: true }), cell('d', 60, 0)],
      { layout: 'row', gap: 2 },
    ),
  ).toBe('a@0,0 WW@22,0 d@30,0 next@0,5');
});

test('a frame places its elements from its own corner, and grows with them', async () => {
  expect(
    await places([{ kind: 'frame', x: 10, y: 1, width: 30, height: 9, padding: 2, elements: [cell('a\nb', 1, 0)] }], {
      height: 10,
    }),
  ).toBe('a@13,3 b@13,8 next@0,15');
});

test('lists stand side by side in frames, and run on together', async () => {
  const frame = (x, keys) => ({
    kind: 'frame',
    x,
    width: 40,
    height: 5,
    blocks: [list({ detail: line('{n}', { height: 20 }), ...keys })],
  });
  expect(
    await snapshot(
      report({
        rows: numbered(3),
        body: [band([frame(0), frame(45, { first: 1, footer: line('={sum(n)}') })]), band('{sum(n)}')],
      }),
    ),
  ).toEqual(['1 | 1, 2 | =1', '3, 6']);
});

test('styles build on each other, and rules and formulas win in that order', async () => {
  const styles = {
    default: { size: 8, color: 'navy' },
    strong: { bold: true, rules: [{ when: 'n = 1', size: 20 }] },
    alarm: { basedOn: 'strong', color: 'red' },
  };
  const element = text('{n}', {
    style: 'ALARM',
    size: 10,
    x: { formula: 'n * 10' },
    width: 20,
    rules: [{ when: 'n = 2', color: { formula: "'#00' & n & '000'" } }],
  });
  const { texts } = await lay(report({ rows: numbered(2), styles, body: [list({ detail: [band(element)] })] }));
  expect(texts.map(({ x, pen }) => [x, pen.size, pen.color, pen.face.isBold])).toEqual([
    [15, 20, '#ff0000', true],
    [25, 10, '#002000', true],
  ]);
  await expect(
    lay(report({ styles: { a: { basedOn: 'b' }, b: { basedOn: 'a' } }, body: [band(text('x', { style: 'a' }))] })),
  ).rejects.toThrow('a → b → a');
  await expect(lay(report({ body: [band(text('x', { color: { formula: "'reddish'" } }))] }))).rejects.toThrow(
    /value for "color" but found the text 'reddish'/,
  );
});

test('a right-to-left report is mirrored', async () => {
  const { texts } = await lay(
    report({ direction: 'rtl', body: [band([cell('a', 0, 0), cell('b', 30, 0, { align: 'right' })])] }),
  );
  expect([texts[0].x + texts[0].width, texts[1].x].map(Math.round)).toEqual([95, 45]);
});
