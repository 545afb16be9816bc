import { compileReport, type Compiled, type Purpose } from '../../shared/compile/report.ts';
import { parseRanges } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import { fill, type Filling } from '../../shared/fill/fill.ts';
import type { Plan } from '../../shared/fill/plan.ts';
import type { PaperRun } from '../../shared/ipc/shapes.ts';
import type { Report } from '../../shared/model/report.ts';
import type { OutputForm } from '../../shared/output/formats.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { Paginator } from '../../shared/paginate/paginator.ts';
import { resolveParameters, type Answers } from '../../shared/parameters/form.ts';
import { Pace } from './pace.ts';
import { Session } from './session.ts';

/** All that is needed to make one document. */
export interface Document {
  readonly report: Report;
  readonly plan: Plan;
  readonly filling: Filling;
  readonly pace: Pace;
  /** Refuses a file that the report reads. */
  readonly checkTarget: (file: string) => void;
  /** Hears of each page as it is finished. */
  readonly onPage?: (page: Page) => void;
}

export interface Prepared extends Document, Compiled {
  /** The same run, compiled for another kind of output. */
  inForm(form: OutputForm): Promise<Prepared>;
}

export async function prepare(
  session: Session,
  answers: Answers,
  pace: Pace,
  purpose: Purpose = {},
  watching: Pick<Document, 'onPage'> & Pick<Filling, 'observer'> = {},
): Promise<Prepared> {
  const { loaded, environment, shelf } = session;
  const compiled = await compileReport(loaded, environment, purpose);
  const parameters = await resolveParameters(loaded, answers, environment);
  const prepared: Prepared = {
    ...compiled,
    report: loaded.report,
    pace,
    checkTarget: session.checkTarget,
    onPage: watching.onPage,
    filling: {
      parameters,
      environment,
      shelf,
      observer: watching.observer,
      breathe: (rows) => pace.breathe(rows),
    },
    inForm: async (form) =>
      form === compiled.compilation.form
        ? prepared
        : { ...prepared, ...(await compileReport(loaded, environment, { form })) },
  };
  return prepared;
}

export async function layOut(
  { plan, filling, pace, onPage: watch }: Document,
  onPage: (page: Page) => void,
): Promise<void> {
  await fill(
    plan,
    filling,
    new Paginator(plan, (page) => {
      pace.pages++;
      watch?.(page);
      onPage(page);
    }),
  );
}

/** Has the run wait for a step between its batches of rows, so that a slow writer holds it back. */
export function heldBack(document: Document, step: () => Promise<void> | undefined): Document {
  const { filling } = document;
  const breathe = async (rows: number): Promise<void> => {
    await step();
    await filling.breathe(rows);
  };
  return { ...document, filling: { ...filling, breathe } };
}

/** Lays out all pages, and passes on those in the ranges. */
export async function layOutPages(
  document: Document,
  pages: string | undefined,
  onPage: (page: Page) => void,
): Promise<Written> {
  const [ranges, papers] = [parseRanges(pages ?? ''), [] as PaperRun[]];
  let [number, count] = [0, 0];
  await layOut(document, (page) => {
    number++;
    if (!ranges.some(([first, last]) => number >= first && number <= last)) return;
    count++;
    notePaper(papers, page);
    onPage(page);
  });
  if (!count)
    throw fault(
      `The document has ${number} ${number === 1 ? 'page' : 'pages'}, and none of them is in ${pages}.`,
      'Choose other pages.',
    );
  return { papers, pages: count };
}

export interface Written {
  /** 0 for a format that has none. */
  readonly pages: number;
  readonly papers: readonly PaperRun[];
}

function notePaper(papers: PaperRun[], { width, height }: Page): void {
  const last = papers.at(-1);
  if (last?.width === width && last.height === height) papers[papers.length - 1] = { ...last, count: last.count + 1 };
  else papers.push({ width, height, count: 1 });
}
