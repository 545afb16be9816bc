import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { button, menu, pickFile } from '../support/browser.ts';
import { band, line, list, report, text } from '../support/build.ts';
import { STUDIO_TOOLS, centreOf, onCanvas, useStudio } from '../support/studio.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...STUDIO_TOOLS))('no edit is lost or bent', () => {
  const open = useStudio();

  async function design(keys, work = new Workspace('create table t (n); insert into t values (7)')) {
    work.write('a.report.json', report({ page: {}, ...keys }));
    const { page } = await open(work, { args: ['a.report.json'] });
    const saved = async (file = 'a.report.json') => {
      await page.keyboard.press('ControlOrMeta+s');
      await page.getByLabel('Not saved').waitFor({ state: 'detached' });
      return JSON.parse(work.read(file));
    };
    const pick = async (content) => page.mouse.click(...(await centreOf(onCanvas(page, content))));
    return { work, page, saved, pick, inspector: page.getByRole('complementary', { name: 'Inspector' }) };
  }

  test('in the inspector', async () => {
    const padding = { top: 1, right: 2, bottom: 1, left: 2 };
    const elements = [text('One', { width: 30, color: 'navy', padding }), text('Two', { x: 50, width: 30 })];
    const { page, saved, pick, inspector } = await design({ body: [band(elements, { height: 10 })] });
    const field = (name) => inspector.getByRole('textbox', { name, exact: true });
    await pick('One');

    await field('Colour').fill('');
    await field('Colour').pressSequentially('#ff000');
    await field('Colour').press('Enter');
    await page.getByText('"#ff000" will not do').waitFor();

    await field('X').press('ArrowUp');
    await expect.poll(() => field('X').inputValue()).toBe('1');
    await field('X').press('ControlOrMeta+z');
    await expect.poll(() => field('X').inputValue()).toBe('0');

    await button(inspector, 'Compute padding by a formula').click();
    await button(inspector, 'Compute padding by a formula').click();

    await page.keyboard.down('Shift');
    await pick('Two');
    await page.keyboard.up('Shift');
    await button(inspector, 'Add to rules').click();
    await inspector.getByRole('group', { name: 'Rules' }).getByRole('textbox').first().click();
    await page.keyboard.press('End');
    await page.keyboard.type(' = (1 > 2)');

    const rules = [{ when: 'true = (1 > 2)' }];
    expect((await saved()).sections[0].body[0].elements).toMatchObject([{ color: 'navy', padding, rules }, { rules }]);
  });

  test('in SQL fragments, and in undo after Save as into another folder', async () => {
    const { work, page, saved, inspector } = await design({
      queries: { rows: 'select * from t' },
      body: [list({ detail: line('{n}') })],
    });
    await page.getByText('rows', { exact: true }).first().click();
    await button(inspector, 'SQL fragments').click();
    await button(inspector, 'Add to fragments').click();
    await button(inspector, 'Add to name').click();
    await inspector.getByRole('textbox', { name: 'name', exact: true }).fill('n desc');

    mkdirSync(work.path('other'));
    await menu(page, 'File', 'Save as');
    await pickFile(page, work.path('other/b.report.json'));
    await expect.poll(() => work.has('other/b.report.json')).toBe(true);
    expect((await saved('other/b.report.json')).datasets.rows.fragments).toEqual({ name: { name: 'n desc' } });
    await menu(page, 'Edit', 'Undo');
    await page.getByLabel('Not saved').waitFor();
    const { connections, datasets } = await saved('other/b.report.json');
    expect([connections.db.file, datasets.rows.fragments]).toEqual(['../data.db', undefined]);
  });
});
