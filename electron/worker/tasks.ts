import type { Problem } from '../../shared/fault.ts';
import type { Imported } from '../../shared/import/import.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import type { ImportRequest } from '../import/import-file.ts';
import { makeJob } from '../jobs/make.ts';
import type { Pace } from '../run/pace.ts';
import { fonts, probeServer, sample, schema } from './browse.ts';
import { DELIVERY_TASKS } from './deliver.ts';
import { form, preview } from './preview.ts';
import { sketch, thumbnail } from './sketch.ts';

/** All the work that the studio hands to a child process. */
export const TASKS = {
  form,
  preview,
  sketch,
  thumbnail,
  schema,
  sample,
  fonts,
  probeServer,
  makeJob,
  importFile: async (request: ImportRequest): Promise<Imported> =>
    (await import('../import/import-file.ts')).importFile(request),
  ...DELIVERY_TASKS,
} satisfies Record<string, (input: never, pace: Pace) => Promise<unknown>>;

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export type WorkerMessage =
  { readonly progress: Progress } | { readonly value: unknown } | { readonly problems: readonly Problem[] };

export interface DraftNotice {
  readonly draftsIn: string;
}
