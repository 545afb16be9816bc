import bwip from 'bwip-js/generic';
import { describe, expect, test } from 'vitest';
import { SYMBOLOGIES } from '../../shared/elements/barcode/symbologies.ts';
import { band, list, report } from '../support/build.ts';
import { darkBox } from '../support/picture.ts';
import { lacks, tool } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const code = (symbology, text, keys) =>
  band({ kind: 'barcode', symbology, text, width: 60, height: 25, ...keys }, { height: 35 });

test('the symbologies are those of bwip-js', () => {
  expect(SYMBOLOGIES.toSorted()).toEqual(bwip.symbolList.map(({ bcid }) => bcid).sort());
});

describe.skipIf(lacks('zbarimg', 'pdftoppm', 'pdftotext', 'qpdf'))('barcodes', () => {
  test('they scan, turned or not', async () => {
    const work = new Workspace();
    const values = {
      qrcode: 'https://example.org/?a=1&b=2',
      ean13: '4006381333931',
      ean8: '96385074',
      code128: 'Inv <42>',
      code39: 'A-17',
      interleaved2of5: '12345678',
      code93: 'BOX 9',
    };
    const body = Object.entries(values).map(([symbology, text]) =>
      code(symbology, text, symbology === 'code39' ? { rotation: 90, height: 34 } : {}),
    );
    await work.run(report({ page: {}, body }));
    tool('pdftoppm', '-r', '300', '-png', '-singlefile', work.path('out.pdf'), work.path('page'));
    expect(tool('zbarimg', '-q', '--raw', '--nodbus', work.path('page.png')).trim().split('\n').sort()).toEqual(
      Object.values(values).sort(),
    );
  });

  test('a QR code keeps four modules of quiet zone inside its box', async () => {
    const work = new Workspace();
    await work.run(report({ body: [code('qrcode', '1', { width: 29, height: 29 })] }));
    const { left, width } = darkBox(work.path('out.pdf'));
    expect([left, width].map(Math.round)).toEqual([9, 21]);
  });

  test('a wrong value names its row', async () => {
    const work = new Workspace();
    const rows = [{ ean: '4006381333931' }, { ean: '4006381333930' }];
    work.write('a.report.json', report({ rows, body: [list({ detail: [code('ean13', '{ean}')] })] }));
    expect(await work.refusal('run', 'a.report.json')).toMatch(/4006381333930.*check digit.*row 2 of rows/s);
  });
});
