import { expect, test } from 'vitest';
import { band, line, list, numbered, report, text } from '../support/build.ts';
import { lay, snapshot } from '../support/layout.ts';
import { Workspace } from '../support/workspace.ts';

const calling = (script) => snapshot(report({ functions: [{ name: 'f', script }], body: line('{f()}') }));

test('a named formula is exact, may call earlier ones, and may be shared', async () => {
  const workspace = new Workspace();
  workspace.write(
    'tax.report.json',
    report({ functions: [{ name: 'vat', parameters: ['net'], formula: 'net * 0.2' }] }),
  );
  const functions = [{ name: 'gross', parameters: ['net'], formula: 'net + vat(net)' }];
  const definition = report({ libraries: ['tax.report.json'], functions, body: line('{gross(0.1)}') });
  expect(await snapshot(definition, { workspace })).toEqual(['0.12']);
});

test('a script computes, filters, chooses styles and checks parameters', async () => {
  const definition = report({
    rows: numbered(6),
    parameters: [{ name: 'top', type: 'number', default: 5, validate: 'isOdd(:top)' }],
    functions: [
      { name: 'isOdd', parameters: ['n'], script: 'return n % 2 === 1' },
      { name: 'bits', parameters: ['n'], script: 'return n.toString(2)' },
    ],
    body: [
      list({ filter: 'isOdd(n)', detail: [band(text('{bits(n)}', { size: { formula: 'length(bits(n)) + 6' } }))] }),
    ],
  });
  const { texts } = await lay(definition);
  expect(texts.map((run) => `${run.text} ${run.pen.size}`)).toEqual(['1 7', '11 8', '101 9']);
  await expect(lay(definition, { answers: { top: ['4'] } })).rejects.toThrow(/top/i);
});

test('a script has nothing of the machine', async () => {
  expect(await calling('return [typeof process, typeof require, typeof fetch, typeof setTimeout].join()')).toEqual([
    'undefined,undefined,undefined,undefined',
  ]);
});

test.for([
  ['for (;;);', /ran for more than 2 seconds/],
  ['const all = []; for (;;) all.push(new Uint8Array(2e7));', /more than the 64 MB/],
  ['const again = () => again() + 1; return again()', /script failed: .*stack/i],
  ['\nreturn missing', /missing.* not defined, in its line 2/],
  ['return (', /script failed/],
])('%s ends in a clear error', async ([script, message]) => {
  await expect(calling(script)).rejects.toThrow(message);
});

test('a formula cannot call itself', async () => {
  await expect(snapshot(report({ functions: [{ name: 'f', formula: 'f()' }], body: line('{f()}') }))).rejects.toThrow(
    /no function/i,
  );
});
