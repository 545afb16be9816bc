import { rmSync } from 'node:fs';
import type { PrintJob, PrintSettings } from '../../shared/delivery/printing.ts';
import type { Selection } from '../delivery/documents.ts';
import type { Prepared } from '../run/document.ts';
import { printablesOf } from './printables.ts';
import { choosePrinter, type Spooler } from './spooler.ts';
export async function* submitDocuments(
  spooler: Spooler,
  prepared: Prepared,
  settings: PrintSettings & Selection,
  folder: string,
): AsyncGenerator<PrintJob> {
  const printer = await choosePrinter(spooler, settings.printer);
  for await (const printable of printablesOf(prepared, settings, folder)) {
    yield* await spooler.submit(printable, { ...settings, printer });
    rmSync(printable.pdf);
  }
}
