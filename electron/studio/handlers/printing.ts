import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { printParts, printSettingsSchema, type PrintJob } from '../../../shared/delivery/printing.ts';
import { Fault } from '../../../shared/fault.ts';
import { cupsSpooler } from '../../print/cups.ts';
import { pageSpooler, printRoute } from '../../print/page-spooler.ts';
import { choosePrinter, type Spooler } from '../../print/spooler.ts';
import type { CallsUnder, Handlers, Services } from '../services.ts';
import { titleOf } from './runs.ts';

export function spoolerOf({ host, documents }: Services): Spooler {
  const serve = (pdf: string): string => {
    const id = randomUUID();
    documents.set(id, pdf);
    return id;
  };
  return process.platform === 'win32' && host.printing ? pageSpooler(host.printing, serve) : cupsSpooler;
}

const isOpen = ({ state }: PrintJob): boolean => state === 'waiting' || state === 'printing';

export const printHandlers: Handlers<CallsUnder<'print'>> = {
  async 'print.setup'({ run }, services) {
    const { file } = services.runNamed(run).options;
    const printers = await spoolerOf(services)
      .printers()
      .catch((error: unknown) => {
        if (!(error instanceof Fault)) throw error;
        return undefined;
      });
    return { printers, settings: printSettingsSchema.strip().parse((file && services.settings.of(file).print) ?? {}) };
  },
  'print.options': ({ printer }, services) => spoolerOf(services).options(printer),
  async 'print.submit'({ id, run: runId, settings, section }, services) {
    const run = services.runNamed(runId);
    const { options, answers, pdf, result } = run;
    const spooler = spoolerOf(services);
    const printer = await choosePrinter(spooler, settings.printer);
    const isAsPreviewed = settings.copies === 1 && !settings.burst && !section;
    const printables = isAsPreviewed
      ? [{ pdf, title: titleOf(run), papers: result.papers }]
      : await services.workers.run(
          'printables',
          { options, answers, settings: { ...settings, section }, folder: options.recording! },
          services.tracked(id),
        );
    const jobs: PrintJob[] = [];
    services.printJobs.set(id, jobs);
    for (const printable of printables) {
      // Cancel forgets the entry, and so stops the documents that have not gone yet.
      if (services.printJobs.get(id) === jobs)
        jobs.push(...(await spooler.submit(printable, { ...settings, printer })));
      if (!isAsPreviewed) rmSync(printable.pdf, { force: true });
    }
    if (options.file) services.settings.change(options.file, { print: { ...settings, pages: '', burst: undefined } });
    return jobs;
  },
  async 'print.dialog'({ run, pages }, services) {
    const { pdf, result } = services.runNamed(run);
    const parts = printParts(result.papers, pages);
    const { printing } = services.host;
    if (!printing)
      return printRoute(
        run,
        pdf,
        parts.flatMap(({ ranges }) => ranges),
      );
    for (const { width, height, ranges } of parts)
      await printing.print({ route: printRoute(run, pdf, ranges), width, height });
    return undefined;
  },
  'print.jobs'({ id }, services) {
    const jobs = services.printJobs.get(id) ?? [];
    return spoolerOf(services).queue?.refresh(jobs) ?? jobs;
  },
  async 'print.cancel'({ id }, services) {
    const { queue } = spoolerOf(services);
    const jobs = [...(services.printJobs.get(id) ?? [])];
    services.workers.cancel(id);
    services.printJobs.set(id, jobs);
    for (const job of (await queue?.refresh(jobs))?.filter(isOpen) ?? []) await queue!.cancel(job);
  },
};
