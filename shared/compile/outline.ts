import { Fault, fault, suggest } from '../fault.ts';
import type { RowSource } from '../fill/plan.ts';
import type { ListData, Scope } from '../fill/scopes.ts';
import type { Block, List } from '../model/blocks.ts';
import type { Dataset } from '../model/data.ts';
import { partsOf } from '../model/visit.ts';
import { indexOfName } from '../names.ts';
import type { LoadedReport } from './loaded.ts';
import type { Compilation, Unit } from './site.ts';

const BOOKMARK_COLUMNS = ['title', 'level', 'anchor'];

export interface NamedDataset {
  readonly name: string;
  readonly dataset: Dataset;
  /** Undefined for the report's own bookmarks. */
  readonly source: RowSource | Fault | undefined;
}

export function findDataset({ report, sources }: LoadedReport, wanted: string): NamedDataset | undefined {
  const names = Object.keys(report.datasets);
  const name = names[indexOfName(names, wanted)];
  return name === undefined ? undefined : { name, dataset: report.datasets[name]!, source: sources.get(name) };
}

export function requireDataset(loaded: LoadedReport, wanted: string): NamedDataset & { source: RowSource | undefined } {
  const found = findDataset(loaded, wanted);
  if (!found)
    throw fault(
      `There is no dataset "${wanted}".`,
      suggest(wanted, Object.keys(loaded.report.datasets)) ?? 'Add one to the report.',
    );
  if (found.source instanceof Fault) throw found.source;
  return { ...found, source: found.source };
}

export function newScope(
  compilation: Compilation,
  name: string,
  list: ListData,
  level: number,
  outer: Scope | undefined,
): Scope {
  return {
    index: compilation.scopeCount++,
    name,
    list,
    level,
    outer,
    depth: outer ? outer.depth + 1 : 0,
    totals: [],
    passes: 0,
    feedsTotals: false,
  };
}

function addList(
  compilation: Compilation,
  shape: Pick<ListData, 'name' | 'isReport' | 'columns' | 'variables' | 'selection'>,
  groups: readonly string[],
  outer: Scope | undefined,
): ListData {
  const list: ListData = {
    ...shape,
    index: compilation.lists.length,
    parent: outer?.list,
    children: [],
    scopes: [],
    totals: [],
    placed: [],
    feedsOutward: false,
    isTracked: false,
  };
  for (const [level, name] of [shape.name, ...groups].entries())
    list.scopes.push(newScope(compilation, name, list, level, list.scopes.at(-1) ?? outer));
  compilation.lists.push(list);
  outer?.list.children.push(list);
  return list;
}

/** A list over a dataset. One whose source is at fault gets unknown columns, so that only the source is blamed. */
export function addDatasetList(
  compilation: Compilation,
  loaded: LoadedReport,
  list: Pick<List, 'dataset'> & Partial<List>,
  outer: Scope,
): ListData {
  const found = findDataset(loaded, list.dataset);
  const own = found?.dataset.bookmarks
    ? BOOKMARK_COLUMNS
    : found?.source instanceof Fault
      ? undefined
      : found?.source?.columns;
  const columns = own && [...own, ...found!.dataset.computed.map(({ name }) => name)];
  const variables = list.variables?.map(({ name }) => name) ?? [];
  const limits = [list, ...(list.groups ?? [])].flatMap(({ filter, first, last }) => [filter, first, last]);
  const selection = JSON.stringify([list.when, ...limits].filter((limit) => limit !== undefined));
  return addList(
    compilation,
    { name: found?.name ?? list.dataset, isReport: false, columns, variables, selection },
    list.groups?.map(({ name }) => name) ?? [],
    outer,
  );
}

export function addUnit(compilation: Compilation, loaded: LoadedReport, host?: Unit, outer?: Scope): Unit {
  const { warn, formats } = compilation.environment;
  const place = { file: loaded.file };
  return {
    loaded,
    host,
    outline: new Map(),
    lookups: new Map(),
    list: addList(
      compilation,
      { name: 'report', isReport: true, columns: loaded.report.parameters.map(({ name }) => name), variables: [] },
      [],
      outer,
    ),
    foundry: {
      fonts: loaded.fonts,
      language: formats.locale.tag,
      onMissingFont: (family) =>
        warn({
          message: `The font "${family}" is not on this machine, so Arial stands in.`,
          cure: 'Install it, or list its file under "fonts".',
          place,
        }),
      onMissingGlyph(codePoint) {
        const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
        warn({
          message: `No font on this machine has the character ${code}, so it prints as a box.`,
          cure: 'Install a font that has it, or list one under "fonts".',
          place,
        });
      },
    },
  };
}

/** Declares every list before any formula is compiled, since a header may total a list that comes after it. */
export function outlineBlocks(compilation: Compilation, unit: Unit, blocks: readonly Block[], outer: Scope): void {
  for (const block of blocks) {
    if (block.kind === 'list') {
      const list = addDatasetList(compilation, unit.loaded, block, outer);
      unit.outline.set(block, list);
      for (const { node, path } of partsOf(block, [])) {
        const level = path[0] === 'groups' ? (path[1] as number) + 1 : path[0] === 'detail' ? block.groups.length : 0;
        outlineBlocks(compilation, unit, node, list.scopes[level]!);
      }
    } else if (block.kind === 'include') {
      const loaded = unit.loaded.linked.get(block.file);
      if (!loaded || loaded instanceof Fault) continue;
      const included = addUnit(compilation, loaded, unit, outer);
      unit.outline.set(block, included);
      for (const { body } of loaded.report.sections)
        outlineBlocks(compilation, included, body, included.list.scopes[0]!);
    } else {
      for (const { node } of partsOf(block, [])) outlineBlocks(compilation, unit, node, outer);
    }
  }
}
