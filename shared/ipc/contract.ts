import { z } from 'zod';
import type { SavedConnection } from '../data/schema.ts';
import {
  accountSchema,
  compositionSchema,
  secretsSchema,
  type Account,
  type MailingSummary,
  type MessageSummary,
} from '../delivery/mailing.ts';
import {
  printSettingsSchema,
  type PrintJob,
  type PrintSettings,
  type Printer,
  type PrinterOptions,
} from '../delivery/printing.ts';
import type { Catalog } from '../design/translating.ts';
import type { Problem } from '../fault.ts';
import {
  JOB_ACTIONS,
  SCHEDULE_ACTIONS,
  jobSettingsSchema,
  retentionSchema,
  scheduleFormSchema,
  type JobDetail,
  type JobSettings,
  type JobSummary,
  type Retention,
  type ScheduleSummary,
} from '../jobs/shapes.ts';
import { localeTag } from '../model/fields.ts';
import { reportSchema } from '../model/report.ts';
import { exportSettingsSchema } from '../output/formats.ts';
import type {
  FileRequest,
  FormView,
  Listed,
  Listing,
  Opened,
  Progress,
  RunResult,
  Sample,
  Schema,
  Sketch,
  Start,
} from './shapes.ts';

// Every call that a window can make, and every event that it can receive.

const file = z.string().min(1);
const id = z.string().regex(/^[\w-]{1,64}$/);
const mailing = z.int();
const answers = z.record(z.string(), z.array(z.string()).readonly());
const path = z.array(z.union([z.string(), z.number()])).readonly();

/** A saved report, edits that are not saved, or both: the file then gives the edits their folder. */
const subject = z
  .strictObject({ file: file.optional(), report: reportSchema.optional() })
  .refine((given) => given.file ?? given.report, 'Name a file or a report.');
export type Subject = z.infer<typeof subject>;

const menuItem = z.strictObject({
  id: z.string(),
  label: z.string(),
  shortcut: z.string().optional(),
  isEnabled: z.boolean(),
  isChecked: z.boolean().optional(),
});
const menus = z.array(z.strictObject({ label: z.string(), groups: z.array(z.array(menuItem)) }));
export type Menus = z.infer<typeof menus>;

const permission = z.union([
  z.strictObject({ kind: z.literal('read'), folder: file }),
  z.strictObject({ kind: z.literal('net') }),
]);
const server = {
  name: z.string().min(1),
  url: z
    .string()
    .regex(/^(\w+:\/\/|odbc:)/)
    .refine((url) => !/^(sqlite|file|https?):/i.test(url)),
  password: z.string(),
};
const probe = z.strictObject({ path, text: z.string(), isTemplate: z.boolean() });
export type Probe = z.infer<typeof probe>;

interface Call<Input, Output> {
  readonly input: z.ZodType<Input>;
  /** For its type alone. */
  readonly output?: Output;
}

const gives =
  <Output = void>() =>
  <Shape extends z.ZodRawShape>(shape: Shape): Call<z.infer<z.ZodObject<Shape>>, Output> => ({
    input: z.strictObject(shape),
  });

