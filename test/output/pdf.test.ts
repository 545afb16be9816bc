import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collectBytes } from '../../electron/files/output.ts';
import { FontLibrary } from '../../electron/fonts/library.ts';
import { writePdf } from '../../electron/output/pdf/write.ts';
import { prepare } from '../../electron/run/document.ts';
import { Pace } from '../../electron/run/pace.ts';
import { Session } from '../../electron/run/session.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { band, counting, line, list, numbered, report, text } from '../support/build.ts';
import { PDF_TOOLS, pdfOutline, pdfSizes, pdfWords } from '../support/pdf.ts';
import { lacks, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const render = (definition) =>
  Session.with({ report: validateReport(definition) }, async (session) => {
    const document = await prepare(session, {}, new Pace());
    return collectBytes((output) => writePdf(document, output));
  });

// These also hold pdfkit to the undocumented members that the writer uses.
describe.skipIf(lacks(...PDF_TOOLS))('the PDF', () => {
  test('fonts are embedded as subsets, and the text copies as it was written', async () => {
    const work = new Workspace();
    const body = [band('Office (a\\b) “€5”'), band(text('Łódź Ελλάδα Москва', { font: 'Times', bold: true }))];
    expect(await work.run(report({ body, title: 'Größe', author: 'Accounts' }))).toEqual([
      ['Office (a\\b) “€5”', 'Łódź Ελλάδα Москва'],
    ]);
    expect(tool('pdffonts', work.path('out.pdf')).match(/\+\S+(?=.*yes yes yes)/g)).toEqual([
      '+Arimo-Regular',
      '+Tinos-Bold',
    ]);
    expect(tool('pdfinfo', work.path('out.pdf'))).toMatch(/Title: +Größe\n.*Author: +Accounts/s);
  });

  test('the number of pages is filled in on every page, and keeps its alignment', async () => {
    const work = new Workspace('create table t (a)');
    const pageFooter = line(text('{page()}/{pages()}', { align: 'right' }));
    const pages = await work.run(
      report({ queries: { rows: counting(9 * 205) }, body: [list({ detail: line('{n}') })], pageFooter }),
    );
    expect(pages.map((lines) => lines.at(-1))).toEqual(pages.map((_, at) => `${at + 1}/205`));
    for (const { right } of pdfWords(work.path('out.pdf')).filter((word) => word.text.includes('/')))
      expect(right).toBeCloseTo(95, 1);
  });

  test('groups are bookmarks, nested as they are', async () => {
    const work = new Workspace();
    const groups = [
      { name: 'outer', by: 'g', header: line('{g}'), newPage: true },
      { name: 'inner', by: 'n', header: line('{n}') },
    ];
    await work.run(report({ rows: numbered(3, 2), body: [list({ groups })] }));
    expect(pdfOutline(work.path('out.pdf'))).toEqual(['1 1', '  1 1', '  2 1', '2 2', '  3 2']);
  });

  test('each section keeps its paper', async () => {
    const work = new Workspace();
    const sections = [{ size: 'A5' }, { orientation: 'landscape' }].map((page) => ({ page, body: line('x') }));
    await work.run({ bandwright: 1, sections });
    expect(pdfSizes(work.path('out.pdf'))).toEqual([
      [148, 210],
      [297, 210],
    ]);
  });

  test('a run that fails in the middle of a page leaves nothing in the next document', async () => {
    const work = new Workspace();
    const failing = report({
      rows: numbered(1),
      pageHeader: [band('Secret'), band("{sum(n) + 'x'}")],
      body: [list({ detail: line('{n}') })],
    });
    await expect(render(failing)).rejects.toThrow(/Expected a number/);
    expect(work.pages(work.write('out.pdf', await render(report({ body: line('Clean') }))))).toEqual([['Clean']]);
  });

  test('a password encrypts it with AES-256', async () => {
    const work = new Workspace();
    await work.ok('run', work.write('a.report.json', report({ body: line('Secret') })), '--password', 'pässword');
    expect(work.pages('a.pdf', 'pässword')).toEqual([['Secret']]);
    expect(tool('qpdf', '--show-encryption', '--password=pässword', work.path('a.pdf'))).toContain('AESv3');
    expect(() => work.pages('a.pdf')).toThrow(/password/);
  });
});

test.for(['Arial', 'Times', 'Courier'])("the table of %s gives fontkit's widths", async (family) => {
  const face = new FontLibrary().find(family, false, false);
  // fontkit shapes a text by the rules of its first script, so each sample keeps to one.
  const alphabets = ['AVWTYLPfiotaryéŁ', 'ГАУТжолд', 'ΑΥΤΛλάτ'].map((letters) =>
    fc.constantFrom(...`${letters}.,-/ 170€“”`),
  );
  await fc.assert(
    fc.property(fc.oneof(...alphabets.map((unit) => fc.string({ unit, maxLength: 12 }))), (sample) => {
      // Here the table differs on purpose: figures never kern.
      fc.pre(!/\d\d/.test(sample));
      const shaped = face.shape(sample, false).glyphs.reduce((sum, { advance }) => sum + advance, 0);
      expect(face.measure(sample)).toBeCloseTo(shaped, 2);
    }),
    { numRuns: 1000 },
  );
});
