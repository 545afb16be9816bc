import { fault, suggest, type Fault } from '../fault.ts';
import type { Formula } from '../fill/plan.ts';
import { ancestry, descendants, type ListData } from '../fill/scopes.ts';
import { writeName, type NameNode } from '../formula/syntax.ts';
import { indexOfName, sameName } from '../names.ts';
import type { Site, Unit } from './site.ts';

export interface Column {
  readonly list: ListData;
  readonly read: Formula;
  readonly isVariable?: boolean;
}

type Name = Pick<NameNode, 'name' | 'qualifier'>;

export function enclosingLists(site: Site): ListData[] {
  return ancestry(site.list).filter((list) => !list.isReport);
}

function columnOf(list: ListData, name: string): Column | undefined {
  const { index } = list;
  const variable = indexOfName(list.variables, name);
  if (variable >= 0)
    return { list, isVariable: true, read: (context) => context.positions[index]!.variables[variable] ?? null };
  // Of a query's columns with the same name, the last counts.
  const first = indexOfName(list.columns ?? [], name);
  const at = first < 0 ? -1 : list.columns!.lastIndexOf(list.columns![first]!);
  return at < 0 ? undefined : { list, read: (context) => context.positions[index]!.row[at] ?? null };
}

/** Every list among these that has the column. One whose columns are unknown may have any. */
export function findColumns(lists: readonly ListData[], { name, qualifier }: Name): Column[] {
  const named = qualifier === undefined ? lists : lists.filter((list) => sameName(list.name, qualifier));
  // A join, or an object nested in a file, gives columns with a dot in their name.
  const dotted = qualifier === undefined ? [] : lists.flatMap((list) => columnOf(list, `${qualifier}.${name}`) ?? []);
  const found = [...named.flatMap((list) => columnOf(list, name) ?? []), ...dotted];
  // A bare name that no list has may be that of a joined column.
  const joined = (list: ListData): Column[] =>
    (list.columns ?? [])
      .filter((column) => column.toLowerCase().endsWith(`.${name.toLowerCase()}`))
      .map((column) => columnOf(list, column)!);
  const [only, second] = found.length || qualifier !== undefined ? [] : lists.flatMap(joined);
  if (only && !second) return [only];
  const unknown = named.find((list) => !list.columns);
  return found.length || !unknown ? found : [{ list: unknown, read: () => null }];
}

export function ambiguous(name: string, [first, second]: readonly Column[]): Fault {
  const spelt = ({ list }: Column): string => `${writeName(list.name)}.${writeName(name)}`;
  return fault(
    `Both "${first!.list.name}" and "${second!.list.name}" have a column "${name}".`,
    `Write ${spelt(first!)} or ${spelt(second!)}.`,
  );
}

export function unknownColumn({ name, qualifier }: Name, lists: readonly ListData[], site: Site): Fault {
  const { report } = site.unit.loaded;
  const named = qualifier === undefined ? lists : lists.filter((list) => sameName(list.name, qualifier));
  if (qualifier !== undefined && !named.length) {
    const isDataset = indexOfName(Object.keys(report.datasets), qualifier) >= 0;
    if (isDataset)
      return fault(
        `No list of "${qualifier}" is in reach here.`,
        'Add such a list inside this scope, or move the formula into one.',
      );
    return fault(`There is no dataset "${qualifier}".`, suggest(qualifier, Object.keys(report.datasets)));
  }
  const message = `There is no column "${name}" ${named.length ? `in ${[...new Set(named.map((list) => list.name))].join(' or ')}` : 'here'}.`;
  if (indexOfName(site.unit.list.columns!, name) >= 0) return fault(message, `Write :${name} for the parameter.`);
  const elsewhere = findColumns(
    descendants(site.unit.list).filter((list) => !list.isReport && list.columns),
    { name },
  )[0];
  if (elsewhere)
    return fault(message, `It is a column of "${elsewhere.list.name}": use it inside that list, or in a total.`);
  return fault(
    message,
    suggest(
      name,
      named.flatMap((list) => [...(list.columns ?? []), ...list.variables]),
    ) ?? 'Columns exist inside a list. Put plain text in single quotes.',
  );
}

export function findParameter(unit: Unit | undefined, name: string): Formula | undefined {
  return unit && (columnOf(unit.list, name)?.read ?? findParameter(unit.host, name));
}

export function takesSeveral({ unit }: Site, name: string): boolean {
  return unit.loaded.report.parameters.some((declared) => declared.multiple && sameName(declared.name, name));
}

export function readParameter({ unit }: Site, name: string): Formula {
  const read = findParameter(unit, name);
  if (read) return read;
  throw fault(`There is no parameter "${name}".`, suggest(name, unit.list.columns!) ?? 'Add it to the report.');
}

/** In a page header or footer, makes a formula read the rows of the page. */
export function viaPage(read: Formula, list: ListData, site: Site): Formula {
  requirePage(site, 'The rows of a page');
  for (const outer of ancestry(list)) outer.isTracked = !outer.isReport;
  return (context) => read(context.spot!.view);
}

export function requirePage({ needs, beforeTotals }: Site, what: string): void {
  if (!needs)
    throw fault(
      `${what} cannot be known ${beforeTotals ? `in ${beforeTotals}` : 'here'}, before the pages are laid out.`,
      'Use it in a band.',
    );
  needs.page = true;
}
