import { z } from 'zod';
import type { Progress } from '../ipc/shapes.ts';
import { destinationSchema } from '../model/delivery.ts';
import type { Answers } from '../parameters/form.ts';

export type JobState = 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
export const JOB_ACTIONS = ['cancel', 'retry', 'pin', 'unpin', 'remove'] as const;
export const SCHEDULE_ACTIONS = ['pause', 'resume', 'run', 'remove'] as const;
export const MISSED_RULES = ['once', 'skip', 'all'] as const;

/** Times are ISO instants. */
export interface JobSummary {
  readonly id: number;
  readonly state: JobState;
  readonly title: string;
  readonly schedule: string | null;
  readonly created: string;
  readonly ended: string | null;
  readonly progress: Progress;
  readonly bytes: number;
  readonly isPinned: boolean;
  /** It has its rows, so it can be reopened. */
  readonly isKept: boolean;
  readonly problem: string | null;
}

export interface JobDetail extends JobSummary {
  readonly file: string | undefined;
  readonly answers: Answers;
  readonly log: readonly { readonly at: string; readonly text: string }[];
}

export const retentionSchema = z.strictObject({
  days: z.number().min(0).default(90),
  megabytes: z.number().min(0).default(2000),
});
export type Retention = z.infer<typeof retentionSchema>;

/** How the studio runs its jobs. */
export const jobSettingsSchema = z.object({
  /** The name of the saved PostgreSQL server that holds a shared queue. */
  queue: z.string().optional(),
  concurrency: z.int().min(1).max(64).default(2),
  reuseMinutes: z.number().min(0).default(0),
});
export type JobSettings = z.infer<typeof jobSettingsSchema>;

const timingSchema = z.strictObject({
  /** Plain words, or a cron pattern. */
  when: z.string(),
  zone: z.string(),
  /** What becomes of runs whose time passed while nothing ran. */
  missed: z.enum(MISSED_RULES).default('once'),
});
export type Timing = z.infer<typeof timingSchema>;

/** What a window may say of a schedule. */
export const scheduleFormSchema = timingSchema.extend({
  name: z.string().trim().min(1),
  file: z.string(),
  answers: z.record(z.string(), z.array(z.string()).readonly()),
  formulas: z.record(z.string(), z.string()),
  destinations: z.array(destinationSchema),
  folder: z.string().optional(),
  account: z.string().optional(),
  skipsEmpty: z.boolean(),
  retries: z.int().min(0).max(20),
});
export type ScheduleForm = z.infer<typeof scheduleFormSchema>;

export interface ScheduleSummary extends ScheduleForm {
  /** Null while it is paused, or when its pattern has no further time. */
  readonly next: string | null;
}
