import { fault, within, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import { Pivot, type AxisOrder, type PivotInput, type PivotShape } from '../fill/pivot.ts';
import type { Formula, Preparation } from '../fill/plan.ts';
import type { Reducer } from '../fill/reducers.ts';
import type { Scope } from '../fill/scopes.ts';
import { sameName } from '../names.ts';
import { compileCondition, compileFormula } from './formula.ts';
import { bareList } from './lookup.ts';
import { enclosingLists } from './names.ts';
import { addDatasetList, newScope } from './outline.ts';
import { compileRows } from './rows.ts';
import type { Site } from './site.ts';
import { addTotal, needWhole } from './totals.ts';

export interface AxisRequest extends AxisOrder {
  readonly by: string;
  readonly place: Place;
}

export interface PivotRequest {
  /** Left out, or naming an enclosing list, it means the rows of the current group. */
  readonly dataset: string | undefined;
  readonly filter: string | undefined;
  readonly rows: readonly AxisRequest[];
  readonly columns: readonly AxisRequest[];
}

export interface PivotPlan {
  /** Where the formulas of the cells stand. */
  readonly site: Site;
  readonly preparations: readonly Preparation[];
  read(context: Context): Pivot;
}

function scopeToTally(dataset: string | undefined, site: Site, place: Place): [Scope, Preparation[]] {
  const enclosing = enclosingLists(site).find((list) => dataset === undefined || sameName(list.name, dataset));
  if (enclosing) {
    let scope = site.scope;
    while (scope.list !== enclosing) scope = scope.outer!;
    return [scope, []];
  }
  if (dataset === undefined) throw fault('This needs rows, but no list is around it.', 'Name a dataset.');
  const list = addDatasetList(site.compilation, site.unit.loaded, { dataset }, site.scope);
  list.isHidden = true;
  const { rows } = compileRows({ dataset }, { ...site, list, needs: undefined }, place);
  return [list.scopes[0]!, [{ blocks: [bareList(list, rows)] }]];
}

export function compilePivot({ dataset, filter, rows, columns }: PivotRequest, outer: Site, place: Place): PivotPlan {
  const [scope, preparations] = scopeToTally(dataset, outer, place);
  const { list } = scope;
  const perRow: Site = {
    ...outer,
    list,
    scope: list.scopes.at(-1)!,
    part: 'body',
    needs: undefined,
    waits: undefined,
    beforeTotals: 'a key',
  };
  const keeps = filter === undefined ? undefined : compileCondition(filter, perRow, within(place, 'filter'));
  const [rowKeys, columnKeys] = [rows, columns].map((axes) =>
    axes.map(({ by, place: at }) => compileFormula(by, perRow, at)),
  ) as [Formula[], Formula[]];
  const scopes = ['cell', 'row', 'column', 'all'].map((name) =>
    newScope(outer.compilation, name, list, 0, undefined),
  ) as unknown as PivotShape['scopes'];
  const reducer: Reducer<Pivot, PivotInput, Pivot> = {
    start: () => new Pivot({ list, rows, columns, scopes, place }),
    add: (pivot, input) => pivot.add(input),
    result: (pivot) => pivot,
  };
  const read = (context: Context): PivotInput | null =>
    keeps && !keeps(context)
      ? null
      : {
          rowKeys: rowKeys.map((key) => key(context)),
          columnKeys: columnKeys.map((key) => key(context)),
          position: context.positions[list.index]!,
          inputs: scopes.map(({ totals }) => totals.map((total) => total.read(context))),
        };
  const total = addTotal(scope, list, read, reducer);
  if (!preparations.length) needWhole(total, list, outer);
  return {
    site: { ...perRow, beforeTotals: undefined, ownScopes: scopes },
    preparations,
    read: (context) => context.whole(total) as Pivot,
  };
}
