import { mkdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { withLinked } from '../../shared/compile/report.ts';
import type { Problem } from '../../shared/fault.ts';
import type { FormView, RunResult } from '../../shared/ipc/shapes.ts';
import { allElements, outerGroups } from '../../shared/model/visit.ts';
import { indexOfName } from '../../shared/names.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { fillForm, type Answers } from '../../shared/parameters/form.ts';
import { writeAtomically } from '../files/output.ts';
import { writePdf } from '../output/pdf/write.ts';
import { prepare } from '../run/document.ts';
import type { Pace } from '../run/pace.ts';
import { Session, type SessionOptions } from '../run/session.ts';
import { FirstPages } from './first-pages.ts';

export interface RunRequest {
  readonly options: SessionOptions;
  readonly answers: Answers;
}

/** Answers that were remembered may name parameters that the report has since lost. */
export function current(answers: Answers, { loaded }: Session): Answers {
  const names = loaded.report.parameters.map(({ name }) => name);
  return Object.fromEntries(Object.entries(answers).filter(([name]) => indexOfName(names, name) >= 0));
}

export function form({ options, answers }: RunRequest): Promise<FormView> {
  return Session.with(options, async ({ loaded, environment }) => {
    const { title, description } = loaded.report;
    return { title, description, fields: (await fillForm(loaded, answers, environment)).fields };
  });
}

export function preview(
  { options, answers, folder }: RunRequest & { readonly folder: string },
  pace: Pace,
): Promise<{ pdf: string; result: RunResult }> {
  const warnings: Problem[] = [];
  const explanations: string[] = [];

  const pdf = path.join(folder, 'preview.pdf');
  mkdirSync(folder, { recursive: true });
  const firstPages = new FirstPages(pace);
  const onPage = (page: Page): void => {
    explanations.push(page.explanation);
    firstPages.add(page);
  };
  return Session.with(
    { ...options, recording: folder, onWarning: (warning) => warnings.push(warning) },
    async (session) => {
      const document = await prepare(session, current(answers, session), pace, { drillsDown: true }, { onPage });
      const { pages, papers } = await writeAtomically(pdf, (output) => writePdf(document, output));
      const { report } = session.loaded;
      const groups = outerGroups(report);
      const { title, mail, distribution } = report;
      return {
        pdf,
        result: {
          pages,
          rows: pace.rows,
          bytes: statSync(pdf).size,
          warnings,
          explanations,
          papers,
          groups: groups.map(({ name }) => name),
          drillsDown: withLinked(session.loaded).some((each) =>
            allElements(each.report).some(({ node }) => node.drill),
          ),
          groupKeys: groups.map(({ by }) => by),
          title,
          mail,
          distribution,
        },
      };
    },
  ).finally(() => firstPages.stop());
}
