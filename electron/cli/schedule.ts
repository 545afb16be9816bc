import { SCHEDULE_ACTIONS, type Timing } from '../../shared/jobs/shapes.ts';
import { clockIn } from '../../shared/jobs/timing.ts';
import { actOnSchedule, listSchedules, saveSchedule } from '../jobs/schedules.ts';
import { withStore } from '../jobs/store/open.ts';
import { requestOf, type JobFlags } from './submit.ts';
import { print } from './terminal.ts';

interface Flags extends JobFlags, Pick<Timing, 'when' | 'missed'> {
  readonly zone?: string;
  readonly formula?: readonly (readonly [string, string])[];
}

const shown = (time: number, zone: string): string =>
  `${new Date(clockIn(zone, time)).toISOString().slice(0, 16).replace('T', ' ')} ${zone}`;

export async function list({ queue, json }: { readonly queue?: string; readonly json?: boolean }): Promise<void> {
  const schedules = await withStore(queue, listSchedules);
  if (json) {
    const summaries = schedules.map(({ name, when, zone, missed, due, request: { file } }) => ({
      name,
      when,
      zone,
      missed,
      file,
      next: due && new Date(due),
    }));
    return print(JSON.stringify(summaries, null, 2));
  }
  for (const { name, when, zone, due, request } of schedules)
    print([name, when, due === null ? 'paused' : shown(due, zone), request.file].join('\t'));
}

export async function add(name: string, file: string, flags: Flags): Promise<void> {
  const { when, missed, zone = new Intl.DateTimeFormat().resolvedOptions().timeZone } = flags;
  const request = { ...(await requestOf(file, flags, true)), formulas: Object.fromEntries(flags.formula ?? []) };
  const due = await withStore(flags.queue, (store) => saveSchedule(store, { name, when, zone, missed, request }));
  print(`"${name}" runs next at ${shown(due, zone)}.`);
}

export const act = (
  name: string,
  action: (typeof SCHEDULE_ACTIONS)[number],
  { queue }: { readonly queue?: string },
): Promise<void> => withStore(queue, (store) => actOnSchedule(store, name, action));
