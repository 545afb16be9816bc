import { describe, expect, test } from 'vitest';
import { band, report, text } from '../support/build.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { expectPicture } from '../support/picture.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const rows = ['North', 'South'].flatMap((region, at) =>
  [1, 2, 3, 4].map((quarter) => ({ region, quarter, amount: [12, -4, 25, 18, 7, 15, 9, 30][at * 4 + quarter - 1] })),
);
const chart = {
  kind: 'chart',
  width: 56,
  height: 38,
  size: 7,
  dataset: 'rows',
  category: 'quarter',
  series: 'region',
  values: [{ value: 'sum(amount)' }],
};
const inGrid = (elements) =>
  elements.map((element, at) => ({ ...element, x: (at % 3) * 60, y: Math.floor(at / 3) * 40 }));
const box = { width: 50, height: 30 };

const SCENES = {
  charts: [
    { labels: true },
    { stacked: true, labels: true },
    { horizontal: true, title: 'Lying' },
    { type: 'line' },
    { type: 'area', stacked: true, filter: 'amount > 0' },
    { type: 'scatter' },
    { type: 'pie', series: undefined, labels: true },
    { type: 'donut', series: undefined, order: 'value' },
    { type: 'sparkline', series: undefined, height: 10 },
  ].map((keys) => ({ ...chart, ...keys })),
  shapes: [
    { kind: 'rectangle', ...box, radius: 5, hatch: 'cross', border: 1 },
    { kind: 'ellipse', ...box, background: 'navy', opacity: 0.5 },
    { kind: 'line', ...box, dash: 'dashed', rising: true, thickness: 2 },
    { kind: 'checkBox', ...box, checked: '1 < 2' },
    text('Turned', { ...box, rotation: 90, border: 0.5, size: 14, underline: true }),
    text('These words are justified, and so they reach from edge to edge.', {
      ...box,
      align: 'justify',
      size: 12,
      lineHeight: 1.6,
    }),
    { kind: 'barcode', ...box, symbology: 'ean13', text: '4006381333931' },
    { kind: 'barcode', ...box, symbology: 'code128', text: 'AB-12' },
    { kind: 'barcode', ...box, symbology: 'pdf417', text: 'Bandwright' },
  ],
  'rich-text': [
    '<h2>Heading</h2><p><b>Bold</b>, <i>italic</i>, <s>struck</s>, x<sup>2</sup>, <mark>marked</mark> and <a href="#a">linked</a>.</p><hr><p align="right">Right</p>',
    '<ol start="9"><li>Nine<ul><li>Inner, and long enough to wrap round</li></ul></li><li>Ten</li></ol><pre>a   b\n c</pre>',
    '<table><tr bgcolor="silver"><th colspan="2">Both</th></tr><tr><td>A long cell that has to wrap in its column</td><td align="right">12.50</td></tr></table>',
  ].map((markup) => ({ kind: 'richText', ...box, text: markup })),
};

describe.skipIf(lacks(...PDF_TOOLS))('rendered pages', () => {
  test.for(Object.keys(SCENES))('%s look as in the reference picture', async (name) => {
    const work = new Workspace();
    const page = { size: { width: 186, height: 10 + Math.ceil(SCENES[name].length / 3) * 40 }, margin: 4 };
    expect(await work.run(report({ rows, page, body: [band(inGrid(SCENES[name]))] }))).toHaveLength(1);
    expect(work.warnings).toBe('');
    expectPicture(work.path('out.pdf'), name);
  });
});
