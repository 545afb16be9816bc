import path from 'node:path';
import { escapeTemplate } from '../../shared/formula/parse.ts';
import { destinationSchema, type Destination } from '../../shared/model/delivery.ts';
import { parseReport } from '../../shared/model/read.ts';
import { isServerUrl } from '../data/servers/address.ts';
import { realPath } from '../files/access.ts';
import { readText } from '../files/read.ts';
import { filesOf, saveStored } from '../jobs/files.ts';
import { submitJob } from '../jobs/queue.ts';
import type { JobRequest } from '../jobs/request.ts';
import { withStore } from '../jobs/store/open.ts';
import { settingsOf, type ExportFlags } from './export-flags.ts';
import { UsageError, type RunFlags } from './options.ts';
import { allAnswers } from './prepared.ts';
import { print, tell } from './terminal.ts';

export interface JobFlags extends RunFlags, ExportFlags, Pick<JobRequest, 'burst' | 'account' | 'from' | 'retries'> {
  readonly to?: string;
  readonly subject?: string;
  readonly printer?: string;
  readonly distribute?: string;
  readonly skipEmpty?: boolean;
}

const whole = (file: string): string => path.resolve(file);

/** A worker runs in another folder, so every path is made whole. */
export async function requestOf(file: string, flags: JobFlags, isTemplate: boolean): Promise<JobRequest> {
  const { output, burst, to, subject, printer, distribute, locale, account, from, retries } = flags;
  if (output === '-') throw new UsageError('A job has no standard output. Use: bandwright jobs export ID -o -');
  if (output && realPath(whole(output)) === realPath(whole(file)))
    throw new UsageError('The output would replace the report itself. Name another file with -o.');
  const { attachments: _, ...settings } = settingsOf(flags);
  const report = parseReport(readText(file), file);
  if (to && (settings.password || settings.ownerPassword))
    throw new UsageError('The mail of a job has no password. Use: bandwright mail job:ID --password');
  const destinations = [
    ...(to
      ? [
          {
            ...report.mail,
            kind: 'mail',
            to,
            cc: undefined,
            bcc: undefined,
            subject: subject ?? report.mail?.subject,
            burst,
            format: settings.format,
          },
        ]
      : []),
    ...(printer ? [{ kind: 'printer', printer, burst }] : []),
  ].map((given) => destinationSchema.safeParse(given).data);
  if (destinations.includes(undefined))
    throw new UsageError(`A ${settings.format} cannot be mailed. Choose another --format.`);
  const placed = (pairs: RunFlags['data'] = []): Record<string, string> =>
    Object.fromEntries(
      pairs.map(([name, given]) => [
        name,
        isServerUrl(given) || /^https?:/i.test(given) ? given : whole(given.replace(/^(sqlite|file):(\/\/)?/, '')),
      ]),
    );
  return {
    file: whole(file),
    answers: await allAnswers(file, flags),
    connections: placed(flags.connection),
    data: placed(flags.data),
    allow: { read: flags.allowRead?.map(whole), net: flags.allowNet },
    refreshes: flags.refresh,
    settings,
    attach: flags.attach?.map(whole),
    output:
      output &&
      (isTemplate
        ? (path.isAbsolute(output) ? '' : escapeTemplate(whole('.') + path.sep)) + output
        : escapeTemplate(whole(output))),
    destinations: [...(destinations as Destination[]), ...(distribute ? report.distribution : [])],
    folder: distribute && whole(distribute),
    skipsEmpty: flags.skipEmpty,
    locale,
    burst,
    account,
    from,
    retries,
  };
}

export async function submit(file: string, flags: JobFlags & { readonly reuse?: number }): Promise<void> {
  const request = await requestOf(file, flags, flags.burst !== undefined);
  await withStore(flags.queue, async (store) => {
    const { id, isReused } = await submitJob(store, request, flags.reuse);
    for (const stored of isReused ? await filesOf(store, id, ['document']) : [])
      if ('target' in stored.use) await saveStored(stored, stored.use.target!);
    print(String(id));
    if (isReused) tell(`Job ${id} was the same, so it is reused.`);
    else if (process.stderr.isTTY) tell('It runs in the studio, or under: bandwright worker');
  });
}
