import { assertNever, within, type Place } from '../fault.ts';
import type { BlockPlan, Condition } from '../fill/plan.ts';
import type { Block } from '../model/blocks.ts';
import { compileBand } from './band.ts';
import { compileCondition } from './formula.ts';
import { compileInclude } from './include.ts';
import { compileList } from './list.ts';
import { compileMatrix } from './matrix.ts';
import { newNeeds, type Site } from './site.ts';

/** A block's condition is decided once, unless it reads the page: then each band inside takes it over. */
function blockCondition(formula: string | undefined, site: Site, place: Place): [Condition | undefined, Site] {
  if (formula === undefined) return [undefined, site];
  const needs = newNeeds();
  const when = site.compilation.attempt(place, () => compileCondition(formula, { ...site, needs }, place));
  return needs.page
    ? [undefined, { ...site, pageConditions: [...site.pageConditions, { formula, place, site }] }]
    : [when, site];
}

function compileBlock(block: Block, outer: Site, place: Place): BlockPlan {
  if (block.kind === 'band') return compileBand(block, outer, place);
  if (block.kind === 'matrix') return compileMatrix(block, outer, place);
  const [when, site] = blockCondition(block.when, outer, within(place, 'when'));
  switch (block.kind) {
    case 'list':
      return { ...compileList(block, site, place), when };
    case 'include':
      return { ...compileInclude(block, site, place), when };
    default:
      return assertNever(block);
  }
}

export function compileBlocks(blocks: readonly Block[], site: Site, place: Place): BlockPlan[] {
  return blocks.flatMap((block, at) => {
    const own = { ...within(place, at), id: block.id };
    return site.compilation.attempt(own, () => compileBlock(block, site, own)) ?? [];
  });
}
