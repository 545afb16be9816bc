import { within, type Place } from '../fault.ts';
import { addInput, newInstance } from '../fill/scopes.ts';
import { takeRows, type Kept } from '../fill/shelf.ts';
import { slices } from '../fill/slices.ts';
import type { Group } from '../model/blocks.ts';
import type { Row } from '../values/value.ts';
import { compileCondition, compileFormula } from './formula.ts';
import { newScope } from './outline.ts';
import { byKeys, compileLimit, standOn, type Stage } from './rows.ts';
import type { Site } from './site.ts';

/** Filters, sorts and limits whole groups. Inner ones go first, so that outer ones are ranked by the totals that print. */
export function compileGroupChoice(groups: readonly Group[], site: Site, place: Place): Stage[] {
  return groups
    .flatMap(({ filter, sort, first, last }, at) =>
      filter !== undefined || sort.length || first !== undefined || last !== undefined
        ? chooseGroups(groups.slice(0, at + 1), site, place)
        : [],
    )
    .reverse();
}

function chooseGroups(groups: readonly Group[], outer: Site, listPlace: Place): Stage {
  const group = groups.at(-1)!;
  const place = within(listPlace, 'groups', groups.length - 1);
  const { list } = outer;
  const keys = groups.map(({ by }, at) =>
    compileFormula(by, { ...outer, beforeTotals: 'a group' }, within(listPlace, 'groups', at, 'by')),
  );
  const scope = newScope(outer.compilation, group.name, list, groups.length, undefined);
  const site: Site = { ...outer, ownScopes: [scope] };
  const keeps = group.filter === undefined ? undefined : compileCondition(group.filter, site, within(place, 'filter'));
  const ranks = group.sort.map(({ by }, at) => compileFormula(by, site, within(place, 'sort', at, 'by')));
  const [first, last] = (['first', 'last'] as const).map((key) =>
    compileLimit(group[key] ?? Infinity, outer, within(place, key)),
  );

  return async function* (batches, context, { shelf }) {
    let siblings: { rows: Kept[]; rank: Row }[] = [];
    let rows: Kept[] = [];
    let instance = newInstance(scope);
    const compare = byKeys(group.sort, context.environment.formats.locale.compareText);
    for await (const slice of slices(batches, (row) => keys.map((key) => key(standOn(context, list, row))))) {
      for (const row of slice.rows)
        for (const total of scope.totals) addInput(instance, total, total.read(standOn(context, list, row)));
      rows.push(shelf.keep(slice.rows));
      if (slice.endingLevel > groups.length) continue;
      context.instances[scope.index] = instance;
      standOn(context, list, slice.rows.at(-1)!);
      if (!keeps || keeps(context)) siblings.push({ rows, rank: ranks.map((rank) => rank(context)) });
      else for (const kept of rows) kept.drop();
      [rows, instance] = [[], newInstance(scope)];
      if (slice.endingLevel === groups.length) continue;
      const end = Math.min(siblings.length, first!(context));
      for (const [at, sibling] of siblings.sort((a, b) => compare(a.rank, b.rank)).entries()) {
        for (const kept of sibling.rows) {
          if (at < end && at >= end - last!(context)) yield takeRows(kept);
          else kept.drop();
        }
      }
      siblings = [];
    }
  };
}
