import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { PrintSettings } from '../../shared/delivery/printing.ts';
import { documentsOf, type Selection } from '../delivery/documents.ts';
import { writeAtomically } from '../files/output.ts';
import { writePdf } from '../output/pdf/write.ts';
import type { Prepared } from '../run/document.ts';
import type { Printable } from './spooler.ts';

/** Writes the PDFs to print. A report that reads `copy()` gets one for each copy; any other leaves the copies to the printer. */
export async function* printablesOf(
  prepared: Prepared,
  settings: Pick<PrintSettings, 'copies'> & Selection,
  folder: string,
): AsyncGenerator<Printable> {
  const title = prepared.report.title ?? 'Report';
  for await (const { document } of documentsOf(prepared, settings, {})) {
    let isNumbered = false;
    for (let number = 1; number <= (isNumbered ? settings.copies : 1); number++) {
      const copy = {
        count: settings.copies,
        get number() {
          isNumbered = true;
          return number;
        },
      };
      const filling = { ...document.filling, environment: { ...document.filling.environment, copy } };
      const pdf = path.join(folder, `${randomUUID()}.pdf`);
      const { papers } = await writeAtomically(pdf, (output) => writePdf({ ...document, filling }, output));
      yield { pdf, title, papers, isOneCopy: isNumbered };
    }
  }
}
