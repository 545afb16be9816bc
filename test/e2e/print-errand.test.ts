import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ERRAND_FLAG } from '../../electron/print/errand.ts';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import { launchChromium } from '../support/browser.ts';
import { statements } from '../support/customers.ts';
import { rig } from '../support/electron/stand-in.ts';
import { pdfSizes } from '../support/pdf.ts';
import { STUDIO_TOOLS } from '../support/studio.ts';
import { ROOT, lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS))('printing as on Windows', () => {
  test('the desktop app prints silently for the command line, and ends', async () => {
    const work = new Workspace();
    await work.run(statements());
    const printable = {
      pdf: work.path('out.pdf'),
      title: 'Statements',
      papers: [{ width: 100, height: 60, count: 3 }],
    };
    const settings = printSettingsSchema.parse({ printer: 'Office', copies: 2, pages: '2-3', duplex: 'long' });
    process.argv.push(ERRAND_FLAG + work.path(work.write('errand', { name: 'submit', args: [printable, settings] })));
    rig.browser = await launchChromium();
    onTestFinished(() => rig.browser.close());
    await import(path.join(ROOT, 'dist/shell/main.js'));
    await expect.poll(() => rig.hasQuit).toBe(true);
    expect(JSON.parse(work.read('errand')).value).toMatchObject([{ printer: 'Office', state: 'handed' }]);
    expect(rig.prints).toMatchObject([
      { settings: { silent: true, deviceName: 'Office', copies: 2, duplexMode: 'longEdge' } },
    ]);
    expect(pdfSizes(work.path(work.write('printed.pdf', rig.prints[0].pdf)))).toEqual([
      [100, 60],
      [100, 60],
    ]);
  });
});
