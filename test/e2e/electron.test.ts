import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { CALL_CHANNEL } from '../../shared/ipc/channels.ts';
import { button, launchChromium, shownText } from '../support/browser.ts';
import { band, line } from '../support/build.ts';
import { app, invoke, rig } from '../support/electron/stand-in.ts';
import { pdfSizes } from '../support/pdf.ts';
import { darkBox } from '../support/picture.ts';
import { printServer, CUPS_TOOLS } from '../support/print-server.ts';
import { STUDIO_TOOLS, centreOf, onCanvas } from '../support/studio.ts';
import { ROOT, lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

function choose(title, label) {
  const find = () =>
    rig.menu.find((menu) => menu.label === title)?.submenu.find((item) => item.label === label && item.enabled);
  return expect
    .poll(find)
    .toBeDefined()
    .then(() => find().click());
}

// One run of the built main and preload bundles; the tests follow one another.
describe.skipIf(lacks(...STUDIO_TOOLS, ...CUPS_TOOLS))('the desktop app', () => {
  const work = new Workspace();
  let page;

  beforeAll(async () => {
    rig.browser = await launchChromium();
    const { main } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
    await import(path.join(ROOT, main));
    await vi.waitUntil(() => rig.windows[0]?.page, 60_000);
    page = rig.windows[0].page;
  });

  afterAll(async () => {
    app.quit();
    await rig.browser.close();
  });

  test('goes from home through the form and the preview to a saved PDF', async () => {
    await button(page, /^Sales by region/).click();
    await page.getByLabel('West').check();
    await button(page, 'Run').click();
    await shownText(page, 'West');
    rig.answers.push(work.path('out.pdf'));
    await choose('File', 'Save PDF…');
    await page.getByText('Saved out.pdf.').waitFor();
    expect(work.pages()[0]).toContain('West 100% of all sales');
    expect(rig.windows[0].title).toBe('Sales by region – Bandwright');
  });

  test('takes calls from its own window alone', () => {
    const senderFrame = { parent: null, url: 'https://other.invalid/' };
    expect(() => invoke(CALL_CHANNEL, { sender: rig.windows[0].webContents, senderFrame }, 'home.list', {})).toThrow(
      'may not call',
    );
    expect(rig.windows[0].webContents.openHandler()).toEqual({ action: 'deny' });
  });

  test('the hidden print page keeps each paper, and a 100 mm line measures 100 mm', async () => {
    await printServer(work);
    process.env.CUPS_SERVER = work.env.CUPS_SERVER;
    const ruler = band(
      { kind: 'rectangle', x: 5, y: 5, width: 100, height: 2, background: 'black', border: 0 },
      { height: 10 },
    );
    const papers = [{ size: 'A4' }, { size: 'A5', orientation: 'landscape' }, { size: { width: 140, height: 50 } }];
    const sections = papers.map((paper) => ({ page: paper, body: [ruler] }));
    rig.answers.push(work.path(work.write('ruler.report.json', { bandwright: 1, sections })));
    await choose('File', 'Open…');
    await page.getByText('of 3', { exact: true }).waitFor();
    await choose('File', 'Print…');
    await button(page, 'Use the system dialog').click();
    await expect.poll(() => rig.prints.length).toBe(3);
    const printed = rig.prints.map(({ pdf }, at) => work.path(work.write(`${at}.pdf`, pdf)));
    expect(printed.map(pdfSizes)).toEqual([[[210, 297]], [[210, 148]], [[140, 50]]]);
    for (const { left, width } of printed.map(darkBox))
      expect(Math.max(Math.abs(left - 20), Math.abs(width - 100))).toBeLessThan(0.25);
    expect(rig.prints[1].settings).toMatchObject({ landscape: true, pageSize: { width: 148_000, height: 210_000 } });
  });

  test('a second start opens its file here, and closing asks about unsaved edits', async () => {
    work.write('note.report.json', { bandwright: 1, sections: [{ body: line('Hello') }] });
    app.emit('second-instance', {}, ['bandwright', 'note.report.json'], work.folder);
    await page.mouse.click(...(await centreOf(onCanvas(page, 'Hello'))));
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => rig.menu[1].submenu[0]).toMatchObject({ label: 'Undo', enabled: true });
    rig.windows[0].close();
    expect(rig.errors.flat()).toEqual([]);
    await button(page.getByRole('dialog'), 'Save').click();
    await expect.poll(() => rig.hasQuit).toBe(true);
    expect(JSON.parse(work.read('note.report.json')).sections[0].body[0].elements[0].x).toBe(1);
  });
});
