import { loadPainters } from '../elements/painters.ts';
import { fault, throwIfAny, within, type Place } from '../fault.ts';
import type { Plan, SectionPlan } from '../fill/plan.ts';
import { descendants } from '../fill/scopes.ts';
import type { Environment } from '../formula/environment.ts';
import { pageSchema, paperOf } from '../model/page.ts';
import { SECTION_PARTS, type Section, type SectionPart } from '../model/report.ts';
import { allElements } from '../model/visit.ts';
import { indexOfName, labelOf } from '../names.ts';
import { compileBlocks } from './blocks.ts';
import { compileCondition } from './formula.ts';
import { checkStyleSheets, unitPlan } from './include.ts';
import { compileStart } from './list.ts';
import type { LoadedReport } from './loaded.ts';
import { addUnit, outlineBlocks } from './outline.ts';
import { Compilation, type Site } from './site.ts';

export interface Compiled {
  readonly plan: Plan;
  readonly compilation: Compilation;
  /** Outside all sections: where the templates of a file name or a mail stand. */
  readonly site: Site;
}

export type Purpose = Partial<Pick<Compilation, 'drillsDown' | 'form'>>;

export function withLinked(loaded: LoadedReport): LoadedReport[] {
  return [loaded, ...[...loaded.linked.values()].flatMap((linked) => ('report' in linked ? withLinked(linked) : []))];
}

function outlineSection(section: Section, top: Site): Site {
  const { compilation, unit, scope } = top;
  const listsOf = (part: SectionPart): Site['bodyLists'] => {
    const before = compilation.lists.length;
    outlineBlocks(compilation, unit, section[part], scope);
    return compilation.lists.slice(before).filter((list) => !list.isReport);
  };
  for (const part of SECTION_PARTS) if (part !== 'body') for (const list of listsOf(part)) list.isFurniture = true;
  return { ...top, bodyLists: listsOf('body') };
}

function compileSection(section: Section, index: number, site: Site, place: Place): SectionPlan {
  const paper = paperOf(section.page);
  const attempt = <T>(step: () => T): T | undefined => site.compilation.attempt(place, step);
  if (paper.innerWidth <= 0)
    site.compilation.problems.push({
      message: 'The margins leave no room across the page.',
      cure: 'Make them smaller.',
      place: within(place, 'page', 'margin'),
    });
  const when =
    section.when === undefined
      ? undefined
      : attempt(() => compileCondition(section.when!, site, within(place, 'when')));
  const parts = SECTION_PARTS.map((part) => {
    const width = part === 'background' || part === 'overlay' ? paper.width : paper.innerWidth;
    return [
      part,
      compileBlocks(
        section[part],
        { ...site, part, width, label: part === 'body' ? 'A band of the body' : labelOf(part) },
        within(place, part),
      ),
    ];
  });
  const start = attempt(() =>
    compileStart({ ...section, resetPageNumber: section.resetPageNumber || !index }, site, place),
  );
  return {
    kind: 'section',
    place,
    when,
    paper,
    start: start ?? { oddPage: false, firstPageNumber: undefined },
    parts: Object.fromEntries(parts),
  };
}

function checkParameters({ report, file }: LoadedReport): void {
  const names = report.parameters.map(({ name }) => name);
  const twice = names.findIndex((name, at) => indexOfName(names.slice(0, at), name) >= 0);
  if (twice >= 0)
    throw fault(`There are two parameters named "${names[twice]}".`, 'Rename one.', {
      place: { file, path: ['parameters', twice, 'name'] },
    });
}

/** Compiles as much as it can. What is at fault is left out, and listed in `compilation.problems`. */
export async function compileLeniently(
  loaded: LoadedReport,
  environment: Environment,
  { drillsDown = false, form = 'pages' }: Purpose = {},
): Promise<Compiled> {
  const { report, file } = loaded;
  const kinds = withLinked(loaded).flatMap((each) => allElements(each.report).map(({ node }) => node.kind));
  const compilation = new Compilation(environment, await loadPainters(new Set(kinds)));
  compilation.drillsDown = drillsDown;
  compilation.form = form;
  const unit = addUnit(compilation, loaded);
  const firstPaper = paperOf(report.sections[0]?.page ?? pageSchema.parse({}));
  const top: Site = {
    compilation,
    unit,
    list: unit.list,
    scope: unit.list.scopes[0]!,
    closed: [],
    part: 'body',
    bodyLists: [],
    pageConditions: [],
    width: firstPaper.innerWidth,
    isMirrored: report.direction === 'rtl',
    label: 'A band',
  };
  compilation.attempt({ file }, () => checkParameters(loaded));
  compilation.attempt({ file }, () => checkStyleSheets(unit));
  const sites = report.sections.map((section) => outlineSection(section, top));
  const sections = report.sections.map((section, at) =>
    compileSection(section, at, sites[at]!, { file, path: ['sections', at], id: section.id }),
  );
  const { lists, placed, contents } = compilation;
  const plan: Plan = {
    // Read afresh, since templates that are compiled later may add look-ups.
    get root() {
      return unitPlan(unit, sections, (_, { parameters }) => [[parameters]]);
    },
    lists,
    placed,
    contents,
    firstPaper,
    readsAnchors: compilation.readsAnchors,
  };
  return {
    plan,
    compilation,
    site: {
      ...top,
      bodyLists: descendants(unit.list).filter((list) => sites.some(({ bodyLists }) => bodyLists.includes(list))),
    },
  };
}

export async function compileReport(
  loaded: LoadedReport,
  environment: Environment,
  purpose?: Purpose,
): Promise<Compiled> {
  const compiled = await compileLeniently(loaded, environment, purpose);
  throwIfAny([...new Map(compiled.compilation.problems.map((problem) => [JSON.stringify(problem), problem])).values()]);
  return compiled;
}
