import path from 'node:path';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import { Fault, fault } from '../../shared/fault.ts';
import type { Destination } from '../../shared/model/delivery.ts';
import { deliverFiles, distinctNames } from '../delivery/files.ts';
import { withScratch } from '../files/scratch.ts';
import type { Prepared } from '../run/document.ts';
import { listMessages, storeMailing } from './mail.ts';
import type { ServerFlags } from './mailing.ts';
import type { RunFlags } from './options.ts';
import { withPrepared } from './prepared.ts';
import { printDocuments } from './print.ts';
import { print, showError } from './terminal.ts';

interface Flags extends RunFlags, ServerFlags {
  readonly output: string;
  readonly dryRun?: boolean;
}

export async function distribute(file: string, flags: Flags): Promise<void> {
  const { output: folder, dryRun: isDryRun } = flags;
  const sends: (() => Promise<void>)[] = [];
  const distinct = distinctNames();

  async function deliver(prepared: Prepared, destination: Destination, scratch: string): Promise<void> {
    if (destination.kind === 'file') {
      for await (const written of deliverFiles(
        prepared,
        { ...destination, folder, isDryRun, isConfined: true },
        distinct,
      ))
        print(path.relative('.', written));
    } else if (destination.kind === 'mail') {
      if (isDryRun) await listMessages(prepared, destination);
      else sends.push(await storeMailing(prepared, destination, flags));
    } else if (isDryRun) print(`${destination.copies} to the printer ${destination.printer ?? '(default)'}`);
    else await printDocuments(prepared, { ...printSettingsSchema.parse({}), ...destination }, scratch);
  }

  await withScratch((scratch) =>
    withPrepared(
      file,
      flags,
      async (prepared) => {
        const { distribution } = prepared.report;
        if (!distribution.length)
          throw fault('This report stores no destinations.', 'Add them under Distribution in the designer.');
        for (const [at, destination] of distribution.entries()) {
          // One destination that fails stops no other.
          await deliver(prepared, destination, scratch).catch((error: unknown) => {
            if (!(error instanceof Fault)) throw error;
            for (const problem of error.problems)
              showError({ ...problem, place: problem.place ?? { file, path: ['distribution', at] } });
          });
        }
      },
      { recording: scratch },
    ),
  );
  for (const send of sends) await send();
}
