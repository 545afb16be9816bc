import { describe, expect, test } from 'vitest';
import { button, menu, pickFile, shownText } from '../support/browser.ts';
import { statements } from '../support/customers.ts';
import { mailServer } from '../support/mail-server.ts';
import { CUPS_TOOLS, printServer } from '../support/print-server.ts';
import { STUDIO_TOOLS, expectAccessible, useStudio } from '../support/studio.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS, ...CUPS_TOOLS, 'openssl'))('delivery from the windows', () => {
  const open = useStudio();

  /** The rows change after the preview, which must not show in what is delivered. */
  async function previewed(work) {
    work.sql(`create table t (name, email, amount);
      insert into t values ('Alder', 'alder@example.org', 1), ('Birch', 'nobody@example.org', 2), ('Cedar', 'cedar@example.org', 3)`);
    work.write('a.report.json', statements(null, { queries: { rows: 'select * from t' } }));
    const { page } = await open(work);
    await menu(page, 'File', 'Open…');
    await pickFile(page, work.path('a.report.json'));
    await shownText(page, 'To Alder');
    work.sql('update t set amount = 99');
    return page;
  }

  test("the print panel offers the queue's choices, shows the job, cancels it and remembers", async () => {
    const work = new Workspace();
    const server = await printServer(work);
    const page = await previewed(work);
    const panel = page.getByRole('complementary', { name: 'Print' });
    await button(page, 'Print').click();
    await panel.getByLabel('Sides').selectOption('long');
    await panel.getByLabel('Tray').selectOption('Lower');
    await expectAccessible(page);
    await button(panel, 'Print').click();
    await panel.getByText('Printed on Office').waitFor();
    expect(server.pagesOf(server.jobs[0])[0]).toEqual(['To Alder', '1', 'Page 1 of 3']);
    expect(server.attributes(1)).toMatch(/sides.*= two-sided-long-edge/);

    server.cups('cupsdisable', 'Office');
    await button(panel, 'Close the panel').click();
    await button(page, 'Print').click();
    expect(await panel.getByLabel('Tray').inputValue()).toBe('Lower');
    await button(panel, 'Print').click();
    await panel.getByText('The printer is paused.').waitFor();
    await button(panel, 'Cancel printing').click();

    await panel.getByText('Cancelled on Office').waitFor();
  });

  test('an account is set up and tested, a burst reviewed and sent, and no password stored', async () => {
    const work = new Workspace();
    const server = await mailServer(work);
    const page = await previewed(work);
    const dialog = page.getByRole('dialog');
    await button(page, 'Email').click();
    await button(page, 'Add a mail account…').click();
    const fields = {
      'Your address': 'clerk@example.org',
      Server: '127.0.0.1',
      Port: String(server.port),
      Password: 's3cret',
      'Most messages a minute': '',
    };
    for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label, { exact: true }).fill(value);
    await button(dialog, 'Test').click();
    await dialog.getByText('The server accepts this account.').waitFor();
    await expectAccessible(page);
    await button(dialog, 'Save').click();

    await page.getByLabel('Documents').selectOption('byName');
    await page.getByLabel('To', { exact: true }).fill('{email}');
    await page.getByLabel('Subject').fill('For {name}');
    await expectAccessible(page);
    await button(page, 'Review…').click();
    await button(dialog, /^cedar@/).click();
    await dialog.getByText('To Cedar').waitFor();
    await expectAccessible(page);
    expect(server.messages).toEqual([]);
    await button(dialog, 'Send this one to me').click();
    await page.getByText('Sent a test to clerk@example.org.').waitFor();
    await button(dialog, 'Send 3 messages').click();
    await dialog.getByRole('status').getByText('2 sent, 1 failed').waitFor();

    expect(server.messages.map(({ subject }) => subject)).toEqual(['[Test] For Cedar', 'For Alder', 'For Cedar']);
    expect(server.pagesOf(server.messages[2])).toEqual([['To Cedar', '3', 'Total 3', 'Page 1 of 1']]);
    expect(work.read('.home/accounts.json')).not.toContain('s3cret');
  });

  test('the export panel saves the previewed rows in another format', async () => {
    const work = new Workspace();
    const page = await previewed(work);
    await button(page, 'Export').click();
    await page.getByLabel('Format').selectOption('csv');
    await page.getByLabel('Put every value in quotes').check({ force: true });
    await expectAccessible(page);
    await button(page, 'Save…').click();
    await pickFile(page, work.path('a.csv'));
    await page.getByText('Saved a.csv.').waitFor();
    expect(work.read('a.csv')).toMatch(/^"To Alder"\r\n"1"\r\n[^]*"Total 6"/);
  });

  test('a file is saved for each group', async () => {
    const work = new Workspace();
    const page = await previewed(work);
    work.write('out/.keep', '');
    await button(page, 'Save a file for each group…').click();
    await button(page, 'Choose a folder and save').click();
    await pickFile(page, work.path('out'));
    await page.getByText('Saved 3 files').waitFor();
    expect(work.pages('out/Birch.pdf')).toEqual([['To Birch', '2', 'Total 2', 'Page 1 of 1']]);
  });
});
