import { expect, test } from 'vitest';
import { emphasize } from '../../shared/design/emphasis.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { band, list, range, report, text } from '../support/build.ts';
import { lay, primitivesOf, printed } from '../support/layout.ts';
import { Workspace } from '../support/workspace.ts';

const rich = (keys, rows = [{ a: 1 }]) =>
  report({ rows, body: [list({ detail: [band({ kind: 'richText', width: 90, height: 5, ...keys })] })] });

test.for(['html', 'markdown'])('a value stays text in %s', async (markup) => {
  const { lines, texts } = await lay(rich({ markup, text: 'To {name}' }, [{ name: '<b>A</b> &amp; **B**' }]));
  expect(lines).toEqual([['To <b>A</b> &amp; **B**']]);
  expect(texts.some(({ pen }) => pen.face.isBold)).toBe(false);
});

test('only safe links are kept, with their values', async () => {
  const { pages, warnings } = await lay(
    rich({ text: '<a href="https://example.org/{a}">one</a> <a href="javascript:x">two</a>' }),
  );
  expect(primitivesOf(pages[0]).flatMap(({ target }) => target ?? [])).toEqual(['https://example.org/1']);
  expect(warnings).toEqual([expect.stringContaining('A link was left out')]);
});

test('it flows over pages, each line once, and a heading stays with its first line', async () => {
  const lines = range(40).flatMap((n) => (n % 4 ? `Line ${n}` : [`Heading ${n}`, `Under ${n}`]));
  const markup = lines.map((line) => (line.startsWith('Heading') ? `## ${line}` : line)).join('\n\n');
  const pages = await printed(rich({ markup: 'markdown', text: markup }));
  expect(pages.flat()).toEqual(lines);
  expect(pages.length).toBeGreaterThan(4);
  expect(pages.filter((page) => page.at(-1).startsWith('Heading'))).toEqual([]);
});

test('a file may have placeholders beside its style sheet', async () => {
  const workspace = new Workspace();
  workspace.write(
    'a.html',
    '\ufeff<html><head><style>p { color: red }</style></head>\r\n<body><p>Row&nbsp;{a}</p></body></html>',
  );
  expect(await printed(rich({ file: 'a.html' }), { workspace })).toEqual([['Row\u00a01']]);
});

test('text from a column has placeholders only on request', async () => {
  const rows = [{ a: 2, body: '<p>Twice {a * 2}</p>' }];
  expect(await printed(rich({ source: 'body' }, rows))).toEqual([['Twice {a * 2}']]);
  expect(await printed(rich({ source: 'body', placeholders: true }, rows))).toEqual([['Twice 4']]);
});

test('emphasis turns plain text into rich text that prints the same, and never cuts a formula', async () => {
  const design = validateReport(report({ body: [band(text("A & {if(1 < 2, '}', '')} <c>"))] }));
  const path = ['sections', 0, 'body', 0, 'elements', 0];
  const marked = () => design.sections[0].body[0].elements[0].text;
  const stretch = emphasize(design, path, { start: 2, end: 8 }, 'bold');
  expect(marked()).toBe("A <b>&amp; {if(1 < 2, '}', '')}</b> &lt;c&gt;");
  expect(await printed(design)).toEqual([['A & } <c>']]);
  emphasize(design, path, stretch, 'bold');
  expect(marked()).not.toContain('<b>');
});

test('a margin, a caption and capitals take effect', async () => {
  const gap = async (style) => {
    const { texts } = await lay(rich({ text: `<p style="${style}">a</p><p style="${style}">b</p>` }));
    return texts[1].y - texts[0].y - texts[0].height;
  };
  expect(await gap('margin: 0')).toBeCloseTo(0);
  expect(await gap('margin: 20mm 0')).toBeCloseTo(20);
  const table = '<table><caption>Rates</caption><tr><td>one</td></tr></table>';
  expect(await printed(rich({ text: table, capitals: 'upper' }))).toEqual([['RATES', 'ONE']]);
});

test('it waits for the page as a plain text does', async () => {
  const header = [band({ kind: 'richText', width: 90, height: 5, text: '{running(sum(n))} of <b>{pages()}</b>' })];
  const rows = range(3).map((n) => ({ n }));
  const pages = await printed(report({ rows, body: [list({ header, detail: [band('{n}', { height: 20 })] })] }));
  expect(pages[1]).toEqual(['3 of 2', '3']);
});

test('colours are read in every CSS notation', async () => {
  const colors = ['rgb(100%,0%,0%)', 'hsl(120, 100%, 25%)', 'rgba(0, 0, 0, 0.5)', '#00f', 'navy'];
  const { texts } = await lay(rich({ text: colors.map((color) => `<p style="color: ${color}">a</p>`).join('') }));
  expect(texts.map(({ pen }) => pen.color)).toEqual(['#ff0000', '#008000', '#808080', '#0000ff', '#000080']);
});
