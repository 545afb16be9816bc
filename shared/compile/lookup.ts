import { fault, within } from '../fault.ts';
import type { ListPlan } from '../fill/plan.ts';
import type { ListData } from '../fill/scopes.ts';
import { addDatasetList, findDataset } from './outline.ts';
import { compileRows } from './rows.ts';
import type { Site } from './site.ts';

/** A list that prints nothing. It reads rows for a look-up, a matrix or a chart. */
export function bareList(data: ListData, rows: ListPlan['rows'], detail: ListPlan['detail'] = []): ListPlan {
  const level = { scope: data.scopes[0]!, place: {}, label: data.name, header: [], footer: [], repeatHeader: false };
  return {
    kind: 'list',
    data,
    levels: [level],
    detail,
    empty: [],
    variables: [],
    leastRowsAtFoot: 1,
    leastRowsAtHead: 1,
    rows,
  };
}

/** `company.name` outside any list of `company` reads that dataset's first row, fetched once at the start. */
export function lookupList(name: string, site: Site): ListData[] {
  const { unit, compilation } = site;
  const found = findDataset(unit.loaded, name);
  if (!found) return [];
  if (!unit.lookups.has(found.name)) {
    const lookingUp = [...(site.lookingUp ?? []), found.name];
    if (site.lookingUp?.includes(found.name))
      throw fault(
        `Datasets look each other up in a circle: ${lookingUp.join(' → ')}.`,
        'Change a computed column of one.',
      );
    const scope = unit.list.scopes[0]!;
    const list = addDatasetList(compilation, unit.loaded, { dataset: found.name }, scope);
    // Totals may use it, so it is read in every pass; no total ranges over it.
    list.feedsOutward = true;
    list.isHidden = true;
    const top: Site = {
      ...site,
      list,
      scope,
      part: 'body',
      needs: undefined,
      waits: undefined,
      ownScopes: undefined,
      locals: undefined,
      lookingUp,
    };
    const { rows } = compileRows(
      { dataset: found.name, first: 1 },
      top,
      within({ file: unit.loaded.file }, 'datasets', found.name),
    );
    unit.lookups.set(found.name, { list, block: bareList(list, rows) });
  }
  return [unit.lookups.get(found.name)!.list];
}
