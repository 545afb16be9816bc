import { button, launchChromium, openStudio } from '../support/browser.ts';
import { band, range, report, text } from '../support/build.ts';
import { centreOf, onCanvas } from '../support/studio.ts';
import { example } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';
import { ledger, ledgerData } from './ledger.ts';
import { median } from './measure.ts';

async function inStudio(workspace, args, work) {
  const browser = await launchChromium();
  const studio = await openStudio(browser, workspace, { args });
  try {
    await work(studio.page);
  } finally {
    await studio.close();
    await browser.close();
  }
}

function showTimes(name, times) {
  console.log(
    `${name.padEnd(44)}  ${median(times).toFixed(1).padStart(6)} ms, at worst ${Math.max(...times).toFixed(1)}`,
  );
}

const timed = async (step) => {
  const began = performance.now();
  await step();
  return performance.now() - began;
};

/** Resolves in the frame after a condition has come true in the page. */
const until = (page, condition, argument) =>
  page.waitForFunction(condition, argument, { polling: 'raf', timeout: 120_000 });

/** Clicks in the page itself, so that the driver's own checks are not timed. */
const press = (page, name) => button(page, name).evaluate((node) => node.click());

export const STUDIO = {
  preview() {
    const workspace = ledgerData(1_000_000);
    workspace.write('a.report.json', ledger());
    return inStudio(workspace, ['a.report.json'], async (page) => {
      const firstPages = () => until(page, () => document.querySelector('.first-pages text'));
      const [shown, cancelled, jumps] = [[], [], []];
      await onCanvas(page, 'Grand total').waitFor();
      for (const round of range(6)) {
        const start = round === 1 ? 'Preview' : 'Run';
        await button(page, start).waitFor();
        await page.waitForTimeout(2000);
        shown.push(await timed(() => press(page, start).then(firstPages)));
        if (round === 6) break;
        await page.waitForTimeout(1000);
        cancelled.push(
          await timed(() => press(page, 'Cancel').then(() => until(page, () => !document.querySelector('.busy')))),
        );
      }
      showTimes('Preview of 1,000,000 rows: first pages', shown);
      showTimes('Cancel', cancelled);
      const isDrawn = (number) => document.querySelector(`.page[data-page-number="${number}"] .textLayer span`);
      await until(page, () => !document.querySelector('.first-pages button'));
      showTimes('Opening its whole PDF', [await timed(() => until(page, isDrawn, 1))]);
      for (const step of range(20)) {
        const number = ((step * 7919) % 17_000) + 1;
        await page.locator('.page-box').fill(String(number));
        jumps.push(await timed(() => page.keyboard.press('Enter').then(() => until(page, isDrawn, number))));
      }
      showTimes('A jump to a far page, until it is drawn', jumps);
    });
  },
  /** The time that the page's main thread spends on each move: script, style, layout and paint. */
  drag() {
    const workspace = new Workspace();
    const elements = range(500).map((n) =>
      text(`No ${n}`, { x: (n % 12) * 15, y: Math.floor(n / 12) * 5, width: 14, height: 4 }),
    );
    workspace.write('a.report.json', report({ page: {}, body: [band(elements, { height: 220 })] }));
    return inStudio(workspace, ['a.report.json'], async (page) => {
      const [x, y] = await centreOf(onCanvas(page, 'No 62'));
      const devtools = await page.context().newCDPSession(page);
      await devtools.send('Performance.enable');
      const busy = async () =>
        (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value *
        1000;
      await page.mouse.move(x, y);
      await page.mouse.down();
      const times = [];
      for (const step of range(120)) {
        const before = await busy();
        await page.mouse.move(x + step * 3, y + step * 3);
        await page.evaluate(() => new Promise(requestAnimationFrame));
        times.push((await busy()) - before);
      }
      showTimes('A frame of a drag among 500 elements', times);
    });
  },

  /** From a key on the canvas until the live preview has changed, on the sales example. */
  live() {
    const workspace = new Workspace();
    return inStudio(workspace, [example('sales')], async (page) => {
      await button(page, 'Live preview').click();
      await page.locator('.live-preview svg.sheet').first().waitFor();
      await page.mouse.click(...(await centreOf(onCanvas(page, 'Sales by region'))));
      const times = [];
      for (const _ of range(20)) {
        await page.evaluate(() => {
          window.followed = new Promise((resolve) =>
            addEventListener(
              'keydown',
              ({ timeStamp }) => {
                const done = () => requestAnimationFrame(() => resolve(performance.now() - timeStamp));
                new MutationObserver(done).observe(document.querySelector('.live-preview svg > g'), {
                  childList: true,
                });
              },
              { once: true, capture: true },
            ),
          );
        });
        await page.keyboard.press('ArrowRight');
        times.push(await page.evaluate('followed'));
      }
      showTimes('The live preview after an edit', times);
    });
  },
};
