import { setTimeout as sleep } from 'node:timers/promises';
import { parseRanges, printSettingsSchema, type PrintJob, type PrintSettings } from '../../shared/delivery/printing.ts';
import { problemsOf } from '../../shared/fault.ts';
import type { Selection } from '../delivery/documents.ts';
import { withScratch } from '../files/scratch.ts';
import { submitDocuments } from '../print/submit.ts';
import type { Prepared } from '../run/document.ts';
import { UsageError, type RunFlags } from './options.ts';
import { withPrepared } from './prepared.ts';
import { spooler } from '../print/system-spooler.ts';
import { print as say, showError } from './terminal.ts';

interface Flags
  extends
    RunFlags,
    Partial<Pick<PrintSettings, 'printer' | 'copies' | 'pages' | 'duplex' | 'tray' | 'color' | 'burst'>> {
  readonly collate: boolean;
  readonly fit?: boolean;
  readonly wait?: boolean;
}

const POLL_MS = 500;

export async function printDocuments(
  prepared: Prepared,
  settings: PrintSettings & Selection,
  folder: string,
): Promise<PrintJob[]> {
  const jobs: PrintJob[] = [];
  for await (const job of submitDocuments(spooler, prepared, settings, folder)) {
    say(job.id ? `Queued on ${job.printer} as ${job.id}.` : `Handed to ${job.printer}.`);
    jobs.push(job);
  }
  return jobs;
}

async function waitFor(queued: readonly PrintJob[]): Promise<void> {
  let jobs = queued;
  while (spooler.queue && jobs.some(({ state }) => state === 'waiting' || state === 'printing')) {
    await sleep(POLL_MS);
    jobs = await spooler.queue.refresh(jobs);
  }
  for (const { id, printer, state, detail } of jobs) {
    if (state === 'failed' || state === 'cancelled')
      showError({
        message: `The job ${id} on the printer "${printer}" ${state === 'failed' ? 'failed' : 'was cancelled'}.`,
        cure: detail,
      });
    else say(`${id}: ${state}`);
  }
}

export async function print(file: string, flags: Flags): Promise<void> {
  const { printer, copies, pages, duplex, tray, color, burst, collate: collates, fit: fits } = flags;
  const settings = printSettingsSchema.parse({ printer, copies, pages, duplex, tray, color, burst, collates, fits });
  try {
    parseRanges(settings.pages);
  } catch (error) {
    throw new UsageError(
      problemsOf(error)
        .map(({ message, cure }) => `${message} ${cure}`)
        .join(),
    );
  }
  const jobs = await withScratch((folder) =>
    withPrepared(file, flags, (prepared) => printDocuments(prepared, settings, folder), {
      recording: settings.copies > 1 && !burst ? folder : undefined,
    }),
  );
  if (flags.wait) await waitFor(jobs);
}

export async function printers(): Promise<void> {
  const found = await spooler.printers();
  for (const { name, isDefault } of found) {
    const { hasDuplex, hasColor, trays } = await spooler.options(name);
    const notes = [
      isDefault && 'default',
      hasDuplex && 'duplex',
      hasColor && 'colour',
      trays.length && `trays: ${trays.join(' ')}`,
    ].filter(Boolean);
    say(notes.length ? `${name}\t${notes.join(', ')}` : name);
  }
  if (!found.length) process.stderr.write('There are no printers.\n');
}
