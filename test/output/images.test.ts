import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { band, list, numbered, report } from '../support/build.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { darkBox, expectPicture } from '../support/picture.ts';
import { ROOT, lacks, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

/** 40 by 20 pixels, black in the top left quarter. */
const sample = (name) => readFileSync(path.join(ROOT, 'test/pictures/samples', name));
const image = (source, keys) => ({ kind: 'image', width: 40, height: 40, source, ...keys });
const boxOf = (work) => Object.values(darkBox(work.path('out.pdf'))).map(Math.round);
const QUARTER = [5, 5, 20, 10];

describe.skipIf(lacks(...PDF_TOOLS))('images', () => {
  test.for(['a.png', 'alpha.png', 'interlaced.png', 'a.jpg', 'cmyk.jpg', 'a.gif', 'a.webp', 'a.bmp'])(
    '%s shows',
    async (name) => {
      const work = new Workspace();
      await work.run(report({ body: [band(image(work.write(name, sample(name))))] }));
      expect([boxOf(work), work.warnings]).toEqual([QUARTER, '']);
    },
  );

  test.for([
    ['turned.jpg', 'contain', [15, 5, 10, 20]],
    ['a.png', 'stretch', [5, 5, 20, 20]],
    ['a.png', 'cover', [5, 5, 20, 20]],
  ])('%s takes its box by %s', async ([name, fit, box]) => {
    const work = new Workspace();
    await work.run(report({ body: [band(image(work.write(name, sample(name)), { fit }))] }));
    expect(boxOf(work)).toEqual(box);
  });

  test('the same picture from a BLOB, from base64 and embedded is stored once', async () => {
    const [hex, base64] = ['hex', 'base64'].map((encoding) => sample('a.png').toString(encoding));
    const work = new Workspace(
      `create table t (picture); insert into t values (x'${hex}'), ('${base64}'), ('data:image/png;base64,${base64}'), (null)`,
    );
    await work.run(
      report({ queries: { rows: 'select * from t' }, body: [list({ detail: [band(image({ formula: 'picture' }))] })] }),
    );
    const objects = tool('pdfimages', '-list', work.path('out.pdf'))
      .trim()
      .split('\n')
      .slice(2)
      .map((line) => line.trim().split(/ +/)[10]);
    expect(objects).toEqual([objects[0], objects[0], objects[0]]);
    expect(work.warnings).toBe('');
  });

  test.for([
    ['gone.png', undefined, /gone\.png/],
    ['cut.png', sample('a.png').subarray(0, 60), /Cannot show cut\.png/],
    ['cut.jpg', sample('a.jpg').subarray(0, -20), /cut short/],
    ['text.gif', 'Hello', /Cannot show text\.gif/],
    ['loop.svg', '<svg viewBox="0 0 1 1"><g id="a"><use href="#a"/></g></svg>', /none may use itself/],
    ['../far.png', undefined, /--allow-read/],
  ])('%s gives a placeholder and a warning', async ([name, content, warning]) => {
    const work = new Workspace();
    if (content) work.write(name, content);
    await work.run(report({ body: [band(image(name))] }));
    expect(work.warnings).toMatch(warning);
    expect(tool('qpdf', '--qdf', work.path('out.pdf'), '-')).toMatch(/ l S$/m);
  });

  test('an address is fetched only when that is allowed, and once', async () => {
    let asked = 0;
    const server = createServer((_, response) => (asked++, response.end(sample('a.png')))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const work = new Workspace();
    const definition = report({
      rows: numbered(2),
      body: [list({ detail: [band(image(`http://127.0.0.1:${server.address().port}/a.png`))] })],
    });
    await work.run(definition);
    expect([asked, work.warnings]).toEqual([0, expect.stringContaining('--allow-net')]);
    await work.run(definition, '--allow-net');
    expect([asked, boxOf(work)]).toEqual([1, QUARTER]);
  });

  test('an SVG is drawn as vectors, and stored once', async () => {
    const work = new Workspace();
    work.write(
      'a.svg',
      `<svg viewBox="10 10 90 50" xmlns="http://www.w3.org/2000/svg">
      <style>.ring { fill: none; stroke: #333; stroke-width: 2 }</style>
      <defs><polygon id="arrow" points="0,0 10,5 0,10"/><clipPath id="half"><rect x="10" y="10" width="90" height="15"/></clipPath></defs>
      <rect x="12" y="12" width="20" height="20" rx="5" fill="gray"/><circle class="ring" cx="45" cy="22" r="9"/>
      <ellipse cx="75" cy="25" rx="15" ry="10" clip-path="url(#half)" opacity="0.5"/>
      <g transform="translate(15 40) rotate(30)"><use href="#arrow"/></g>
      <path d="M35 55q10-25 20 0t20-5" fill="none" stroke="black" stroke-dasharray="3 1"/>
      <text x="98" y="40" font-size="8" font-weight="bold" text-anchor="end">Vector</text></svg>`,
    );
    const pages = await work.run(
      report({ rows: numbered(3), body: [list({ detail: [band(image('a.svg', { width: 90, height: 50 }))] })] }),
    );
    expect(pages).toEqual([['Vector'], ['Vector'], ['Vector']]);
    expect(tool('qpdf', '--qdf', work.path('out.pdf'), '-').match(/\/Subtype \/Form/g)).toHaveLength(1);
    expectPicture(work.path('out.pdf'), 'svg');
  });
});
