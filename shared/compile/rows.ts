import { fault, locate, suggest, within, type Place } from '../fault.ts';
import { NO_ROW, type Context } from '../fill/context.ts';
import type { Formula, ListPlan, RowSource, Supply } from '../fill/plan.ts';
import { ancestry, type ListData } from '../fill/scopes.ts';
import { firstRows, inBatches, lastRows, mapBatches, sortRows } from '../fill/stages.ts';
import type { Batches } from '../fill/tape.ts';
import { parseFormula } from '../formula/parse.ts';
import { nodesOf } from '../formula/syntax.ts';
import type { List, SortKey } from '../model/blocks.ts';
import type { Dataset } from '../model/data.ts';
import { indexOfName, sameName } from '../names.ts';
import { orderValues, type CompareText, type Row } from '../values/value.ts';
import { compileCondition, compileFormula, compileNumber } from './formula.ts';
import { compileGroupChoice } from './group-choice.ts';
import { findColumns, findParameter, takesSeveral } from './names.ts';
import { requireDataset } from './outline.ts';
import type { Site } from './site.ts';

/** A step between a source and a list. It has a context of its own, since it runs ahead of the list. */
export type Stage = (batches: Batches, context: Context, supply: Supply) => Batches;

export function standOn(context: Context, { index }: ListData, row: Row): Context {
  context.positions[index] = { ...NO_ROW, row };
  return context;
}

function compileBind(bind: RowSource['binds'][number], site: Site): Formula {
  const { name, qualifier } = bind;
  const lists = ancestry(site.list.parent).filter((list) => !list.isReport);
  const [column] = findColumns(lists, bind);
  const parameter = qualifier === undefined ? findParameter(site.unit, name) : undefined;
  if (parameter && column?.list.columns)
    throw fault(
      `:${name} is both a parameter and a column of "${column.list.name}".`,
      `Write :${column.list.name}.${name} for the column, or rename the parameter.`,
      { span: bind },
    );
  if (parameter) return takesSeveral(site, name) ? (context) => parameter(context) ?? [] : parameter;
  if (column) return column.read;
  const known = [...site.unit.list.columns!, ...lists.flatMap((list) => list.columns ?? [])];
  throw fault(
    `:${name} is neither a parameter nor a column of an enclosing list.`,
    suggest(name, known) ?? 'Add such a parameter, or put the list inside the one that has the column.',
    { span: bind },
  );
}

/** Orders computed columns so that each comes after those it uses. */
function inDependencyOrder(dataset: string, columns: Dataset['computed'], own: readonly string[]): number[] {
  const names = columns.map(({ name }) => name);
  const order: number[] = [];
  const visit = (at: number, trail: readonly number[]): void => {
    if (trail.includes(at))
      throw fault(
        `Computed columns use each other in a circle: ${[...trail, at].map((step) => names[step]).join(' → ')}.`,
        'Change one of them.',
      );
    if (order.includes(at)) return;
    for (const node of nodesOf(parseFormula(columns[at]!.formula))) {
      const used =
        node.kind === 'name' && sameName(node.qualifier ?? dataset, dataset) ? indexOfName(names, node.name) : -1;
      if (used >= 0) visit(used, [...trail, at]);
    }
    order.push(at);
  };
  const clash = names.find(
    (name, at) => own.some((column) => sameName(column, name)) || indexOfName(names.slice(0, at), name) >= 0,
  );
  if (clash) throw fault(`There is already a column "${clash}".`, 'Give the computed column another name.');
  names.forEach((_, at) => visit(at, []));
  return order;
}