export const CALLS = {
  'studio.start': gives<Start>()({}),
  'window.show': gives()({ title: z.string(), isDirty: z.boolean(), menus }),
  'window.close': gives()({}),
  'link.open': gives()({ url: z.string() }),

  'home.list': gives<
    Record<'examples' | 'recent' | 'library', Listed[]> & Record<'folders' | 'favourites', string[]>
  >()({}),
  'home.addFolder': gives()({}),
  'home.removeFolder': gives()({ folder: file }),
  'home.favour': gives()({ file, isFavourite: z.boolean() }),
  /** The database of the sample company. */
  'home.sample': gives<string>()({}),
  'home.forget': gives()({ file }),
  'home.thumbnail': gives<Pick<Sketch, 'pages' | 'faces'>>()({ file }),

  'report.choose': gives<string | undefined>()({}),
  /** Whether it is another tool's definition, which opening imports. */
  'report.isForeign': gives<boolean>()({ file }),
  'report.open': gives<Opened>()({ file, asCopy: z.boolean().optional() }),
  /** `paths` are those that the designer's undo still holds. They come back as the saved file would write them. */
  'report.save': gives<(Opened & { readonly paths: readonly string[] }) | undefined>()({
    paths: z.array(z.string()).optional(),
    file: file.optional(),
    report: reportSchema,
    stamp: z.string().optional(),
    mode: z.enum(['save', 'saveAs', 'overwrite']),
  }),
  /** The file that a report names, for a drill-down or an include. */
  'report.follow': gives<string>()({ from: file.optional(), named: file }),
  /** Asks for a file that a report will name, and gives its path as that report should store it. */
  'file.choose': gives<string | undefined>()({
    for: file.optional(),
    kind: z.enum(['database', 'data', 'source', 'report', 'font', 'image', 'any']),
  }),
  /** Asks for an image, and gives it as a `data:` address. */
  'file.embed': gives<string | undefined>()({}),
  /** Asks for a gettext file, and gives its translations. */
  'file.importTranslations': gives<Catalog | undefined>()({}),
  'file.exportTranslations': gives<string | undefined>()({ report: reportSchema, language: localeTag }),
  /** A browser gives no path for a file that is dropped on it, so its content is kept in the user's data folder. */
  'file.drop': gives()({ name: z.string(), base64: z.string() }),
  'draft.keep': gives()({ id, file: file.optional(), report: reportSchema, stamp: z.string().optional() }),
  'draft.drop': gives()({ id }),
  'trust.allow': gives<boolean>()({ file: file.optional(), permission }),

  'form.recall': gives<z.infer<typeof answers>>()({ file }),
  'form.answerSets': gives<Record<string, z.infer<typeof answers>>>()({ file }),
  /** With no answers, it forgets that set. */
  'form.keepAnswers': gives()({ file, name: z.string().min(1), answers: answers.optional() }),
  'form.fill': gives<FormView>()({ subject, answers }),
  'run.start': gives<RunResult>()({ id, subject, answers, refreshes: z.boolean().optional() }),
  /** With no settings it saves the PDF as it was previewed. With `attaches` it asks for a file to carry inside. */
  'run.save': gives<string | undefined>()({
    id,
    run: id,
    settings: exportSettingsSchema.optional(),
    attaches: z.boolean().optional(),
  }),
  'run.close': gives()({ id }),
  'task.cancel': gives()({ id }),

  'design.sketch': gives<Sketch>()({
    subject,
    answers,
    showsFormulas: z.boolean(),
    refreshes: z.boolean().optional(),
    probe: probe.optional(),
  }),
  'design.schema': gives<Schema>()({ subject, connection: z.string() }),
  'design.sample': gives<Sample>()({ id, subject, answers, dataset: z.string() }),
  'design.fonts': gives<string[]>()({ subject }),

  'servers.list': gives<{ saved: SavedConnection[]; hasKeychain: boolean }>()({}),
  'servers.save': gives()(server),
  /** Gives the number of its tables. */
  'servers.test': gives<number>()({ id, ...server }),
  'servers.remove': gives()({ name: z.string() }),

  'print.setup': gives<{ printers: Printer[] | undefined; settings: PrintSettings }>()({ run: id }),
  'print.options': gives<PrinterOptions>()({ printer: z.string() }),
  'print.submit': gives<PrintJob[]>()({ id, run: id, settings: printSettingsSchema, section: z.string().optional() }),
  /** Electron shows the system's dialog. A browser is given the page to print by itself. */
  'print.dialog': gives<string | undefined>()({ run: id, pages: z.string() }),
  'print.jobs': gives<PrintJob[]>()({ id }),
  'print.cancel': gives()({ id }),

  /** Asks for the folder. */
  'files.save': gives<{ folder: string; count: number } | undefined>()({
    id,
    run: id,
    destinations: z.array(
      z.strictObject({ name: z.string(), burst: z.string().optional(), section: z.string().optional() }),
    ),
  }),

  'mail.accounts': gives<{ accounts: Account[]; hasKeychain: boolean }>()({}),
  'mail.saveAccount': gives()({ account: accountSchema, secrets: secretsSchema }),
  'mail.testAccount': gives()({ id, account: accountSchema, secrets: secretsSchema }),
  'mail.removeAccount': gives()({ name: z.string() }),
  /** Puts the messages in the outbox and sends none. */
  'mail.prepare': gives<number>()({
    id,
    run: id,
    account: z.string(),
    composition: compositionSchema,
    section: z.string().optional(),
  }),
  'mail.draft': gives()({ id, run: id, composition: compositionSchema }),
  'outbox.list': gives<MailingSummary[]>()({}),
  'outbox.unsent': gives<number>()({}),
  'outbox.messages': gives<MessageSummary[]>()({ mailing }),
  'outbox.document': gives<{ id: string; bytes: number }>()({ mailing, number: z.int() }),
  /** Opens an attachment in the system's own program for it. */
  'outbox.open': gives()({ mailing, number: z.int() }),
  'outbox.send': gives()({ id, mailing }),
  'outbox.test': gives<string>()({ mailing, number: z.int() }),
  'outbox.requeue': gives()({ mailing, number: z.int() }),
  'outbox.remove': gives()({ mailing }),

  'jobs.list': gives<JobSummary[]>()({}),
  'jobs.describe': gives<JobDetail>()({ job: z.int() }),
  'jobs.submit': gives<{ id: number; isReused: boolean }>()({ subject, answers }),
  'jobs.act': gives()({ job: z.int(), action: z.enum(JOB_ACTIONS) }),
  /** As `run.start`, on the rows that the job kept. */
  'jobs.open': gives<RunResult>()({ id, job: z.int() }),
  /** The retention is the queue's, and is missing while that cannot be reached. */
  'jobs.settings': gives<{ settings: JobSettings; retention: Retention | undefined }>()({}),
  'jobs.configure': gives()({ settings: jobSettingsSchema, retention: retentionSchema.optional() }),
  'schedules.list': gives<ScheduleSummary[]>()({}),
  /** The next few. */
  'schedules.times': gives<string[]>()({ when: z.string(), zone: z.string() }),
  'schedules.chooseFolder': gives<string | undefined>()({}),
  'schedules.save': gives()({ schedule: scheduleFormSchema, isNew: z.boolean() }),
  'schedules.act': gives()({ name: z.string(), action: z.enum(SCHEDULE_ACTIONS) }),

  // The browser host has no dialogs of the system, so the page shows one.
  'picker.list': gives<Listing>()({ id, folder: z.string(), into: z.string().optional() }),
  'picker.answer': gives<'taken' | 'exists'>()({
    id,
    folder: z.string().optional(),
    name: z.string().optional(),
    replaces: z.boolean().optional(),
  }),
} as const;

