import { execFile } from 'node:child_process';
import { createReadStream } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { fault } from '../../shared/fault.ts';
import { takeRows, type Kept } from '../../shared/fill/shelf.ts';
import type { ExportSettings } from '../../shared/output/formats.ts';
import { pageText, textsOn, type PlacedText } from '../../shared/output/text-page.ts';
import { hasLate, type Layer, type Page } from '../../shared/page/primitives.ts';
import { layerShelf } from '../../shared/page/shelved.ts';
import { writeAtomically, type Output } from '../files/output.ts';
import { withScratch } from '../files/scratch.ts';
import { heldBack, layOutPages, type Document, type Written } from '../run/document.ts';
import { writePdf } from './pdf/write.ts';
import { svgOf } from './svg-resources.ts';
import { textOutput } from './text-output.ts';

const SCREEN_DPI = 150;
/** A short document needs no temporary file. */
const PAGES_IN_MEMORY = 50;

const mustWait = ({ primitives }: Layer): boolean => hasLate(primitives, (late) => !late.isKnown());

interface PageWriter<Content> {
  /** All of a page that the format needs. */
  read(page: Page): Content;
  /** The same for a page that has to wait, with as little as can be in memory meanwhile. */
  shelve(page: Page): () => Content;
  write(content: Content): Promise<void> | void;
}

/** These formats cannot fill a value in later, so a page that prints `pages()`, and all after it, wait until that is known. */
async function writeWhenKnown<Content>(
  document: Document,
  { pages }: ExportSettings,
  writer: PageWriter<Content>,
): Promise<Written> {
  const waiting: { late: readonly Layer[]; take: () => Content }[] = [];
  const flush = async (): Promise<void> => {
    while (waiting[0] && !waiting[0].late.some(mustWait)) await writer.write(waiting.shift()!.take());
  };
  const written = await layOutPages(heldBack(document, flush), pages, (page) => {
    const take = waiting.length < PAGES_IN_MEMORY ? writer.read.bind(writer, page) : writer.shelve(page);
    waiting.push({ late: page.layers.filter(mustWait), take });
  });
  await flush();
  return written;
}

interface TextPage {
  readonly runs: PlacedText[];
  readonly margin: number;
}

const marginOf = ({ layers }: Page): number => layers.find(({ isFurniture }) => !isFurniture)?.x ?? 0;

/** Apart from `shelve`, so that the closure does not hold the page. */
function textFromShelf(kept: Kept, late: readonly Layer[], margin: number): () => TextPage {
  return () => {
    const early = takeRows(kept).map(([source, text, x, y, width]) => ({ source, text, x, y, width }) as PlacedText);
    return { runs: [...early, ...textsOn(late)], margin };
  };
}

export async function writeText(document: Document, output: Output, settings: ExportSettings): Promise<Written> {
  const { shelf, environment } = document.filling;
  const encoded = textOutput(output, environment.warn, settings.encoding);
  const written = await writeWhenKnown<TextPage>(document, settings, {
    read: (page) => ({ runs: textsOn(page.layers), margin: marginOf(page) }),
    shelve(page) {
      const early = textsOn(page.layers.filter((layer) => !mustWait(layer)));
      const kept = shelf.putAway(early.map(({ source, text, x, y, width }) => [source, text, x, y, width]));
      return textFromShelf(kept, page.layers.filter(mustWait), marginOf(page));
    },
    write({ runs, margin }) {
      encoded.write(pageText(runs, margin));
      return output.drain?.();
    },
  });
  encoded.end();
  return written;
}

export function writePictures(
  document: Document,
  settings: ExportSettings,
  write: (bytes: Uint8Array) => Promise<void> | void,
): Promise<Written> {
  const putAway = layerShelf(document.filling.shelf);
  return writeWhenKnown<Pick<Page, 'width' | 'height' | 'layers'>>(document, settings, {
    read: (page) => page,
    shelve({ width, height, layers }) {
      const take = putAway(layers);
      return () => ({ width, height, layers: take() });
    },
    write: async (page) =>
      write(
        settings.format === 'svg'
          ? Buffer.from(svgOf(page))
          : await (await import('./raster.ts')).pngOf(page, settings.dpi ?? SCREEN_DPI, '#ffffff'),
      ),
  });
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
