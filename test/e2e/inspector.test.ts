import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ELEMENT_KINDS, newElement } from '../../shared/design/new-nodes.ts';
import { describeAt } from '../../shared/model/description.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { pathOf } from '../../shared/model/visit.ts';
import { labelOf } from '../../shared/names.ts';
import { button, menu, pickFile } from '../support/browser.ts';
import { band, line, list, report, text } from '../support/build.ts';
import { STUDIO_TOOLS, centreOf, onCanvas, useStudio } from '../support/studio.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

/** Keys that the outline, the canvas, the data panel, the drawer or a control of their own sets. */
const SET_ELSEWHERE =
  `$schema bandwright kind parameters connections datasets styles translations sections choices connection sql rows
  bookmarks background pageHeader body pageFooter overlay elements blocks header groups detail footer empty`.split(
    /\s+/,
  );

describe.skipIf(lacks(...STUDIO_TOOLS))('the inspector', () => {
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

  test('has a control for each key of the model', async () => {
    const keys = {
      parameters: [{ name: 'wanted' }],
      queries: { asked: 'select * from t' },
      datasets: { rows: { rows: [{ n: 1 }] } },
      styles: { loud: {} },
      body: [
        band(ELEMENT_KINDS.map((kind) => newElement(kind))),
        list({ groups: [{ name: 'each', by: 'n' }] }),
        { kind: 'matrix', dataset: 'rows', cells: [{ value: 'count()' }] },
        { kind: 'include', file: 'other.report.json' },
      ],
    };
    const { page, inspector } = await design(keys);
    const model = validateReport(report(keys));
    const missing = [];
    async function look(source, isWanted = () => true) {
      const { properties } = describeAt(model, pathOf(source));
      const folded = inspector.locator('h3 [aria-expanded=false]');
      await folded.evaluateAll((all) => all.forEach((each) => each.click()));
      await expect.poll(() => folded.count()).toBe(0);
      const labels = await inspector
        .locator('[aria-label], label')
        .evaluateAll((all) => all.map((each) => each.ariaLabel ?? each.textContent));
      for (const [key, hints] of Object.entries(properties)) {
        const isElsewhere = (hints.editor === 'own' || key === 'kind') && SET_ELSEWHERE.includes(key);
        const label = hints.title ?? labelOf(key);
        if (!isElsewhere && isWanted(key, hints) && !labels.some((shown) => shown.split(',')[0] === label))
          missing.push(`${source}/${key}`);
      }
    }

    await inspector.waitFor();
    await look('');
    const choose = (name) => page.getByText(name, { exact: true }).first().click();
    await choose('rows');
    await look('datasets/rows', (key) => key !== 'fragments');
    await choose('asked');
    await look('datasets/asked', (key) => key === 'fragments');
    await choose('wanted');
    await look('parameters/0');
    await choose('db');
    await look('connections/db');
    await page.getByRole('tab', { name: 'Styles' }).click();
    await choose('loud');
    await look('styles/loud');

    await page.getByRole('tab', { name: 'Outline' }).click();
    await page.getByRole('treeitem').first().click();
    await look('sections/0', (key) => key !== 'page');
    await look('sections/0/page');
    const elements = ELEMENT_KINDS.map((_, at) => `0/elements/${at}`);
    for (const source of ['0', ...elements, '1', '1/groups/0', '2', '3']) {
      await page.getByRole('tree', { name: 'Outline' }).press('ArrowDown');
      const kind = describeAt(model, pathOf(`sections/0/body/${source}`)).properties.kind?.const;
      await look(`sections/0/body/${source}`, (key) => key !== 'format' || /text|chart|matrix/i.test(kind));
      if (source === '0') await page.getByRole('tree', { name: 'Outline' }).press('ArrowRight');
    }
    expect(missing).toEqual([]);
  });

  test('renames a computed column with its uses', async () => {
    const { page, saved, inspector } = await design({
      datasets: { rows: { rows: [{ n: 1 }], computed: [{ name: 'twice', formula: 'n * 2' }] } },
      body: [list({ detail: line('{twice}') })],
    });
    await page.getByText('rows', { exact: true }).first().click();
    const name = inspector.getByRole('group', { name: 'Computed' }).getByRole('textbox', { name: 'Name' });
    await name.fill('double');
    await name.press('Enter');
    expect((await saved()).sections[0].body[0].detail[0].elements[0].text).toBe('{double}');
  });

  test('loses and bends no edit', async () => {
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

  test('keeps an edit and a save that come while a slow Save as is under way', async () => {
    const { work, page, pick, inspector } = await design({ body: line('One') });
    const before = work.read('a.report.json');
    const answer = Promise.withResolvers();
    await page.route(
      () => true,
      async (route) => {
        if (!`${route.request().url()} ${route.request().postData()}`.includes('report.save')) return route.continue();
        const response = await route.fetch();
        await answer.promise;
        await route.fulfill({ response });
      },
    );
    await menu(page, 'File', 'Save as');
    await pickFile(page, work.path('b.report.json'));
    await pick('One');
    await inspector.getByRole('textbox', { name: 'X', exact: true }).press('ArrowUp');
    await page.keyboard.press('ControlOrMeta+s');
    answer.resolve();
    await expect.poll(() => work.has('b.report.json') && work.read('b.report.json')).toContain('"x": 1');
    expect(work.read('a.report.json')).toBe(before);
  });

  test('keeps edits in SQL fragments, and in undo after Save as into another folder', async () => {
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