export type CallName = keyof typeof CALLS;
export type InputOf<Name extends CallName> = z.infer<(typeof CALLS)[Name]['input']>;
export type OutputOf<Name extends CallName> = (typeof CALLS)[Name] extends Call<unknown, infer Output> ? Output : never;

export type Reply<T = unknown> =
  { readonly value: T } | { readonly problems: readonly Problem[] } | { readonly isCancelled: true };

export type StudioEvent =
  | { readonly kind: 'progress'; readonly id: string; readonly progress: Progress }
  | { readonly kind: 'command'; readonly id: string }
  | { readonly kind: 'open'; readonly file: string }
  | { readonly kind: 'fileChanged'; readonly file: string; readonly stamp: string | undefined }
  | { readonly kind: 'closeRequested' }
  /** The user has dropped a database or a data file. */
  | { readonly kind: 'source'; readonly file: string }
  | {
      readonly kind: 'pick';
      readonly id: string;
      readonly request: FileRequest;
      readonly folder: string;
      readonly name: string;
    };

/** What the preload script gives a window. The browser host's page builds the same from HTTP. */
export interface Bridge {
  call(name: string, input: unknown): Promise<Reply>;
  listen(listener: (event: StudioEvent) => void): void;
  /** Hands over a dropped file by its path, which only Electron knows. */
  drop?(file: unknown): void;
}
