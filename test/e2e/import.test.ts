import { describe, expect, test } from 'vitest';
import { menu, pickFile } from '../support/browser.ts';
import { NCREPORT } from '../support/definitions.ts';
import { STUDIO_TOOLS, onCanvas, useStudio } from '../support/studio.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS))("another tool's definition", () => {
  const open = useStudio();

  test('opens in the designer with what is left to do, and is saved as a report of its own', async () => {
    const work = new Workspace();
    const { page } = await open(work);
    await menu(page, 'File', 'Open…');
    await pickFile(page, work.path(work.write('old.xml', NCREPORT)));
    await page.getByText(/^Imported from NCReport/).waitFor();
    await page.getByText(/To do: line 17: .*launch/).waitFor();
    await onCanvas(page, 'Page').waitFor();
    await menu(page, 'File', /^Save(?! )|^Save Ctrl/);
    await pickFile(page, work.path('new.report.json'));
    await expect.poll(() => work.has('new.report.json')).toBe(true);
    expect(work.read('old.xml')).toBe(NCREPORT);
    await work.ok('check', 'new.report.json');
  });
});
