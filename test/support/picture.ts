import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { ROOT, findTool } from './tools.ts';

/** The first page of a PDF in shades of grey, a byte for each pixel. */
export function greyPage(file, dpi) {
  const bytes = execFileSync(findTool('pdftoppm'), ['-gray', '-l', '1', '-r', String(dpi), file], {
    maxBuffer: 1 << 28,
  });
  const [head, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30));
  return { width: Number(width), height: Number(height), pixels: bytes.subarray(head.length) };
}

/** The box around all that is dark on the first page, in millimetres. */
export function darkBox(file) {
  const { width, pixels } = greyPage(file, 254);
  let [left, right, top, bottom] = [Infinity, 0, Infinity, 0];
  pixels.forEach((shade, at) => {
    if (shade > 128) return;
    const [x, y] = [at % width, Math.floor(at / width)];
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x + 1), Math.min(top, y), y + 1];
  });
  return { left: left / 10, top: top / 10, width: (right - left) / 10, height: (bottom - top) / 10 };
}

/** The share of pixels that differ plainly. A pixel is forgiven if a neighbour matches, since renderers round edges differently. */
export function difference(a, b) {
  const near = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => dy * a.width + dx));
  const strays = (one, other) =>
    one.filter((shade, at) => {
      const around = near.map((step) => other[at + step] ?? 255);
      return shade < Math.min(...around) - 60 || shade > Math.max(...around) + 60;
    }).length;
  return (strays(a.pixels, b.pixels) + strays(b.pixels, a.pixels)) / a.pixels.filter((shade) => shade < 200).length;
}

function greyOfPng(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, pixels: data.filter((_, at) => at % 4 === 0) };
}

/** `UPDATE_PICTURES=1` writes the picture instead. Look at it before you commit it. */
export function expectPicture(file, name) {
  const reference = path.join(ROOT, 'test/pictures', `${name}.png`);
  const page = greyPage(file, 90);
  if (process.env.UPDATE_PICTURES)
    writeFileSync(
      reference,
      PNG.sync.write({ ...page, data: page.pixels }, { inputColorType: 0, colorType: 0, inputHasAlpha: false }),
    );
  const wanted = greyOfPng(readFileSync(reference));
  expect([page.width, page.height]).toEqual([wanted.width, wanted.height]);
  expect(difference(page, wanted)).toBeLessThan(0.002);
}
