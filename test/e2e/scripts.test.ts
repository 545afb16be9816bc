import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHROMIUM, launchChromium } from '../support/browser.ts';
import { band, report, text } from '../support/build.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { difference, greyPage } from '../support/picture.ts';
import { lacks, lacksFonts } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const SAMPLES = [
  ['Noto Naskh Arabic', 'تُحمَّص القهوة كل صباح لا تتأخر'],
  ['Noto Sans Hebrew', 'שָׁלוֹם הקפה נקלה בכל בוקר'],
  ['Noto Sans Devanagari', 'कॉफ़ी क्षेत्र हिन्दी धर्म स्त्री द्वारा'],
  ['Noto Sans Thai', 'กาแฟคั่วใหม่ทุกเช้า น้ำที่ปู่ดื่ม'],
  ['Noto Sans CJK SC', '咖啡每天早晨烘焙'],
  ['Noto Sans Hebrew', 'Send הקפה (24) שעות today'],
];

const bundledArimo = () =>
  readFileSync(
    createRequire(import.meta.url).resolve('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
    'base64',
  );

describe.skipIf(lacks(CHROMIUM, ...PDF_TOOLS) || lacksFonts(...SAMPLES.map(([font]) => font)))(
  'complex scripts',
  () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium()));
    afterAll(() => browser?.close());

    test.for(SAMPLES)('%s sets "%s" as Chromium does', async ([given, sample]) => {
      // Only the mixed sample needs Latin letters, and Arial's bundled twin has Hebrew too.
      const font = /[a-z]/.test(sample) ? 'Arimo' : given;
      const work = new Workspace();
      const size = { width: 152.4, height: 25.4 };
      const [[copied]] = await work.run(
        report({
          page: { size, margin: 0 },
          body: [band(text(sample, { ...size, x: 0, font, size: 24, lineHeight: 3 }))],
        }),
      );
      expect(work.warnings).toBe('');
      if (font === given) expect(copied.replaceAll(' ', '').normalize()).toBe(sample.replaceAll(' ', '').normalize());

      const page = await browser.newPage();
      const face =
        font === given ? `local('${font}'), local('${font} Regular')` : `url(data:font/ttf;base64,${bundledArimo()})`;
      await page.setContent(`<style>@font-face { font-family: F; src: ${face} }</style>
      <body style="margin: 0; font: 24pt/3 F; text-rendering: geometricPrecision">${sample}`);
      await page.evaluate(() => document.fonts.ready);
      work.write('chromium.pdf', await page.pdf({ width: '6in', height: '1in', pageRanges: '1' }));
      const [ours, theirs] = ['out.pdf', 'chromium.pdf'].map((name) => greyPage(work.path(name), 96));
      // Chromium rounds a font's ascent to whole pixels, so its baseline may lie a little higher or lower.
      const raised = (picture, rows) => ({ ...picture, pixels: picture.pixels.subarray(rows * picture.width) });
      expect(Math.min(...[0, 1, 2].map((rows) => difference(raised(ours, rows), raised(theirs, 1))))).toBeLessThan(
        0.01,
      );
    });
  },
);
