import { copyFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM, button, launchChromium, openStudio, pickFile, seriousFindings, shownText } from './browser.ts';
import { PDF_TOOLS } from './pdf.ts';
import { example } from './tools.ts';
import { Workspace } from './workspace.ts';

export const STUDIO_TOOLS = [CHROMIUM, ...PDF_TOOLS];

/** Starts Chromium for the suite around it. Each studio closes with its test, which fails if the page logged an error. */
export function useStudio() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return async (workspace, options) => {
    const studio = await openStudio(browser, workspace, options);
    onTestFinished(async () => {
      const errors = [...studio.errors];
      await studio.close();
      expect(errors).toEqual([]);
    });
    return studio;
  };
}

export function withCompany() {
  const workspace = new Workspace();
  copyFileSync(example('company.db'), workspace.path('data.db'));
  return workspace;
}

export const expectAccessible = async (page) => expect(await seriousFindings(page)).toEqual([]);

export const onCanvas = (page, text) => page.locator('.scene [data-source]').filter({ hasText: text }).first();

export async function centreOf(locator) {
  await locator.waitFor();
  const { x, y, width, height } = await locator.evaluate((node) => node.getBoundingClientRect().toJSON());
  return [x + width / 2, y + height / 2];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

export async function preview(page, text) {
  await button(page, 'Preview').click();
  await shownText(page, text);
}

/** Saves the preview that is in front, and reads it back. */
export async function savePdf(page, workspace) {
  await button(page, 'Save PDF').click();
  await pickFile(page, workspace.path('saved.pdf'));
  await page.getByText('Saved saved.pdf.').waitFor();
  return workspace.pages('saved.pdf');
}
