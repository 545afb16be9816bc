import { bindNamed } from '../data/combine.ts';
import { fault, type Path } from '../fault.ts';
import { findFunction } from '../formula/functions/catalog.ts';
import { literalText, writeName, writeText } from '../formula/syntax.ts';
import type { Sketch } from '../ipc/shapes.ts';
import type { Group, List } from '../model/blocks.ts';
import { valueAt } from '../model/description.ts';
import { textKeys, type TextKey } from '../model/keys.ts';
import type { Report } from '../model/report.ts';
import { allBlocks, outerGroups } from '../model/visit.ts';
import { findNamed, indexOfName, sameName } from '../names.ts';
import { rewriteBinds, rewriteFormulas, type Rewrite } from './rewrite.ts';
import { kindAt, nameAt, startsWith } from './tree.ts';

function scopeRewrite(old: string, name: string): Rewrite {
  return (node) => {
    const names =
      node.kind === 'call'
        ? (findFunction(node.name)
            ?.signature.split(/[(),?]+\s*/)
            .filter(Boolean)
            .slice(1) ?? [])
        : [];
    const scopes =
      node.kind === 'call'
        ? node.args.filter((_, at) => /^(scope|group)$/.test(names[at] ?? '') || (!at && sameName(node.name, 'count')))
        : [];
    return scopes
      .filter((arg) => sameName(literalText(arg) ?? '', old))
      .map((arg) => ({ ...arg, text: writeText(name) }));
  };
}

function withKey<T>(record: Record<string, T>, old: string, name: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key === old ? name : key, value]));
}

function takenNames(report: Report, path: Path): string[] {
  const groups = allBlocks(report).flatMap(({ node }) =>
    node.kind === 'list' ? node.groups.map(({ name }) => name) : [],
  );
  const scopes = ['page', 'report', ...Object.keys(report.datasets)];
  if (kindAt(path) === 'group')
    return [...scopes, ...(valueAt(report, path.slice(0, -1)) as Group[]).map(({ name }) => name)];
  if (kindAt(path) === 'dataset') return [...scopes, ...groups];
  return kindAt(path) === 'parameter'
    ? report.parameters.map(({ name }) => name)
    : Object.keys(valueAt(report, path.slice(0, 1)) as object);
}

/** An included report takes a parameter by its name, so it must now be given the new one. */
function passToIncludes(report: Report, old: string, name: string, declared: Sketch['includes']): void {
  for (const { node } of allBlocks(report)) {
    if (node.kind !== 'include' || findNamed(node.parameters, old) !== undefined) continue;
    const taken = declared[node.file]?.find((each) => sameName(each, old));
    if (taken) node.parameters[taken] = `:${writeName(name)}`;
  }
}

/** Renames a dataset, a group, a parameter, a style or a connection, and all in the report that uses it. */
export function rename(report: Report, path: Path, name: string, includes: Sketch['includes'] = {}): Path[] {
  const old = nameAt(report, path);
  if (!name.trim() || name === '__proto__') throw fault('It needs a name.');
  if (!sameName(name, old) && indexOfName(takenNames(report, path), name) >= 0)
    throw fault(`The name "${name}" is taken.`, 'Choose another.');
  const keys = textKeys(report);
  const replace = (test: (key: TextKey) => boolean): void =>
    keys.filter((key) => test(key) && sameName(key.value, old)).forEach(({ set }) => set(name));

  switch (kindAt(path)) {
    case 'parameter':
      rewriteFormulas(report, keys, (node) =>
        node.kind === 'parameter' && sameName(node.name, old) ? { ...node, text: `:${writeName(name)}` } : [],
      );
      rewriteBinds(report, (bind) => (!bind.qualifier && sameName(bind.name, old) ? `:${writeName(name)}` : undefined));
      replace((key) => key.path.at(-1) === 'rangeTo');
      for (const { path: at, value, set } of keys)
        if (at[0] === 'datasets' && at[2] === 'link' && sameName(value.replace(/^:/, ''), old))
          set(value.replace(/[^:].*/, () => name));
      passToIncludes(report, old, name, includes);
      for (const dataset of Object.values(report.datasets)) dataset.fragments = withKey(dataset.fragments, old, name);
      report.parameters[path[1] as number]!.name = name;
      return [path];
    case 'group': {
      const listPath = path.slice(0, -2);
      const isBurst = outerGroups(report).find((group) => sameName(group.name, old)) === valueAt(report, path);
      const isInReach = (key: TextKey): boolean =>
        key.path[0] !== 'sections' ||
        startsWith(key.path, listPath) ||
        (key.path[1] === path[1] && key.path[2] !== 'body');
      replace(
        (key) => (key.path.at(-1) === 'reset' && startsWith(key.path, listPath)) || (isBurst && key.editor === 'group'),
      );
      rewriteFormulas(report, keys.filter(isInReach), scopeRewrite(old, name));
      (valueAt(report, listPath) as List).groups[path.at(-1) as number]!.name = name;
      return [path];
    }
    case 'dataset':
      replace(({ editor }) => editor === 'dataset');
      rewriteFormulas(report, keys, (node) =>
        node.kind === 'name' && sameName(node.qualifier ?? '', old)
          ? { ...node, text: `${writeName(name)}.${writeName(node.name)}` }
          : scopeRewrite(old, name)(node),
      );
      rewriteBinds(report, (bind) =>
        sameName(bind.qualifier ?? '', old) ? `:${writeName(name)}.${writeName(bind.name)}` : undefined,
      );
      for (const { path: at, value, set } of keys)
        if (
          at[0] === 'datasets' &&
          (at[2] === 'nested' || at[2] === 'link') &&
          sameName(bindNamed(value).qualifier ?? '', old)
        )
          set(`${name}.${bindNamed(value).name}`);
      report.datasets = withKey(report.datasets, old, name);
      break;
    case 'style':
      replace(({ editor }) => editor === 'style');
      report.styles = withKey(report.styles, old, name);
      break;
    default:
      replace((key) => key.path[0] === 'datasets' && key.path[2] === 'connection');
      report.connections = withKey(report.connections, old, name);
  }
  return [[path[0]!, name]];
}
