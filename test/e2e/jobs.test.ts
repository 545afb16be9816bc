import { describe, expect, test } from 'vitest';
import { button, menu, pickFile, shownText } from '../support/browser.ts';
import { statements } from '../support/customers.ts';
import { PASSWORD, POSTGRES_TOOLS, postgresServer } from '../support/database-servers.ts';
import { STUDIO_TOOLS, expectAccessible, savePdf, useStudio } from '../support/studio.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS, ...POSTGRES_TOOLS))('jobs in the studio', () => {
  const open = useStudio();

  /** Finds the report in the library, and opens its form. */
  async function atForm(work) {
    work.sql("create table t (name, amount); insert into t values ('Alder', 1), ('Birch', 2)");
    const parameters = [{ name: 'day', type: 'date', default: '2026-01-31' }];
    work.write('a.report.json', statements(null, { parameters, queries: { rows: 'select * from t' } }));
    work.write('old/b.report.json', statements(undefined, { title: 'Another' }));
    const { page } = await open(work);
    await button(page, 'Add a folder…').click();
    await pickFile(page, work.folder);
    const entries = page.getByRole('region', { name: 'Your reports' }).locator('li strong');
    await expect.poll(() => entries.allTextContents()).toEqual(['Another', 'Statements']);
    await button(page, 'Favourite: Statements').click();
    await expect.poll(() => entries.allTextContents()).toEqual(['Statements', 'Another']);
    await page.getByLabel('Search your reports').fill('stat');
    await expectAccessible(page);
    await entries.click();
    await button(page, 'Run').waitFor();
    return page;
  }

  const stateOf = (page, state) => page.locator(`.job-state[data-state=${state}]`).waitFor();

  test('a job is reopened with its earlier figures after the database has changed', async () => {
    const work = new Workspace();
    const page = await atForm(work);
    await button(page, 'Run in the background').click();
    await stateOf(page, 'done');
    await button(page, /^Statements Job 1/).click();
    await page.getByText('2026-01-31').waitFor();
    await expectAccessible(page);
    work.sql('update t set amount = 99');
    await button(page, 'Open').click();
    await shownText(page, 'To Alder');
    expect((await savePdf(page, work))[1]).toEqual(['To Birch', '2', 'Total 3', 'Page 2 of 2']);
  });

  test('a schedule is made, with a formula and a folder, and run', async () => {
    const work = new Workspace();
    const page = await atForm(work);
    const dialog = page.getByRole('dialog', { name: 'New schedule' });
    await button(page, 'Schedule…').click();
    for (const [name, text] of [
      ['When', 'last weekday of the month at 06:45'],
      ['Day, by formula', "date('2026-02-01') - 1"],
    ]) {
      await dialog.getByRole('combobox', { name }).first().fill(text);
      await page.keyboard.press('Tab');
    }
    await button(dialog, 'To a file').click();
    await dialog.getByLabel('File name').fill('{:day}.pdf');
    await button(dialog, 'Choose a folder…').click();
    await pickFile(page, work.path('old'));
    await dialog.getByText(/^Folder: /).waitFor();
    await expectAccessible(page);
    await button(dialog, 'Save').click();
    await page
      .getByText(/Next: .*06:45/)
      .first()
      .waitFor();
    await button(page, 'Run now').click();
    await stateOf(page, 'done');
    expect(work.pages('old/2026-01-31.pdf')).toHaveLength(2);
  });

  test('the studio submits to a shared queue, and watches a worker do the job', async ({ onTestFinished }) => {
    const server = await postgresServer();
    onTestFinished(server.stop);
    const work = new Workspace();
    work.env.BANDWRIGHT_PASSWORD_QUEUE = PASSWORD;
    await work.ok('connections', 'Central', `postgres://clerk@127.0.0.1:${server.port}/shop`);
    const page = await atForm(work);
    await menu(page, 'View', 'Jobs');
    await button(page, 'Settings…').click();
    await page.getByLabel('Queue').selectOption('Central');
    await button(page, 'Save').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await button(page, 'Statements').click();
    await button(page, 'Run in the background').click();
    await stateOf(page, 'waiting');
    await work.ok('worker', '--drain', '--queue', 'Central');
    await stateOf(page, 'done');
    await button(page, 'Open').click();
    await shownText(page, 'To Alder');
  });
});
