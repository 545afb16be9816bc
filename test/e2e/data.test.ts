import { describe, expect, onTestFinished, test } from 'vitest';
import { button, menu, pickFile, shownText } from '../support/browser.ts';
import { counting, line, report } from '../support/build.ts';
import { PASSWORD, POSTGRES_TOOLS, postgresServer } from '../support/database-servers.ts';
import { STUDIO_TOOLS, expectAccessible, onCanvas, preview, useStudio } from '../support/studio.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS, ...POSTGRES_TOOLS))('data in the studio', () => {
  const open = useStudio();

  test('a dropped file starts a report, and a doubt is settled on the spot', async () => {
    const { page } = await open(new Workspace());
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['Due;Amount\n01/02/2026;1,5\n'], 'bills.csv'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    });
    await page.getByText('can be read in two ways').waitFor();
    await page.getByLabel('Dates').selectOption('mdy');
    await page.getByRole('region', { name: 'Preview' }).getByText('2 Jan 2026').waitFor();
    expect(await page.getByLabel('Separator').getAttribute('placeholder')).toBe(';');
    await expectAccessible(page);
    await button(page, 'Create').click();
    await preview(page, '1.50');
  });

  test('a server is saved, browsed and joined along its foreign key', async () => {
    const server = await postgresServer();
    onTestFinished(() => server.stop());
    await server.sql(`create table "Town" (id int primary key, name text); create table shop (id int primary key, name text, town int references "Town");
      insert into "Town" values (1, 'Ely'); insert into shop values (1, 'Corner', 1)`);
    const work = new Workspace();
    const { page } = await open(work);
    await button(page, 'New report').click();
    await button(page, 'Connect to a server…').click();
    const dialog = page.getByRole('dialog', { name: 'Database servers' });
    const fields = {
      Server: '127.0.0.1',
      Port: String(server.port),
      Database: 'shop',
      'User name': 'clerk',
      Password: PASSWORD,
    };
    for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label, { exact: true }).fill(value);
    await button(dialog, 'Test').click();
    await dialog.getByText('Connected: 2 tables.').waitFor();
    await expectAccessible(page);
    await button(dialog, 'Connect').click();
    await page.getByRole('radio', { name: 'Town' }).check();
    await page.getByRole('region', { name: 'Preview' }).getByText('Ely').waitFor();
    await button(page, 'Create').click();
    await onCanvas(page, 'Ely').waitFor();
    await button(page, 'Contents of shop').click();
    await button(page, 'Actions for shop').click();
    await page.getByRole('menuitem', { name: 'with its Town' }).click();
    await page.getByRole('row', { name: '1 Corner 1 Ely' }).waitFor();
    expect(work.read('.home/connections.json')).not.toContain('w0rd');
  });

  test('the form offers periods, searches 100,000 choices and keeps sets of answers', async () => {
    const work = new Workspace('create table t (a)');
    const parameters = [
      { name: 'from', type: 'date', rangeTo: 'to', heading: 'When' },
      { name: 'to', type: 'date' },
      { name: 'item', type: 'number', choices: { dataset: 'items' } },
    ];
    const body = line(
      "Item {:item}: {:from = startOf(dateAdd(today(), -1, 'month'), 'month') and :to = startOf(today(), 'month') - 1}",
    );
    work.write(
      'a.report.json',
      report({ parameters, queries: { items: counting(100_000, "n, 'No. ' || n as label") }, body }),
    );
    const { page } = await open(work);
    await menu(page, 'File', 'Open…');
    await pickFile(page, work.path('a.report.json'));
    await page.getByLabel('Period').selectOption('Last month');
    await page.getByRole('combobox', { name: 'Item' }).fill('No. 98765');
    await page.getByRole('option', { name: 'No. 98765' }).click();
    await button(page, 'Save these answers').click();
    await page.getByLabel('Name for these answers').fill('Monthly');
    await button(page, 'Keep').click();
    await button(page, 'Forget Monthly').waitFor();
    await expectAccessible(page);
    await button(page, 'Run').click();
    await shownText(page, 'Item 98765: true');
    await work.ok('run', 'a.report.json', '--answers', 'monthly', '-p', 'item=7');
    expect(work.pages('a.pdf')).toEqual([['Item 7: true']]);
  });
});
