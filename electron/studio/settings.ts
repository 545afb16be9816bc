import { z } from 'zod';
import { printSettingsSchema } from '../../shared/delivery/printing.ts';
import { jobSettingsSchema } from '../../shared/jobs/shapes.ts';
import { JsonStore } from '../files/json-store.ts';
import { inHome } from '../files/locations.ts';

const answers = z.record(z.string(), z.array(z.string()).readonly());

const ofReport = z.looseObject({
  answers: answers.default({}),
  answerSets: z.record(z.string(), answers).default({}),
  /** What the user has let it reach beyond its folder. */
  read: z.array(z.string()).default([]),
  net: z.boolean().default(false),
  print: printSettingsSchema.loose().optional(),
});

// Loose, so that what a later version stored survives a write by this one.
const settingsSchema = z.looseObject({
  version: z.number().default(1),
  recent: z.array(z.string()).default([]),
  reports: z.record(z.string(), ofReport).default({}),
  /** Those whose reports the home window lists. */
  folders: z.array(z.string()).default([]),
  favourites: z.array(z.string()).default([]),
  jobs: jobSettingsSchema.loose().prefault({}),
});

export type ReportSettings = z.infer<typeof ofReport>;

const MOST_RECENT = 20;

type General = Pick<z.infer<typeof settingsSchema>, 'recent' | 'folders' | 'favourites' | 'jobs'>;

export class Settings {
  readonly #store = new JsonStore(inHome('settings.json'), settingsSchema);

  get general(): General {
    return this.#store.read();
  }

  set(changes: Partial<General>): void {
    this.#store.update((settings) => ({ ...settings, ...changes }));
  }

  remember(file: string): void {
    this.set({ recent: [file, ...this.general.recent.filter((other) => other !== file)].slice(0, MOST_RECENT) });
  }

  forget(file: string): void {
    this.set({ recent: this.general.recent.filter((other) => other !== file) });
  }

  of(file: string): ReportSettings {
    return this.#store.read().reports[file] ?? ofReport.parse({});
  }

  change(file: string, changes: Partial<ReportSettings>): void {
    this.#store.update((settings) => ({
      ...settings,
      reports: { ...settings.reports, [file]: { ...this.of(file), ...changes } },
    }));
  }
}
