import { compileReport, type Compiled } from '../../shared/compile/report.ts';
import { fill, type Filling } from '../../shared/fill/fill.ts';
import type { Plan } from '../../shared/fill/plan.ts';
import type { Report } from '../../shared/model/report.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { Paginator } from '../../shared/paginate/paginator.ts';
import { resolveParameters, type Answers } from '../../shared/parameters/form.ts';
import type { Output } from '../files/output.ts';
import { PdfWriter } from '../output/pdf/writer.ts';
import type { Pace } from './pace.ts';
import type { Session } from './session.ts';

/** All that is needed to make one document. */
export interface Document {
  readonly report: Report;
  readonly plan: Plan;
  readonly filling: Filling;
  readonly pace: Pace;
}

export interface Prepared extends Document, Compiled {}

export async function prepare(
  { loaded, environment, shelf }: Session,
  answers: Answers,
  pace: Pace,
  drillsDown = false,
): Promise<Prepared> {
  const compiled = await compileReport(loaded, environment, drillsDown);
  const parameters = await resolveParameters(loaded, answers, environment);
  return {
    ...compiled,
    report: loaded.report,
    pace,
    filling: { parameters, environment, shelf, breathe: (rows) => pace.breathe(rows) },
  };
}

export async function layOut({ plan, filling, pace }: Document, onPage: (page: Page) => void): Promise<void> {
  await fill(
    plan,
    filling,
    new Paginator(plan, (page) => {
      pace.pages++;
      onPage(page);
    }),
  );
}

export interface PdfSettings {
  readonly password?: string;
  /** Sees each page, and returns what to write in its place. */
  readonly onPage?: (page: Page) => Page | undefined;
}

/** Writes documents one after the other into one PDF, as numbered copies need. */
export async function writePdf(
  documents: readonly Document[],
  output: Output,
  { password, onPage = (page) => page }: PdfSettings = {},
): Promise<void> {
  const {
    report,
    filling: { environment },
  } = documents[0]!;
  const title = report.title && environment.translate(report.title);
  const writer = new PdfWriter(output, {
    title,
    author: report.author,
    subject: report.description,
    language: environment.formats.locale.tag,
    password,
  });
  for (const document of documents) {
    const breathe = async (rows: number): Promise<void> => {
      await output.drain?.();
      await document.filling.breathe(rows);
    };
    await layOut({ ...document, filling: { ...document.filling, breathe } }, (page) => {
      const shown = onPage(page);
      if (shown) writer.add(shown);
    });
  }
  writer.end();
  await output.drain?.();
}
