import { createStore, type StoreApi } from 'zustand';
import { problemsOf, type Problem } from '../../shared/fault.ts';
import type { Subject } from '../../shared/ipc/contract.ts';
import type { FormView, Progress, RunResult } from '../../shared/ipc/shapes.ts';
import type { JobSummary } from '../../shared/jobs/shapes.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { showHome } from '../app/store.ts';
import { Cancelled, call, listen, newId } from '../parts/bridge.ts';
import { announce, complain } from '../parts/notices.ts';
import { fileName } from '../parts/words.ts';
import type { Viewer } from './viewer.ts';

export interface PreviewState {
  readonly subject: Subject;
  readonly isExample?: boolean;
  /** Set when it shows a job from the history, in place of the subject. */
  readonly job?: JobSummary;
  /** The tab of the designer that it was run from. */
  readonly designId?: string;
  /** The designer's, when it was last run from there. */
  readonly sampleAnswers?: Answers;
  readonly form?: FormView;
  readonly answers: Answers;
  readonly hasTried: boolean;
  readonly running?: { readonly id: string; readonly progress?: Progress };
  /** Of the run that is under way. They stay until its document has been drawn. */
  readonly firstPages?: Progress['firstPages'];
  /** The one of them that was being read. */
  readonly opensAt?: number;
  readonly run?: RunResult & { readonly id: string };
  readonly problems: readonly Problem[];
  readonly viewer?: Viewer;
  readonly explains: boolean;
  readonly isSearching: boolean;
  readonly panel?: 'warnings' | 'print' | 'mail' | 'export' | 'files' | 'distribution';
}

export type Preview = StoreApi<PreviewState>;

export function createPreview(subject: Subject, options: Partial<PreviewState>): Preview {
  return createStore<PreviewState>(() => ({
    subject,
    hasTried: false,
    problems: [],
    explains: false,
    isSearching: false,
    ...options,
    answers: options.answers ?? {},
  }));
}

export function previewTitle({ form, subject }: PreviewState): string {
  return form?.title || subject.report?.title || (subject.file ? fileName(subject.file) : 'Preview');
}

function fail(preview: Preview, error: unknown): void {
  if (!(error instanceof Cancelled)) preview.setState({ problems: problemsOf(error) });
}

/** Has the form checked against the answers. Undefined if that failed, or if they have changed meanwhile. */
async function refill(preview: Preview): Promise<FormView | undefined> {
  const { subject, answers, job } = preview.getState();
  try {
    const form = job
      ? { title: `${job.title} (job ${job.id})`, description: undefined, fields: [] }
      : await call('form.fill', { subject, answers });
    if (preview.getState().answers !== answers) return undefined;
    preview.setState({ form });
    return form;
  } catch (error) {
    return void fail(preview, error);
  }
}

export async function loadPreview(preview: Preview, runsAtOnce: boolean): Promise<void> {
  const { subject } = preview.getState();
  preview.setState({ problems: [] });
  if (subject.file && !runsAtOnce)
    preview.setState({ answers: await call('form.recall', { file: subject.file }).catch(() => ({})) });
  const form = await refill(preview);
  if (form && (!form.fields.length || (runsAtOnce && !form.fields.some(({ error }) => error)))) await start(preview);
}

const TYPING_PAUSE_MS = 250;
let typing: ReturnType<typeof setTimeout> | undefined;

export function setAnswers(preview: Preview, answers: Answers): void {
  preview.setState({ answers });
  clearTimeout(typing);
  typing = setTimeout(() => void refill(preview), TYPING_PAUSE_MS);
}

/** Says whether the answers will do. If not, the form shows why. */
async function accepts(preview: Preview): Promise<boolean> {
  clearTimeout(typing);
  preview.setState({ hasTried: true, problems: [] });
  const form = await refill(preview);
  return form !== undefined && !form.fields.some(({ error }) => error);
}

export async function runPreview(preview: Preview, refreshes = false): Promise<void> {
  if (await accepts(preview)) await start(preview, refreshes);
}

export async function submitPreview(preview: Preview): Promise<void> {
  if (!(await accepts(preview))) return;
  const { subject, answers } = preview.getState();
  const { id, isReused } = await call('jobs.submit', { subject, answers });
  cancelRun(preview);
  if (isReused) announce(`Job ${id} was the same, so it is reused.`);
  showHome('Jobs');
}

async function start(preview: Preview, refreshes = false): Promise<void> {
  cancelRun(preview);
  const { subject, answers, job } = preview.getState();
  const id = newId();
  preview.setState({ running: { id }, problems: [], firstPages: undefined, opensAt: undefined });
  const stopListening = listen((event) => {
    const { running, firstPages } = preview.getState();
    if (event.kind !== 'progress' || running?.id !== event.id) return;
    const { progress } = event;
    preview.setState({ running: { id, progress }, firstPages: progress.firstPages ?? firstPages });
  });
  try {
    const result = await (job
      ? call('jobs.open', { id, job: job.id })
      : call('run.start', { id, subject, answers, refreshes }));
    const earlier = preview.getState().run;
    preview.setState({ run: { ...result, id } });
    if (earlier) await call('run.close', { id: earlier.id });
  } catch (error) {
    fail(preview, error);
  } finally {
    stopListening();
    if (preview.getState().running?.id === id) {
      const { run, firstPages } = preview.getState();
      preview.setState({ running: undefined, firstPages: run?.id === id ? firstPages : undefined });
    }
  }
}

export function cancelRun(preview: Preview): void {
  const { running } = preview.getState();
  if (running) call('task.cancel', { id: running.id }).catch(complain);
}

export function closePreview(preview: Preview): void {
  const { run } = preview.getState();
  cancelRun(preview);
  if (run) call('run.close', { id: run.id }).catch(complain);
}
