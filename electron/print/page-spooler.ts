import { statSync } from 'node:fs';
import {
  printParts,
  type PageRange,
  type PrintJob,
  type PrintSettings,
  type Printer,
} from '../../shared/delivery/printing.ts';
import { OFFERS_ALL, type Printable, type Spooler } from './spooler.ts';

export interface PagePrint {
  /** The address of the print page, relative to the studio. */
  readonly route: string;
  readonly width: number;
  readonly height: number;
  /** With none, the system's dialog asks. */
  readonly settings?: PrintSettings & { readonly printer: string };
}

export interface PagePrinter {
  printers(): Promise<Printer[]>;
  print(request: PagePrint): Promise<void>;
}

/** A page at 300 dpi takes 35 MB while it is printed. The count is even, so that both sides of a sheet stay in one job. */
const PAGES_AT_ONCE = 24;

const pagesOf = (ranges: readonly PageRange[]): number[] =>
  ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));

export function printRoute(address: string, pdf: string, ranges: readonly PageRange[], fits = false): string {
  return `print.html?${new URLSearchParams({ id: address, bytes: String(statSync(pdf).size), pages: ranges.map((range) => range.join('-')).join(), ...(fits && { fit: '1' }) })}`;
}

/** Prints by drawing the pages in a hidden window. `serve` makes a PDF available to that window, and gives its id. */
export function pageSpooler(printer: PagePrinter, serve: (pdf: string) => string): Spooler {
  return {
    printers: () => printer.printers(),
    options: async () => OFFERS_ALL,
    async submit({ pdf, papers, isOneCopy }: Printable, settings): Promise<PrintJob[]> {
      const batches = printParts(papers, settings.pages).flatMap(({ width, height, ranges }) => {
        const pages = pagesOf(ranges);
        return Array.from({ length: Math.ceil(pages.length / PAGES_AT_ONCE) }, (_, at) => ({
          width,
          height,
          route: printRoute(
            serve(pdf),
            pdf,
            pages.slice(at * PAGES_AT_ONCE, (at + 1) * PAGES_AT_ONCE).map((page) => [page, page]),
            settings.fits,
          ),
        }));
      });
      const copies = isOneCopy ? 1 : settings.copies;
      const rounds = settings.collates && batches.length > 1 ? copies : 1;
      for (let round = 0; round < rounds; round++)
        for (const batch of batches)
          await printer.print({ ...batch, settings: { ...settings, copies: copies / rounds } });
      return [{ id: '', printer: settings.printer, state: 'handed' }];
    },
  };
}
