import { describe, expect, test } from 'vitest';
import { button, menu, pickFile, shownText } from '../support/browser.ts';
import { line, list, report, text } from '../support/build.ts';
import { STUDIO_TOOLS, expectAccessible, savePdf, useStudio } from '../support/studio.ts';
import { example, lacks } from '../support/tools.ts';
import { Workspace, query } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS))('the browser host', () => {
  const open = useStudio();

  test.for(['light', 'dark'])(
    'from home through the form and the preview to a saved PDF, in %s',
    async (colorScheme) => {
      const work = new Workspace();
      const { page } = await open(work, { colorScheme });
      await page.locator('.thumbnail svg').first().waitFor();
      await expectAccessible(page);
      await button(page, /^Sales by region/).click();

      await page.getByLabel(/^To/).fill('2024-01-01');
      await page.getByText('The period cannot end before it starts.').waitFor();
      await expectAccessible(page);
      await page.getByLabel(/^To/).fill('2025-06-30');
      await page.getByLabel('North').check();
      await page.keyboard.press('Enter');
      await shownText(page, '30 June 2025');
      await expectAccessible(page);

      const sql =
        "select printf('%.2f', sum(amount)) from sale where region = 'North' and date between '2025-01-01' and '2025-06-30'";
      const saved = (await savePdf(page, work)).flat().join('\n');
      expect(saved.replaceAll(',', '')).toContain(query(example('company.db'), sql)[0][0]);
      expect(saved).not.toContain('South');

      await button(page, 'Close Sales by region').click();
      await button(page, /^Sales by region/).click();
      await expect.poll(() => page.getByLabel(/^To/).inputValue()).toBe('2025-06-30');
    },
  );

  test('the preview finds text, follows bookmarks and explains its breaks', async () => {
    const { page } = await open(new Workspace());
    await button(page, /^Sales by region/).click();
    await button(page, 'Run').click();
    await shownText(page, 'East');
    await page.getByRole('tab', { name: 'Bookmarks' }).click();
    await button(page, 'West').click();
    await expect.poll(async () => Number(await page.getByLabel('Page number').inputValue())).toBeGreaterThan(1);
    await page.keyboard.press('ControlOrMeta+f');
    await page.getByLabel('Find', { exact: true }).fill('units sold');
    await page.getByText('1 of 1', { exact: true }).waitFor();
    await button(page, 'Explain page breaks').click();
    expect(await page.locator('.page').first().getAttribute('data-why')).toMatch(/needs [\d.]+ mm/);
  });

  test('a drill-down opens the other report with its parameter, and stays out of the saved PDF', async () => {
    const work = new Workspace();
    const drill = { file: 'b.report.json', parameters: { n: '6 * 7' } };
    work.write('a.report.json', report({ body: line(text('More', { drill })) }));
    work.write('b.report.json', report({ parameters: [{ name: 'n', type: 'number' }], body: line('Number {:n}') }));
    const { page } = await open(work);
    await menu(page, 'File', 'Open…');
    await pickFile(page, work.path('a.report.json'));
    await shownText(page, 'More');
    expect(await savePdf(page, work)).toEqual([['More']]);
    expect(work.read('saved.pdf')).not.toContain('b.report.json');
    await page.locator('.linkAnnotation a').click();
    await shownText(page, 'Number 42');
  });

  test('Cancel stops a query that never ends', async () => {
    const work = new Workspace('create table t (a)');
    const endless = 'with recursive c(n) as (select 1 union all select n + 1 from c) select max(n) as n from c';
    work.write('a.report.json', report({ queries: { rows: endless }, body: [list({ detail: line('{n}') })] }));
    const { page } = await open(work);
    await menu(page, 'File', 'Open…');
    await pickFile(page, work.path('a.report.json'));
    await button(page, 'Cancel').click();
    await button(page, 'Run').waitFor();
    expect(await page.getByText('Running the report').count()).toBe(0);
  });

  test('a report that reads outside its folder asks first', async () => {
    const work = new Workspace("create table t (a); insert into t values ('far away')");
    const connections = { db: { driver: 'sqlite', file: '../data.db' } };
    work.write(
      'in/a.report.json',
      report({ queries: { rows: 'select * from t' }, connections, body: [list({ detail: line('{a}') })] }),
    );
    const { page } = await open(work);
    await menu(page, 'File', 'Open…');
    await pickFile(page, work.path('in/a.report.json'));
    expect(await page.getByText('outside its own folder').innerText()).toContain('data.db');
    await button(page, /^Allow/).click();
    await shownText(page, 'far away');
  });
});
