import { execFile } from 'node:child_process';
import { createReadStream } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { fault } from '../../shared/fault.ts';
import { takeRows, type Kept } from '../../shared/fill/shelf.ts';
import type { ExportSettings } from '../../shared/output/formats.ts';
import { pageText, textsOn, type PlacedText } from '../../shared/output/text-page.ts';
import type { Page, Primitive } from '../../shared/page/primitives.ts';
import { writeAtomically, type Output } from '../files/output.ts';
import { withScratch } from '../files/scratch.ts';
import { heldBack, layOutPages, type Document, type Written } from '../run/document.ts';
import { writePdf } from './pdf/write.ts';
import { svgOf } from './svg-resources.ts';
import { textOutput } from './text-output.ts';

const SCREEN_DPI = 150;

const isKnown = (primitives: readonly Primitive[]): boolean =>
  primitives.every((primitive) =>
    primitive.kind === 'late' ? primitive.isKnown() : primitive.kind !== 'cluster' || isKnown(primitive.children),
  );

/** These formats cannot fill a value in later, so a page that prints `pages()` waits in memory until that is known. */
async function eachWholePage(
  document: Document,
  { pages }: ExportSettings,
  write: (page: Page) => Promise<void> | void,
): Promise<Written> {
  const waiting: Page[] = [];
  const flush = async (): Promise<void> => {
    while (waiting[0]?.layers.every(({ primitives }) => isKnown(primitives))) await write(waiting.shift()!);
  };
  const written = await layOutPages(heldBack(document, flush), pages, (page) => waiting.push(page));
  await flush();
  return written;
}

/** Only the lines with late text wait, as they do in the PDF; the rest of each page goes to the shelf. */
export async function writeText(document: Document, output: Output, settings: ExportSettings): Promise<Written> {
  const { shelf, environment } = document.filling;
  const text = textOutput(output, environment.warn, settings.encoding);
  const waiting: { page: Page; runs: Kept }[] = [];
  const flush = async (): Promise<void> => {
    while (waiting[0]?.page.layers.every(({ primitives }) => isKnown(primitives))) {
      const { page, runs } = waiting.shift()!;
      const shelved = takeRows(runs).map(
        ([source, content, x, y, width]) => ({ source, text: content, x, y, width }) as PlacedText,
      );
      text.write(pageText([...shelved, ...textsOn(page.layers)], page.layers.at(-1)!.x));
      await output.drain?.();
    }
  };
  const written = await layOutPages(heldBack(document, flush), settings.pages, (page) => {
    const early = page.layers.filter(({ primitives }) => isKnown(primitives));
    const margin = {
      source: '',
      x: page.layers.find(({ isFurniture }) => !isFurniture)?.x ?? 0,
      y: 0,
      height: 0,
      primitives: [],
    };
    const runs = shelf.keep(
      textsOn(early).map(({ source, text: content, x, y, width }) => [source, content, x, y, width]),
    );
    waiting.push({
      runs,
      page: { ...page, layers: [...page.layers.filter((layer) => !early.includes(layer)), margin] },
    });
  });
  await flush();
  text.end();
  return written;
}

export function writePictures(
  document: Document,
  settings: ExportSettings,
  write: (bytes: Uint8Array) => Promise<void> | void,
): Promise<Written> {
  return eachWholePage(document, settings, async (page) =>
    write(
      settings.format === 'svg'
        ? Buffer.from(svgOf(page))
        : await (await import('./raster.ts')).pngOf(page, settings.dpi ?? SCREEN_DPI, '#ffffff'),
    ),
  );
}

export function writePostScript(document: Document, output: Output, { pages }: ExportSettings): Promise<Written> {
  return withScratch(async (folder) => {
    const [pdf, ps] = [path.join(folder, 'a.pdf'), path.join(folder, 'a.ps')];
    const written = await writeAtomically(pdf, (draft) => writePdf(document, draft, { pages }));
    const convert = (program: string): Promise<unknown> => promisify(execFile)(program, [pdf, ps]);
    await convert('pdftops')
      .catch(() => convert('pdf2ps'))
      .catch(() => {
        throw fault(
          'This machine could not convert the PDF to PostScript.',
          'Install Poppler (pdftops) or Ghostscript (pdf2ps).',
        );
      });
    for await (const chunk of createReadStream(ps)) {
      output.write(chunk);
      await output.drain?.();
    }
    return written;
  });
}
