import { tool } from './tools.ts';

export const PDF_TOOLS = ['pdftotext', 'qpdf'];

/** Each page as its lines, once qpdf has found the file sound. */
export function pdfPages(file, password = '') {
  tool('qpdf', '--check', `--password=${password}`, file);
  const pages = tool('pdftotext', '-layout', '-upw', password, file, '-').split('\f').slice(0, -1);
  return pages.map((page) =>
    page
      .split('\n')
      .map((line) =>
        line
          .replace(/[\u202a-\u202c]/g, '')
          .replace(/\s+/g, ' ')
          .trim(),
      )
      .filter(Boolean),
  );
}

export const pdfText = (file) => pdfPages(file).flat().join('\n');

/** Words with their boxes in millimetres. */
export function pdfWords(file) {
  const word = /xMin="([\d.-]+)" yMin="([\d.-]+)" xMax="([\d.-]+)" yMax="([\d.-]+)">([^<]*)</g;
  return tool('pdftotext', '-bbox', file, '-')
    .split('<page ')
    .slice(1)
    .flatMap((page, at) =>
      [...page.matchAll(word)].map((match) => {
        const [left, top, right, bottom] = match.slice(1, 5).map((points) => (Number(points) * 25.4) / 72);
        return { page: at + 1, left, top, right, bottom, text: match[5] };
      }),
    );
}

export function pdfSizes(file) {
  return [...tool('pdfinfo', '-l', '10000', file).matchAll(/size: +([\d.]+) x ([\d.]+)/g)].map((match) =>
    match.slice(1).map((points) => Math.round((Number(points) * 25.4) / 72)),
  );
}

export function pdfOutline(file) {
  const flat = (items, depth) =>
    items.flatMap(({ title, destpageposfrom1, kids }) => [
      `${'  '.repeat(depth)}${title} ${destpageposfrom1}`,
      ...flat(kids, depth + 1),
    ]);
  return flat(JSON.parse(tool('qpdf', '--json', '--json-key=outlines', file)).outlines, 0);
}

/** The runs of text on the first page as pdf.js finds them, in millimetres. */
export async function pdfRuns(file) {
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const loading = getDocument({ url: file });
  const page = await (await loading.promise).getPage(1);
  const { items } = await page.getTextContent();
  await loading.destroy();
  return items
    .filter(({ str }) => str.trim())
    .map(({ width, transform: [, , , , x, y] }) => {
      const [left, right, baseline] = [x, x + width, page.view[3] - y].map((points) => (points * 25.4) / 72);
      return { left, right, baseline };
    });
}
