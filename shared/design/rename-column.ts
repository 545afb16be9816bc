import { bindNamed } from '../data/combine.ts';
import { fault, type Path } from '../fault.ts';
import { writeName } from '../formula/syntax.ts';
import type { Sketch } from '../ipc/shapes.ts';
import type { List } from '../model/blocks.ts';
import { isRecord, valueAt } from '../model/description.ts';
import { textKeys, type TextKey } from '../model/keys.ts';
import type { Report } from '../model/report.ts';
import { findNamed, indexOfName, sameName } from '../names.ts';
import { rewriteBinds, rewriteFormulas, type Rewrite } from './rewrite.ts';

/** Whatever gives its formulas rows: a list, a matrix, a chart, or a dataset to its own computed columns. */
type Holder = Pick<List, 'dataset'> & Partial<Pick<List, 'variables'>>;

/** A computed column of a dataset, or a variable of a list, which formulas read alike. */
export const isOwnColumn = (path: Path): boolean =>
  path[0] === 'datasets' ? path.length === 4 && path[2] === 'computed' : path.at(-2) === 'variables';

/** The innermost first. */
function holdersAround(report: Report, path: Path): Holder[] {
  if (path[0] === 'datasets') return [{ dataset: path[1] as string }];
  return path
    .map((_, cut) => valueAt(report, path.slice(0, path.length - cut)))
    .filter((node): node is Holder => isRecord(node) && typeof node.dataset === 'string');
}

/** Renames it and its uses. A bare name that may mean another dataset's column is left alone. */
export function renameColumn(report: Report, path: Path, name: string, columns: Sketch['columns'] = {}): void {
  const column = valueAt(report, path) as { name: string };
  const [old, owner] = [column.name, holdersAround(report, path)[0]!];
  const namesIn = ({ dataset, variables = [] }: Holder): string[] =>
    [
      ...variables,
      ...(findNamed(report.datasets, dataset)?.computed ?? []),
      ...(findNamed(columns, dataset) ?? []),
    ].map((each) => each.name);
  if (!name.trim()) throw fault('It needs a name.');
  if (!sameName(name, old) && indexOfName(namesIn(owner), name) >= 0)
    throw fault(`The name "${name}" is taken.`, 'Choose another.');

  const has = (holder: Holder): boolean => indexOfName(namesIn(holder), old) >= 0;
  const isOwner = (holder: Holder): boolean =>
    owner.variables ? holder === owner : sameName(holder.dataset, owner.dataset);
  const isUnique = !Object.keys(report.datasets).some(
    (dataset) => !sameName(dataset, owner.dataset) && has({ dataset }),
  );
  const meansIt = (key: TextKey): boolean => {
    const nearest = holdersAround(report, key.path).find(has);
    return nearest ? isOwner(nearest) : isUnique;
  };
  const spelt = (use: { name: string; qualifier?: string }, takesBare: boolean): string | undefined => {
    if (!sameName(use.name, old)) return undefined;
    if (use.qualifier === undefined) return takesBare ? writeName(name) : undefined;
    return sameName(use.qualifier, owner.dataset) ? `${writeName(use.qualifier)}.${writeName(name)}` : undefined;
  };
  const rewrite =
    (takesBare: boolean): Rewrite =>
    (node) => {
      const text = node.kind === 'name' && spelt(node, takesBare);
      return text ? { ...node, text } : [];
    };

  // In a function, a bare name is one of its own parameters.
  const keys = textKeys(report).filter((key) => key.path[0] !== 'functions');
  const near = keys.filter(meansIt);
  const far = keys.filter(
    (key) => !near.includes(key) && !(owner.variables && holdersAround(report, key.path).some(has)),
  );
  rewriteFormulas(report, near, rewrite(true));
  rewriteFormulas(report, far, rewrite(false));

  const isBoundBare = isUnique && !report.parameters.some((parameter) => sameName(parameter.name, old));
  rewriteBinds(report, (bind) => spelt(bind, isBoundBare)?.replace(/^/, ':'));
  for (const { path: at, value, set } of keys)
    if (at[0] === 'datasets' && at[2] === 'link' && spelt(bindNamed(value), isBoundBare))
      set(value.slice(0, -old.length) + name);
  column.name = name;
}
