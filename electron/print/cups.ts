import { execFile } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { onOneLine } from '../../shared/delivery/addresses.ts';
import { printParts, type PrintJob, type PrintPart, type PrintSettings } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import { PAPERS } from '../../shared/model/page.ts';
import { codeOf } from '../files/system-fault.ts';
import { jobAttributes } from './ipp.ts';
import type { Printable, Spooler } from './spooler.ts';

/** CUPS translates what it prints. On macOS only an empty SOFTWARE stops that. */
const UNTRANSLATED = { LC_ALL: 'C', LANG: 'C', LANGUAGE: 'C', SOFTWARE: '' };
const WAIT_MS = 60_000;
/** By IPP's `job-state`: pending, held, processing, stopped, canceled, aborted, completed. */
const STATES: Readonly<Record<string, PrintJob['state']>> = {
  3: 'waiting',
  4: 'waiting',
  5: 'printing',
  6: 'waiting',
  7: 'cancelled',
  8: 'failed',
  9: 'printed',
};
const SIDES = { off: 'one-sided', long: 'two-sided-long-edge', short: 'two-sided-short-edge' };
/** Where CUPS calls a paper otherwise: its B sizes are the Japanese ones. */
const MEDIA: Readonly<Record<string, string>> = { B4: 'ISOB4', B5: 'ISOB5', DL: 'EnvDL', C5: 'EnvC5' };

function cups(program: string, args: readonly string[], subject: string, input?: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(
      program,
      args,
      { env: { ...process.env, ...UNTRANSLATED }, timeout: WAIT_MS, maxBuffer: 1 << 26 },
      (error, stdout, stderr) => {
        if (codeOf(error) === 'ENOENT')
          reject(fault('CUPS is not installed on this machine.', 'Install it, or save the PDF and print that.'));
        else if (error)
          reject(
            fault(
              `${subject}: ${stderr.replace(/^\w+: /, '').trim() || 'CUPS did not answer.'}`,
              'Check the printer, and that CUPS is running.',
            ),
          );
        else resolve(stdout);
      },
    );
    // If the program ends early, its own message says why.
    child.stdin!.on('error', () => {});
    if (input) createReadStream(input).on('error', reject).pipe(child.stdin!);
    else child.stdin!.end();
  });
}

/** CUPS turns a landscape page on upright paper by itself. */
function mediaOf({ width, height }: PrintPart): string {
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const [name] =
    Object.entries(PAPERS).find(([, [a, b]]) => Math.abs(a - short) < 0.5 && Math.abs(b - long) < 0.5) ?? [];
  return name ? (MEDIA[name] ?? name) : `Custom.${Number(width.toFixed(1))}x${Number(height.toFixed(1))}mm`;
}

function optionsOf(part: PrintPart, { duplex, tray, color, fits, collates }: PrintSettings): string[] {
  if (tray !== undefined && !/^[\w.-]+$/.test(tray))
    throw fault(`"${tray}" is not the name of a tray.`, 'See the trays with: bandwright printers');
  const options = {
    media: mediaOf(part),
    'print-scaling': fits ? 'fit' : 'none',
    'page-ranges':
      !part.isWhole && part.ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(','),
    sides: duplex && SIDES[duplex],
    InputSlot: tray,
    'print-color-mode': color && (color === 'gray' ? 'monochrome' : 'color'),
    'multiple-document-handling': `separate-documents-${collates ? '' : 'un'}collated-copies`,
    collate: String(collates),
  };
  return Object.entries(options).flatMap(([name, value]) => (value ? ['-o', `${name}=${value}`] : []));
}

async function submit(
  { pdf, title, papers, isOneCopy }: Printable,
  settings: PrintSettings & { printer: string },
): Promise<PrintJob[]> {
  const { printer, collates } = settings;
  const parts = printParts(papers, settings.pages);
  const copies = isOneCopy ? 1 : settings.copies;
  const rounds = collates && parts.length > 1 ? copies : 1;
  const jobs: PrintJob[] = [];
  for (const part of Array.from({ length: rounds }, () => parts).flat()) {
    const args = [
      '-d',
      printer,
      '-t',
      onOneLine(title).slice(0, 80),
      '-n',
      String(copies / rounds),
      ...optionsOf(part, settings),
    ];
    const answer = await cups('lp', args, `The printer "${printer}" did not take the job`, pdf);
    jobs.push({ id: /request id is (\S+)/.exec(answer)?.[1] ?? '', printer, state: 'waiting' });
  }
  return jobs;
}

async function refreshed(job: PrintJob, scheduler: string, isPaused: boolean): Promise<PrintJob> {
  const attributes = await jobAttributes(scheduler, Number(job.id.split('-').at(-1)));
  // The scheduler may be set to forget jobs as soon as they end.
  const state = STATES[attributes.get('job-state') ?? ''] ?? 'handed';
  const message = String(attributes.get('job-printer-state-message') ?? '') || undefined;
  const detail = state === 'waiting' && isPaused ? 'The printer is paused.' : message;
  return { ...job, state, detail: state === 'printed' || state === 'cancelled' ? undefined : detail };
}

export const cupsSpooler: Spooler = {
  async printers() {
    const [names, standard] = await Promise.all([
      cups('lpstat', ['-e'], 'Cannot list the printers'),
      cups('lpstat', ['-d'], '').catch(() => ''),
    ]);
    return names
      .split('\n')
      .filter(Boolean)
      .map((name) => ({ name, label: name.replaceAll('_', ' '), isDefault: standard.trim().endsWith(`: ${name}`) }));
  },
  async options(printer) {
    // A raw queue has none to list.
    const listing = await cups('lpoptions', ['-p', printer, '-l'], '').catch(() => '');
    const choices = (key: string): string[] =>
      new RegExp(`^(?:${key})/[^:]*: (.*)$`, 'm').exec(listing)?.[1]!.replaceAll('*', '').split(' ') ?? [];
    return {
      hasDuplex: choices('Duplex|sides').length > 1,
      hasColor: choices('ColorModel|print-color-mode').length > 1,
      trays: choices('InputSlot'),
    };
  },
  submit,
  queue: {
    async refresh(jobs) {
      const printer = jobs[0]?.printer;
      if (!printer) return [];
      const ask = (...args: string[]): Promise<string> => cups('lpstat', args, `Cannot ask the printer "${printer}"`);
      const [scheduler, queue] = await Promise.all([ask('-H'), ask('-p', printer)]);
      const known: PrintJob[] = [];
      for (const job of jobs) known.push(await refreshed(job, scheduler.trim(), queue.includes(' disabled since')));
      return known;
    },
    cancel: async ({ id, printer }) => void (await cups('cancel', [id], `Cannot cancel the job on "${printer}"`)),
  },
};
