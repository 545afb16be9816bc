import type { PrintJob, PrintSettings, Printer, PrinterOptions } from '../../shared/delivery/printing.ts';
import { fault, suggest } from '../../shared/fault.ts';
import type { PaperRun } from '../../shared/ipc/shapes.ts';
import { indexOfName } from '../../shared/names.ts';

export interface Printable {
  readonly pdf: string;
  readonly title: string;
  readonly papers: readonly PaperRun[];
  /** A numbered copy prints once, whatever the settings say. */
  readonly isOneCopy?: boolean;
}

/** A way to the printers: CUPS, or a hidden window. */
export interface Spooler {
  printers(): Promise<Printer[]>;
  options(printer: string): Promise<PrinterOptions>;
  submit(printable: Printable, settings: PrintSettings & { readonly printer: string }): Promise<PrintJob[]>;
  /** Missing where the system does not report on its jobs. */
  readonly queue?: {
    refresh(jobs: readonly PrintJob[]): Promise<PrintJob[]>;
    cancel(job: PrintJob): Promise<void>;
  };
}

export async function choosePrinter(spooler: Spooler, wanted: string | undefined): Promise<string> {
  const printers = await spooler.printers();
  const names = printers.map(({ name }) => name);
  const found =
    wanted === undefined
      ? (printers.find(({ isDefault }) => isDefault) ?? (printers.length === 1 ? printers[0] : undefined))
      : printers[indexOfName(names, wanted)];
  if (found) return found.name;
  const cure = names.length ? `The printers are: ${names.join(', ')}.` : "Add one in the system's settings.";
  throw fault(
    wanted === undefined ? `There is no ${names.length ? 'default ' : ''}printer.` : `There is no printer "${wanted}".`,
    names.length > 20 ? suggest(wanted ?? '', names) : cure,
  );
}

/** For a system that does not say what a printer can do. It ignores what the printer cannot. */
export const OFFERS_ALL: PrinterOptions = { hasDuplex: true, hasColor: true, trays: [] };
