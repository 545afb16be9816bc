import { execFileSync } from 'node:child_process';
import { findTool } from './tools.ts';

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
