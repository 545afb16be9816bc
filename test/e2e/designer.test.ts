import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { button, menu, pickFile, shownText } from '../support/browser.ts';
import { band, line, report, text } from '../support/build.ts';
import { pdfRuns } from '../support/pdf.ts';
import {
  STUDIO_TOOLS,
  centreOf,
  drag,
  expectAccessible,
  onCanvas,
  preview,
  savePdf,
  useStudio,
  withCompany,
} from '../support/studio.ts';
import { ROOT, lacks } from '../support/tools.ts';
import { Workspace, query } from '../support/workspace.ts';

const elementsIn = (work) => JSON.parse(work.read('a.report.json')).sections[0].body[0].elements;

async function save(page) {
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByLabel('Not saved').waitFor({ state: 'detached' });
}

describe.skipIf(lacks(...STUDIO_TOOLS))('the designer', () => {
  const open = useStudio();

  async function design(body, work = new Workspace()) {
    work.write('a.report.json', writeReport(parseReport(JSON.stringify(report({ page: {}, body })))));
    return { work, ...(await open(work, { args: ['a.report.json'] })) };
  }

  test('a few clicks lead from a database to a grouped report whose totals are those of SQL', async () => {
    const work = withCompany();
    const { page } = await open(work);
    await button(page, 'New report').click();
    await button(page, 'Database or file…').click();
    await pickFile(page, work.path('data.db'));
    await page.getByRole('radio', { name: 'payment' }).check();
    await button(page, 'Group by method').click();
    await page.getByRole('region', { name: 'Preview' }).getByText('Payment').first().waitFor();
    await expectAccessible(page);
    await button(page, 'Create').click();
    await onCanvas(page, 'Amount').waitFor();
    await expectAccessible(page);
    await preview(page, 'Payment');
    const totals = (await savePdf(page, work)).flat().filter((each) => /total/i.test(each));
    const sum = "select printf('%.2f', sum(round(amount * 100)) / 100) from payment";
    const wanted = [`${sum} group by method order by method`, sum].flatMap((sql) =>
      query(work.path('data.db'), sql).flat(),
    );
    expect(totals.map((each) => each.split(' ').at(-1).replaceAll(',', ''))).toEqual(wanted);
  });

  test('an invoice with a child list is built from blank', async () => {
    const work = new Workspace(`create table invoice (id integer primary key, customer text);
      create table item (invoice_id integer references invoice, product text, amount real);
      insert into invoice values (1, 'Alder'), (2, 'Birch'); insert into item values (1, 'Nails', 0.1), (1, 'Glue', 0.2), (2, 'Saw', 12.5)`);
    const { page } = await open(work);
    const side = page.getByRole('complementary', { name: 'Data, outline and styles' });
    await button(page, 'New report').click();
    await button(page, 'Start blank').click();
    await button(side, 'Connect…').click();
    await pickFile(page, work.path('data.db'));
    await button(side, 'invoice').dblclick();
    await button(side, 'Actions for customer').waitFor();
    await drag(
      page,
      await centreOf(button(side, 'invoice').first()),
      await centreOf(page.locator('.band-area').first()),
    );
    await onCanvas(page, 'Alder').waitFor();

    await button(side, 'Actions for item').click();
    await page.getByRole('menuitem', { name: 'the rows of one invoice' }).click();
    await page.getByRole('cell', { name: 'Glue' }).waitFor();
    await button(side, 'Actions for product').waitFor();
    await expectAccessible(page);
    await drag(page, await centreOf(button(side, 'item').first()), await centreOf(onCanvas(page, 'Alder')));
    await page.mouse.click(...(await centreOf(onCanvas(page, 'Nails'))));
    await menu(page, 'Insert', 'Footer of the list');
    const [[across], [, down]] = [await centreOf(onCanvas(page, '0.10')), await centreOf(page.locator('.chosen.wash'))];
    await drag(page, await centreOf(button(side, 'amount')), [across, down]);
    await onCanvas(page, '0.30').waitFor();

    await preview(page, 'Birch');
    const lines = (await savePdf(page, work)).flat().join('\n');
    expect(lines).toMatch(/Alder.*Nails 0\.10.*Glue 0\.20.*0\.30.*Birch.*Saw 12\.50.*12\.50/s);
  });

  test('elements are drawn, typed in, dragged, aligned and undone', async () => {
    const { page, work } = await design([band(text('First', { x: 10, y: 5, width: 30 }), { height: 60 })]);
    const before = work.read('a.report.json');
    const [x, y] = await centreOf(onCanvas(page, 'First'));
    await page.mouse.click(x + 300, y + 100);
    await page.keyboard.press('t');
    await drag(page, [x + 200, y + 60], [x + 320, y + 85]);
    await page.getByLabel('Text of the element').waitFor();
    await page.keyboard.type('Sum {1 + 1}');
    await page.keyboard.press('Enter');
    const second = await centreOf(onCanvas(page, 'Sum 2'));
    await drag(page, second, [second[0] + 50, second[1] + 60]);
    await page.keyboard.down('Shift');
    await page.mouse.click(x, y);
    await page.keyboard.up('Shift');
    await menu(page, 'Arrange', /left/i);
    await button(page, 'Bold').click();
    await save(page);
    expect(elementsIn(work)).toMatchObject([
      { x: 10, bold: true },
      { x: 10, text: 'Sum {1 + 1}', bold: true },
    ]);
    for (let step = 0; step < 5; step++) await button(page, 'Undo').click();
    expect(await button(page, 'Undo').isDisabled()).toBe(true);
    await save(page);
    expect(work.read('a.report.json')).toBe(before);
  });

  test('a fault is listed and leads to its element, as a click in the live preview does', async () => {
    const { page } = await design([band('Fine'), band('{rond(1)}')]);
    await button(page, /^Problems \(1\)/).click();
    await button(page, /Did you mean "round"/).click();
    const editor = page
      .getByRole('complementary', { name: 'Inspector' })
      .getByRole('textbox', { name: 'Text', exact: true });
    expect(await editor.innerText()).toBe('{rond(1)}');
    await editor.clear();
    await editor.pressSequentially('{round(41.5)}');
    await button(page, 'Live preview').click();
    const live = page.getByRole('region', { name: 'Live preview' });
    await live.getByText('42').waitFor();
    await page.mouse.click(...(await centreOf(live.getByText('Fine'))));
    await expect.poll(() => editor.innerText()).toBe('Fine');
    await page.getByRole('tab', { name: 'Outline' }).click();
    await expectAccessible(page);
  });

  test("an element's place on the canvas and in the PDF agree within 0.2 mm", async () => {
    const elements = [
      text('Wavy', { x: 12.3, y: 4.5 }),
      text('Tally', { x: 60, y: 20.2, align: 'right', font: 'Times', size: 18, bold: true, height: 12, padding: 1.5 }),
      text('Middle', { y: 40, height: 15, align: 'center', valign: 'middle', font: 'Courier', size: 14 }),
    ];
    const { page, work } = await design([band(elements, { height: 60 })]);
    await onCanvas(page, 'Middle').waitFor();
    await page.evaluate(() => Promise.all([...document.fonts].map((font) => font.loaded)));
    const onScreen = await page.locator('.scene').evaluate((scene) => {
      const paper = scene.querySelector('.paper').getBoundingClientRect();
      const area = scene.querySelector('.band-area').getBoundingClientRect();
      const scale = 210 / paper.width;
      return [...scene.querySelectorAll('[data-source] text')].map((node) => {
        const ends = [node.getStartPositionOfChar(0), node.getEndPositionOfChar(node.getNumberOfChars() - 1)];
        const [start, end] = ends.map((point) => point.matrixTransform(node.getScreenCTM()));
        return [(start.x - paper.left) * scale, (end.x - paper.left) * scale, 15 + (start.y - area.top) * scale];
      });
    });
    await work.ok('run', 'a.report.json');
    const inPdf = await pdfRuns(work.path('a.pdf'));
    const gaps = inPdf.flatMap(({ left, right, baseline }, at) =>
      [left, right, baseline].map((place, edge) => Math.abs(place - onScreen[at][edge])),
    );
    expect(gaps).toHaveLength(9);
    expect(Math.max(...gaps)).toBeLessThan(0.2);
  });

  test('part of a text is made bold by the usual keys, and a text is translated', async () => {
    const { page, work } = await design([band('Pay today'), band('Thanks')]);
    await page.mouse.dblclick(...(await centreOf(onCanvas(page, 'Pay'))));
    await page.getByLabel('Text of the element').press('End');
    for (const _ of 'today') await page.keyboard.press('Shift+ArrowLeft');
    await page.keyboard.press('ControlOrMeta+b');
    await page.keyboard.press('ControlOrMeta+i');
    await page.keyboard.press('Enter');
    await page.locator('.scene text[font-weight=bold]').getByText('today').waitFor();

    await button(page, 'Translations').click();
    await page.getByLabel('Language to add').fill('de');
    await page.keyboard.press('Enter');
    await page.getByLabel('Thanks in German').fill('Danke');
    await button(page, 'Show the design in German').click();
    await onCanvas(page, 'Danke').waitFor();
    await expectAccessible(page);
    await save(page);
    expect(elementsIn(work)).toMatchObject([{ kind: 'richText', text: 'Pay <b><i>today</i></b>' }]);
    expect(JSON.parse(work.read('a.report.json')).translations).toEqual({ de: { Thanks: 'Danke' } });
  });

  test('an image, a barcode and a chart are placed and show at once', async () => {
    const work = new Workspace();
    work.write(
      'a.report.json',
      report({ page: {}, rows: [{ town: 'Ely', amount: 2.5 }], body: [band('Top', { height: 90 })] }),
    );
    const { page } = await open(work, { args: ['a.report.json'] });
    const [x, y] = await centreOf(onCanvas(page, 'Top'));
    const place = async (kind, dx) => {
      await button(page.getByRole('toolbar', { name: 'Designer' }), kind).click();
      await page.mouse.click(x + dx, y + 40);
    };
    await place('Image', 0);
    await button(page, 'Embed an image…').click();
    await pickFile(page, path.join(ROOT, 'test/pictures/samples/a.gif'));
    await page.locator('.scene image').waitFor();
    await place('Barcode', 130);
    await expectAccessible(page);
    await place('Chart', 250);
    await onCanvas(page, 'Ely').waitFor();
    await expectAccessible(page);
    await save(page);
    expect(elementsIn(work).slice(1)).toMatchObject([
      { source: expect.stringMatching(/^data:image\/gif/) },
      { symbology: 'qrcode' },
      { category: 'town' },
    ]);
  });

  test('edits come back after the process is killed', async () => {
    const { page, work, stop } = await design(line('Before'));
    await page.mouse.dblclick(...(await centreOf(onCanvas(page, 'Before'))));
    await page.getByLabel('Text of the element').fill('After');
    const drafts = () =>
      work.has('.home/drafts') ? readdirSync(work.path('.home/drafts')).filter((name) => name.endsWith('.json')) : [];
    await expect
      .poll(() =>
        drafts()
          .map((name) => work.read(`.home/drafts/${name}`))
          .join(),
      )
      .toContain('After');
    await onCanvas(page, 'After').waitFor();
    await page.goto('about:blank');
    await stop('SIGKILL');

    const again = await open(work);
    await onCanvas(again.page, 'After').waitFor();
    expect(elementsIn(work)[0].text).toBe('Before');
    await save(again.page);
    expect(elementsIn(work)[0].text).toBe('After');
  });

  test('a change on disk is taken at once, or offered when there are edits', async () => {
    const { page, work } = await design(line('One'));
    await onCanvas(page, 'One').waitFor();
    work.write('a.report.json', report({ body: line('Two') }));
    await page.mouse.click(...(await centreOf(onCanvas(page, 'Two'))));
    await page.keyboard.press('ArrowRight');
    work.write('a.report.json', report({ body: line('Three') }));
    await button(page, 'Take that version').click();
    await onCanvas(page, 'Three').waitFor();
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('dialog').waitFor();
    await expectAccessible(page);
    await page.keyboard.type('preview');
    await page.keyboard.press('Enter');
    await shownText(page, 'Three');
  });
});
