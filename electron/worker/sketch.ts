import { compileLeniently, type Compiled } from '../../shared/compile/report.ts';
import { sharedStyles } from '../../shared/compile/style.ts';
import { Sketcher } from '../../shared/design/sketcher.ts';
import { Fault, type Problem } from '../../shared/fault.ts';
import { fill, type Filling } from '../../shared/fill/fill.ts';
import type { ColumnProfile } from '../../shared/generate/profile.ts';
import type { Probe } from '../../shared/ipc/contract.ts';
import type { Sketch } from '../../shared/ipc/shapes.ts';
import type { Page } from '../../shared/page/primitives.ts';
import { Paginator } from '../../shared/paginate/paginator.ts';
import type { Row } from '../../shared/values/value.ts';
import { Session, type SessionOptions } from '../run/session.ts';
import { Drawing } from './drawing.ts';
import type { RunRequest } from './preview.ts';
import { Sampler, sampleParameters } from './sampler.ts';

interface SketchRequest extends RunRequest {
  readonly showsFormulas: boolean;
  readonly refreshes?: boolean;
  readonly probe?: Probe;
}

const SHOWN_PAGES = 6;
/** Past this many pages the sample's lists end early, so that an edit is answered at once. */
const LAID_PAGES = 24;
const SMALL_BATCH = 10;

function fillingOf(
  { environment, shelf }: Session,
  parameters: Row,
  sampler: Sampler,
  pages: readonly Page[],
  most: number,
): Filling {
  return {
    parameters,
    environment,
    shelf,
    breathe() {},
    async *open(source, values) {
      const { rows } = await sampler.rows(source, values);
      for (let at = 0; at < rows.length; at += SMALL_BATCH) {
        if (at && pages.length >= most) return void (sampler.isPartial = true);
        yield rows.slice(at, at + SMALL_BATCH);
      }
    },
  };
}

/** Returns the faults that stopped it. */
async function layOutSample({ plan }: Compiled, filling: Filling, pages: Page[]): Promise<readonly Problem[]> {
  try {
    await fill(plan, filling, new Paginator(plan, (page) => pages.push(page)));
    return [];
  } catch (error) {
    if (error instanceof Fault) return error.problems;
    throw error;
  }
}

export function sketch({ options, answers, showsFormulas, refreshes = false, probe }: SketchRequest): Promise<Sketch> {
  const warnings: Problem[] = [];
  return Session.with(
    { ...options, refreshes, toleratesUnreachable: true, onWarning: (warning) => warnings.push(warning) },
    async (session) => {
      const { loaded, environment } = session;
      const parameters = await sampleParameters(session, answers);
      const sampler = new Sampler(session, parameters, refreshes);
      const compiled = await compileLeniently(loaded, environment);
      const sketcher = new Sketcher(compiled, probe);
      const pages: Page[] = [];
      const filling = fillingOf(session, parameters, sampler, pages, LAID_PAGES);
      const stops = await layOutSample(compiled, filling, pages);
      const { isPartial } = sampler;
      const columns: Record<string, readonly ColumnProfile[]> = {};
      for (const name of loaded.sources.keys())
        columns[name] = await sampler.dataset(name).then(
          (found) => found.columns,
          () => [],
        );

      const drawing = new Drawing();
      const unused = [...loaded.sources.values()].flatMap((source) => (source instanceof Fault ? source.problems : []));
      const shown = probe ? [] : pages.slice(0, SHOWN_PAGES).map((page) => drawing.page(page));
      const noted = [...warnings];
      return {
        drawn: probe ? {} : sketcher.draw(filling, pages, showsFormulas, drawing),
        probed: probe && sketcher.probe(filling),
        pages: shown,
        isPartial: isPartial || pages.length > SHOWN_PAGES,
        columns,
        warnings: noted,
        errors: [
          ...new Map(
            [...compiled.compilation.problems, ...unused, ...stops].map((problem) => [
              JSON.stringify(problem),
              problem,
            ]),
          ).values(),
        ],
        styles: sharedStyles(compiled.site.unit),
        includes: Object.fromEntries(
          [...compiled.site.unit.loaded.linked].map(([file, linked]) => [
            file,
            'report' in linked ? linked.report.parameters.map(({ name }) => name) : [],
          ]),
        ),
        faces: drawing.faces,
      };
    },
  );
}

export function thumbnail(options: SessionOptions): Promise<Pick<Sketch, 'pages' | 'faces'>> {
  return Session.with({ ...options, toleratesUnreachable: true }, async (session) => {
    const parameters = await sampleParameters(session, {});
    const pages: Page[] = [];
    await layOutSample(
      await compileLeniently(session.loaded, session.environment),
      fillingOf(session, parameters, new Sampler(session, parameters, true), pages, 1),
      pages,
    );
    const drawing = new Drawing();
    return { pages: pages.slice(0, 1).map((page) => ({ ...drawing.page(page), targets: [] })), faces: drawing.faces };
  });
}