function computeStage({ computed }: Dataset, site: Site, place: Place): Stage {
  const own = site.list.columns?.slice(0, -computed.length) ?? [];
  const steps = inDependencyOrder(site.list.name, computed, own).map(
    (at) =>
      [
        own.length + at,
        compileFormula(
          computed[at]!.formula,
          { ...site, beforeTotals: 'a computed column' },
          within(place, at, 'formula'),
        ),
      ] as const,
  );
  return (batches, context) =>
    mapBatches(batches, (rows) =>
      rows.map((given) => {
        const row = given.slice(0, own.length);
        standOn(context, site.list, row);
        for (const [at, evaluate] of steps) row[at] = evaluate(context);
        return row;
      }),
    );
}

/** Compares rows by the keys at their ends. */
export function byKeys(keys: readonly SortKey[], compareText: CompareText): (a: Row, b: Row) => number {
  return (a, b) => {
    for (let at = 0; at < keys.length; at++) {
      const order = orderValues(a[a.length - keys.length + at]!, b[b.length - keys.length + at]!, compareText);
      if (order) return keys[at]!.descending ? -order : order;
    }
    return 0;
  };
}

function sortStage(keys: readonly SortKey[], site: Site, place: Place): Stage {
  const formulas = keys.map(({ by }, at) =>
    compileFormula(by, { ...site, beforeTotals: 'a sort' }, within(place, at, 'by')),
  );
  return (batches, context, { shelf }) => {
    const keyed = mapBatches(batches, (rows) =>
      rows.map((row) => {
        standOn(context, site.list, row);
        return [...row, ...formulas.map((evaluate) => evaluate(context))];
      }),
    );
    return sortRows(keyed, byKeys(keys, context.environment.formats.locale.compareText), shelf);
  };
}

export function compileLimit(
  given: NonNullable<List['first']>,
  site: Site,
  place: Place,
): (context: Context) => number {
  const count = compileNumber(given, { ...site, beforeTotals: 'a limit' }, place, Infinity, Infinity);
  return (context) => Math.max(0, Math.floor(count(context)));
}

/** The way from a dataset's source to the rows of a list: computed columns, filter, sort and limits. */
export function compileRows(
  list: Pick<List, 'dataset'> & Partial<List>,
  site: Site,
  place: Place,
): Pick<ListPlan, 'rows' | 'source'> {
  const { loaded } = site.unit;
  const attempt = <T>(step: () => T, at: Place, source?: string): T => {
    try {
      return step();
    } catch (error) {
      throw locate(error, at, source);
    }
  };
  const { name, dataset, source } = attempt(() => requireDataset(loaded, list.dataset), within(place, 'dataset'));
  const own = { file: loaded.file, path: ['datasets', name] };
  const binds = attempt(
    () => source?.binds.map((bind) => compileBind(bind, site)) ?? [],
    within(own, 'sql'),
    dataset.sql,
  );
  if (!source) site.compilation.contents.push(site.list);

  const stages: Stage[] = [];
  if (dataset.computed.length)
    stages.push(attempt(() => computeStage(dataset, site, within(own, 'computed')), within(own, 'computed')));
  if (list.filter !== undefined) {
    const keeps = compileCondition(list.filter, { ...site, beforeTotals: 'a filter' }, within(place, 'filter'));
    stages.push((batches, context) =>
      mapBatches(batches, (rows) => rows.filter((row) => keeps(standOn(context, site.list, row)))),
    );
  }
  if (list.sort?.length) stages.push(sortStage(list.sort, site, within(place, 'sort')));
  stages.push(...compileGroupChoice(list.groups ?? [], site, place));
  for (const [key, limit] of [
    ['first', firstRows],
    ['last', lastRows],
  ] as const) {
    const count = list[key] === undefined ? undefined : compileLimit(list[key], site, within(place, key));
    if (count)
      stages.push((batches, context, { shelf }) => (count(context) ? limit(batches, count(context), shelf) : []));
  }
  return {
    source,
    rows(context, supply) {
      const batches = source
        ? supply.open(
            source,
            binds.map((bind) => bind(context)),
          )
        : inBatches(supply.bookmarks());
      return stages.reduce((rows, stage) => stage(rows, context.freeze(), supply), batches);
    },
  };
}
