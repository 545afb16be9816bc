import { compileReport, type Compiled } from '../../shared/compile/report.ts';
import { fill, type Filling } from '../../shared/fill/fill.ts';
import type { Plan } from '../../shared/fill/plan.ts';
import type { PaperRun } from '../../shared/ipc/shapes.ts';
import { notePaper } from '../../shared/page/papers.ts';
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
  { loaded, environment, shelf, recording }: Session,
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
    filling: { parameters, environment, shelf, open: recording?.open, breathe: (rows) => pace.breathe(rows) },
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
  readonly onPage?: (page: Page) => void;
}

export interface Written {
  readonly pages: number;
  readonly papers: readonly PaperRun[];
}

export async function writePdf(
  document: Document,
  output: Output,
  { password, onPage }: PdfSettings = {},
): Promise<Written> {
  const { report, filling } = document;
  const { translate, formats } = filling.environment;
  const writer = new PdfWriter(output, {
    title: report.title && translate(report.title),
    author: report.author,
    subject: report.description,
    language: formats.locale.tag,
    password,
  });
  const papers: PaperRun[] = [];
  const breathe = async (rows: number): Promise<void> => {
    await output.drain?.();
    await filling.breathe(rows);
  };
  await layOut({ ...document, filling: { ...filling, breathe } }, (page) => {
    onPage?.(page);
    notePaper(papers, page);
    writer.add(page);
  });
  writer.end();
  await output.drain?.();
  return { papers, pages: papers.reduce((sum, { count }) => sum + count, 0) };
}
