import type { PDFPageProxy } from 'pdfjs-dist';
import { parseRanges } from '../../shared/delivery/printing.ts';
import { openPdf } from '../parts/pdf.ts';

// The page that the system prints. It draws the PDF's pages itself, since Chromium's own viewer has printed blank paper.

const POINTS_PER_INCH = 72;
const MOST_PIXELS = 40e6;
/** A long document goes coarser, so that it fits in memory. */
const dotsPerInch = (pages: number): number => (pages <= 50 ? 300 : 150);

async function pictureOf(page: PDFPageProxy, dpi: number): Promise<HTMLImageElement> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({
    scale: Math.min(dpi / POINTS_PER_INCH, Math.sqrt(MOST_PIXELS / (width * height)), 30_000 / height),
  });
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.round(viewport.width),
    height: Math.round(viewport.height),
  });
  await page.render({ canvas, viewport, intent: 'print' }).promise;
  const picture = new Image();
  picture.src = URL.createObjectURL((await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)))!);
  await new Promise((resolve, reject) => Object.assign(picture, { onload: resolve, onerror: reject }));
  canvas.width = 0;
  page.cleanup();
  return picture;
}

async function draw(query: URLSearchParams): Promise<void> {
  const pdf = await openPdf(query.get('id')!, Number(query.get('bytes'))).promise;
  const numbers = parseRanges(query.get('pages')!).flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at),
  );
  const fits = query.has('fit');
  const rules = new Set([
    'html, body { margin: 0; height: 100% }',
    'div { overflow: hidden } div + div { break-before: page } img { display: block }',
  ]);
  for (const number of numbers) {
    const page = await pdf.getPage(number);
    const { width, height } = page.getViewport({ scale: 1 });
    const name = `p${Math.round(width)}x${Math.round(height)}`;
    // The holder is a hair lower than the paper, or rounding would spill it on to another sheet.
    rules
      .add(`@page ${name} { size: ${width}pt ${height}pt; ${fits ? '' : 'margin: 0'} }`)
      .add(
        fits
          ? `.${name} { page: ${name}; height: 99vh } .${name} img { width: 100%; height: 100%; object-fit: contain }`
          : `.${name} { page: ${name}; width: ${width - 0.5}pt; height: ${height - 0.75}pt } .${name} img { width: ${width}pt; height: ${height}pt }`,
      );
    document.body
      .appendChild(Object.assign(document.createElement('div'), { className: name }))
      .append(await pictureOf(page, dotsPerInch(numbers.length)));
  }
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...rules].join('\n'));
  document.adoptedStyleSheets = [sheet];
}

Object.assign(window, { drawn: draw(new URLSearchParams(location.search)) });
