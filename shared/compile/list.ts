import { fault, suggest, within, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { ColumnsPlan, LevelPlan, ListPlan, StartPlan, VariablePlan } from '../fill/plan.ts';
import type { ListData } from '../fill/scopes.ts';
import type { Environment } from '../formula/environment.ts';
import { memo } from '../memo.ts';
import type { Columns, Group, List } from '../model/blocks.ts';
import type { Computable } from '../model/fields.ts';
import { sourceOf } from '../model/visit.ts';
import { indexOfName, labelOf } from '../names.ts';
import { valueText } from '../values/value.ts';
import { compileBlocks } from './blocks.ts';
import { compileAs, compileFormula, compileNumber } from './formula.ts';
import { groupLabel } from './labels.ts';
import { enclosingLists } from './names.ts';
import { compileRows } from './rows.ts';
import type { Site } from './site.ts';
import { compileText } from './template.ts';
import { environmentFor } from './translations.ts';

export function compileStart(
  keys: { resetPageNumber: boolean; oddPage: boolean; firstPageNumber: Computable<number> },
  site: Site,
  place: Place,
): StartPlan {
  return {
    oddPage: keys.oddPage,
    firstPageNumber: keys.resetPageNumber
      ? compileNumber(keys.firstPageNumber, site, within(place, 'firstPageNumber'), 1, Infinity)
      : undefined,
  };
}

function checkGroupName({ name }: Group, at: number, list: List, site: Site): void {
  const reserved = ['page', 'report', ...Object.keys(site.unit.loaded.report.datasets)];
  if (indexOfName(reserved, name) >= 0)
    throw fault(
      `A group cannot be named "${name}": that names a dataset, the page or the report.`,
      `Call it "by${labelOf(name).replaceAll(' ', '')}", for example.`,
    );
  if (
    indexOfName(
      list.groups.slice(0, at).map((group) => group.name),
      name,
    ) >= 0
  )
    throw fault(`This list has two groups named "${name}".`, 'Rename one.');
}

function compileColumns(columns: Columns, site: Site, place: Place): ColumnsPlan {
  const { count, gap } = columns;
  const width = (site.width - gap * (count - 1)) / count;
  if (width <= 0)
    throw fault(
      `${count} columns with gaps of ${gap} mm do not fit across the page.`,
      'Use fewer columns or a smaller gap.',
    );
  const offsets = Array.from({ length: count }, (_, at) => (site.isMirrored ? count - 1 - at : at) * (width + gap));
  return { ...columns, width, offsets, start: compileNumber(columns.start, site, within(place, 'start'), 1, 10_000) };
}

function compileVariables({ variables, groups }: List, site: Site, place: Place): VariablePlan[] {
  const names = groups.map(({ name }) => name);
  return variables.map(({ start, step, reset }, at) => {
    const own = within(place, 'variables', at);
    const level = reset === undefined ? 0 : indexOfName(names, reset) + 1;
    if (reset !== undefined && !level)
      throw fault(`This list has no group "${reset}".`, suggest(reset, names) ?? 'Leave "reset" out.', {
        place: within(own, 'reset'),
      });
    return {
      level,
      start: compileFormula(start, site, within(own, 'start')),
      step: compileFormula(step, site, within(own, 'step')),
    };
  });
}

function compileLanguage(formula: string, site: Site, place: Place): (context: Context) => Environment {
  const { report } = site.unit.loaded;
  const base = site.compilation.environment;
  const environmentOf = memo((tag: string) => (tag ? environmentFor(report, tag, base) : base));
  const own = compileAs((value) => environmentOf(valueText(value).trim()), formula, site, place);
  return (context) => {
    const { formats, translate } = own(context);
    return formats === context.environment.formats
      ? context.environment
      : { ...context.environment, formats, translate };
  };
}

export function compileList(list: List, outer: Site, place: Place): ListPlan {
  const { compilation, unit } = outer;
  const data = unit.outline.get(list) as ListData;
  const attempt = <T>(step: () => T): T | undefined => compilation.attempt(place, step);
  const base: Site = { ...outer, list: data, scope: data.scopes.at(-1)!, repeats: false };
  if (!outer.includedAt) compilation.sites.set(sourceOf(place.path!), base);
  const { rows, source } = attempt(() => compileRows(list, { ...base, unread: data }, place)) ?? { rows: () => [] };
  const columns = list.columns && attempt(() => compileColumns(list.columns!, outer, within(place, 'columns')));
  const inColumn = { ...base, width: columns?.width ?? outer.width };
  const owners = [list, ...list.groups].map((owner, level) => ({
    owner,
    level,
    at: level ? within(place, 'groups', level - 1) : place,
    label: level ? groupLabel(data.scopes[level]!.name) : labelOf(data.name),
  }));

  const headers = owners.map(({ owner, level, at, label }) =>
    compileBlocks(
      owner.header,
      {
        ...((level && columns?.order !== 'across') || (!level && columns?.headerInEach) ? inColumn : base),
        scope: data.scopes[level]!,
        label: `${label} header`,
        repeats: owner.repeatHeader,
      },
      within(at, 'header'),
    ),
  );
  const detail = compileBlocks(
    list.detail,
    { ...inColumn, label: `${labelOf(data.name)} row` },
    within(place, 'detail'),
  );
  const footers = owners
    .toReversed()
    .map(({ owner, level, at, label }) =>
      compileBlocks(
        owner.footer,
        {
          ...(level && columns?.order !== 'across' ? inColumn : base),
          scope: data.scopes[level]!,
          closed: [...outer.closed, data.scopes[level]!],
          label: `${label} footer`,
        },
        within(at, 'footer'),
      ),
    )
    .reverse();
  const empty = compileBlocks(
    list.empty,
    { ...base, scope: data.scopes[0]!, closed: [...outer.closed, ...data.scopes] },
    within(place, 'empty'),
  );

  const levels = owners.map(({ owner, level, at, label }): LevelPlan => {
    const plan = {
      scope: data.scopes[level]!,
      place: at,
      label: label.toLowerCase(),
      header: headers[level]!,
      footer: footers[level]!,
      repeatHeader: owner.repeatHeader,
    };
    if (!('by' in owner)) return plan;
    const site = { ...base, scope: plan.scope };
    compilation.attempt(within(at, 'name'), () => checkGroupName(owner, level - 1, list, site));
    const by =
      attempt(() => compileFormula(owner.by, { ...site, beforeTotals: 'a group', unread: data }, within(at, 'by'))) ??
      (() => null);
    const marksItself = !enclosingLists(outer).length && outer.part === 'body' && source !== undefined;
    return {
      ...plan,
      by,
      keepTogether: owner.keepTogether,
      checksOrder: true,
      start:
        owner.newPage || owner.oddPage || owner.resetPageNumber
          ? attempt(() => compileStart(owner, site, at))
          : undefined,
      bookmark:
        owner.bookmark === undefined
          ? marksItself
            ? (context) => valueText(by(context))
            : undefined
          : attempt(() => compileText(owner.bookmark!, site, within(at, 'bookmark'))),
    };
  });
  const variables = attempt(() => compileVariables(list, { ...base, feedsTotals: true }, place)) ?? [];
  const environment =
    list.locale === undefined
      ? undefined
      : attempt(() =>
          compileLanguage(list.locale!, { ...base, beforeTotals: 'the choice of a language' }, within(place, 'locale')),
        );
  // Its rows decide the language of the page header and footer too.
  data.isTracked ||= environment !== undefined;
  compilation.finished.add(data);
  const { leastRowsAtFoot, leastRowsAtHead, mostRowsPerPage } = list;
  return {
    kind: 'list',
    data,
    source,
    levels,
    detail,
    empty,
    variables,
    columns: outer.compilation.form === 'pages' ? columns : undefined,
    environment,
    leastRowsAtFoot,
    leastRowsAtHead,
    mostRowsPerPage,
    rows,
  };
}
