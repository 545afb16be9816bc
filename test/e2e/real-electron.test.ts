import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { button, shownText } from '../support/browser.ts';
import { ROOT } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

// Importing Electron's package would download the program, so this only looks for it.
const inPackage = (...names) => path.join(ROOT, 'node_modules/electron', ...names);
const program = existsSync(inPackage('path.txt')) && inPackage('dist', readFileSync(inPackage('path.txt'), 'utf8'));
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;

const canRun = program && existsSync(program) && hasDisplay;
if (!canRun && process.env.NEEDS_ELECTRON) throw new Error("This test needs Electron's program and a display.");

test.skipIf(!canRun)('real Electron previews an example and saves it', async () => {
  const work = new Workspace();
  const app = await _electron.launch({ executablePath: program, args: [ROOT], env: work.env });
  onTestFinished(() => app.close());
  await app.evaluate(
    ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })),
    work.path('out.pdf'),
  );
  const page = await app.firstWindow();
  await button(page, /^Sales by region/).click();
  await button(page, 'Run').click();
  await shownText(page, 'East');
  await button(page, 'Save PDF').click();
  await page.getByText('Saved out.pdf.').waitFor();
  expect(work.read('out.pdf')).toMatch(/^%PDF-/);
});
