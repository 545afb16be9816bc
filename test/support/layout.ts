import { prepare, layOut } from '../../electron/run/document.ts';
import { Pace } from '../../electron/run/pace.ts';
import { Session } from '../../electron/run/session.ts';
import { describeProblem } from '../../shared/fault.ts';
import { validateReport } from '../../shared/model/validate.ts';

/** Every primitive of a page, at its place on the paper, with late text worked out. */
export function primitivesOf(page) {
  const flat = (primitives, dx, dy) =>
    primitives.flatMap((primitive) => {
      const placed = { ...primitive, x: primitive.x + dx, y: primitive.y + dy };
      return primitive.kind === 'late'
        ? flat(primitive.draw(), placed.x, placed.y)
        : primitive.kind === 'cluster'
          ? [placed, ...flat(primitive.children, placed.x, placed.y)]
          : [placed];
    });
  return page.layers.flatMap(({ primitives, x, y }) => flat(primitives, x, y));
}

export const textsOf = (page) => primitivesOf(page).filter(({ kind }) => kind === 'text');

/** A page as its lines from the top. Texts side by side have a bar between them. */
function linesOf(page) {
  const lines = new Map();
  for (const run of textsOf(page).sort((a, b) => Math.round((a.y - b.y) * 10) || a.x - b.x)) {
    const key = Math.round(run.y * 10);
    lines.set(key, [...(lines.get(key) ?? []), run]);
  }
  return [...lines.values()].map((runs) =>
    runs.map((run, at) => (at && run.x - runs[at - 1].x - runs[at - 1].width > 0.01 ? ' | ' : '') + run.text).join(''),
  );
}

/** Lays a report out in this process. */
export async function lay(definition, { answers = {}, workspace, ...options } = {}) {
  const pages = [];
  const warnings = [];
  const settings = {
    report: validateReport(definition),
    file: workspace?.path('test.report.json'),
    onWarning: (problem) => warnings.push(describeProblem(problem)),
    ...options,
  };
  return Session.with(settings, async (session) => {
    await layOut(await prepare(session, answers, new Pace()), (page) => pages.push(page));
    return { pages, warnings, lines: pages.map(linesOf), texts: pages.flatMap(textsOf) };
  });
}

export const printed = async (definition, options) => (await lay(definition, options)).lines;

/** The pages in one readable string each. */
export const snapshot = async (definition, options) =>
  (await printed(definition, options)).map((lines) => lines.join(', '));
