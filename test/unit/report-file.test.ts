import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { migrate } from '../../shared/model/migrations.ts';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { band, line, report, text } from '../support/build.ts';
import { ROOT } from '../support/tools.ts';

const read = (definition) => parseReport(JSON.stringify(definition, null, 2), 'a.report.json');
const examples = readdirSync(path.join(ROOT, 'examples'), { recursive: true }).filter((name) =>
  name.endsWith('.report.json'),
);

test.each(examples)('reading and writing %s changes no byte', (name) => {
  const stored = readFileSync(path.join(ROOT, 'examples', name), 'utf8');
  expect(writeReport(parseReport(stored))).toBe(stored);
});

test('keys are written in one order, and defaults are left out', () => {
  const element = { bold: false, text: 'a', fit: 'grow', height: 5, width: 9, x: 0, kind: 'text' };
  const written = writeReport(
    read({
      sections: [
        { body: [{ elements: [element], keepTogether: true, height: 5, kind: 'band' }], page: { size: 'A4' } },
      ],
      locale: 'en-US',
      bandwright: 1,
    }),
  );
  expect(written).toBe(
    '{\n  "bandwright": 1,\n  "sections": [{ "body": [{ "kind": "band", "height": 5, "elements": [{ "kind": "text", "width": 9, "height": 5, "text": "a", "bold": false }] }] }]\n}\n',
  );
});

test.each([
  [
    { body: [band(text('a', { colr: 'red', id: 'title' }))] },
    /"colr" is not a key.*\n.*a\.report\.json, line 23, "title", sections\[0\]\.body\[0\]\.elements\[0\]\.colr\n.*Did you mean "color"/,
  ],
  [{ body: [band(text('a', { kind: 'txt' }))] }, /"kind" cannot be "txt"[^]*Did you mean "text"/],
  [{ body: [band(text('a', { align: 'centre' }))] }, /Did you mean "center"/],
  [{ body: [band(text('a', { width: '9' }))] }, /"width" must be a number/],
  [{ body: [band(text('a', { width: undefined }))] }, /"width" is missing/],
  [{ body: [band(text('a', { size: 0 }))] }, /"size" must be at least 1/],
  [{ body: [band(text('a', { color: 'reddish' }))] }, /not a colour/],
  [{ body: [band(text('a', { padding: { botom: 1 } }))] }, /Did you mean "bottom"/],
  [{ body: line('a'), page: { size: 'a4' } }, /Did you mean "A4"/],
  [{ body: line('a'), page: { size: { width: 10 } } }, /"height" is missing/],
  [{ body: line('a'), locale: 'english please' }, /not a locale/],
  [{ body: line('a'), bandwright: 2 }, /newer Bandwright/],
  [{ body: line('a'), connections: { db: { driver: 'sqlite', file: 'a', password: 'x' } } }, /"password" is not a key/],
])('mistake %# is named with its place and its cure', (definition, message) =>
  expect(() => read(report(definition))).toThrow(message),
);

test.each([
  ['{\n"bandwright": 1,\n"title": }', /value is missing.*\n.*line 3/],
  ['{\n"a": 1\n"b": 2}', /comma is missing.*\n.*line 3/],
  ['[]', /not a Bandwright report/],
  ['', /not valid JSON/],
  ['['.repeat(9999), /levels deep/],
])('the text %.30j is refused', (source, message) => expect(() => parseReport(source, 'a.json')).toThrow(message));

test('an older file passes through each later migration in turn', () => {
  const steps = [(old) => ({ ...old, trail: 'a' }), (old) => ({ ...old, trail: `${old.trail ?? ''}b` })];
  expect([1, 2, 3].map((bandwright) => migrate({ bandwright }, steps, 3))).toEqual([
    { bandwright: 3, trail: 'ab' },
    { bandwright: 3, trail: 'b' },
    { bandwright: 3 },
  ]);
});
