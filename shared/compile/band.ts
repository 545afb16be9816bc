import { arrange } from '../elements/arrange.ts';
import { drawBox } from '../elements/box.ts';
import { within, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { BandPlan, Condition, TextFormula } from '../fill/plan.ts';
import type { Band } from '../model/blocks.ts';
import { isComputed } from '../model/fields.ts';
import { sourceOf } from '../model/visit.ts';
import { designedTexts } from '../output/designed-columns.ts';
import { TOLERANCE, type Primitive } from '../page/primitives.ts';
import type { BandRules, Leaf } from '../paginate/flow.ts';
import { compileElements } from './element.ts';
import { compileCondition } from './formula.ts';
import { enclosingLists } from './names.ts';
import { newNeeds, type Needs, type Site } from './site.ts';
import { compileStyle } from './style.ts';
import { compileText } from './template.ts';

const PRINTS_ON: Readonly<Record<Band['printOn'], (leaf: Leaf) => boolean>> = {
  all: () => true,
  first: ({ isFirst }) => isFirst,
  notFirst: ({ isFirst }) => !isFirst,
  last: ({ isLast }) => isLast,
  notLast: ({ isLast }) => !isLast,
};

function wideEdges({ elements }: Band, site: Site): BandRules['wideEdges'] {
  const edges = elements.flatMap(({ x, width }) =>
    isComputed(x) || isComputed(width) ? [] : [[x, x + width] as const],
  );
  return site.part === 'body' && !site.isMirrored && edges.some(([, right]) => right > site.width + TOLERANCE)
    ? edges
    : undefined;
}

/** Splits the conditions of a band into the one that fill can decide and those that must wait for the page. */
function compileConditions(
  band: Band,
  site: Site,
  place: Place,
  needs: Needs,
): { early?: Condition; late: Condition[] } {
  const late = site.pageConditions.map((outer) =>
    compileCondition(outer.formula, { ...outer.site, needs }, outer.place),
  );
  if (site.part !== 'body' && band.printOn !== 'all')
    late.push((context) => PRINTS_ON[band.printOn](context.spot!.leaf));
  if (band.when === undefined) return { late };
  const own = { ...needs, page: false };
  const when = compileCondition(band.when, { ...site, needs: own }, within(place, 'when'));
  return own.page ? { late: [...late, when] } : { early: when, late };
}

export function compileBand(band: Band, outer: Site, place: Place): BandPlan {
  const { compilation, width, isMirrored } = outer;
  const needs = newNeeds();
  const isCaption = outer.part === 'body' && (band.printOn === 'notFirst' || band.printOn === 'notLast');
  const site: Site = { ...outer, needs, repeats: outer.repeats || isCaption, closed: isCaption ? [] : outer.closed };
  const source = site.includedAt ?? sourceOf(place.path!);
  if (!site.includedAt) compilation.sites.set(source, site);

  const { early, late = [] } = compilation.attempt(place, () => compileConditions(band, site, place, needs)) ?? {};
  const [list] = enclosingLists(site);
  const stripe = band.stripe && list ? [{ when: 'row() % 2 = 0', background: band.stripe }] : [];
  const styleOf = compilation.attempt(place, () =>
    compileStyle({ ...band, rules: [...stripe, ...band.rules] }, site, place, 'none'),
  );
  const elements = compileElements(band.elements, site, within(place, 'elements'));
  const ownText = compilation.attempt(place, () =>
    compileText(
      band.template ?? '',
      compilation.form === 'template' ? site : { ...site, needs: newNeeds() },
      within(place, 'template'),
      false,
    ),
  );
  const templateOf = compilation.form === 'template' ? ownText : undefined;
  const named = (key: 'bookmark' | 'anchor'): TextFormula | undefined =>
    band[key]
      ? compilation.attempt(place, () =>
          compileText(band[key]!, { ...site, needs: undefined }, within(place, key), key === 'bookmark'),
        )
      : undefined;
  const edges = wideEdges(band, site);
  const reach = Math.max(width, ...(edges ?? []).map(([, right]) => right));
  const backdrop = (context: Context, tall: number): Primitive[] => {
    const primitives: Primitive[] = [];
    const style = styleOf?.(context);
    if (style?.isBoxed) drawBox(style, { x: 0, y: 0, width: reach, height: tall }, source, primitives);
    return primitives;
  };
  if (!site.includedAt) compilation.backdrops.set(source, backdrop);
  const container = { width, height: band.height, layout: band.layout, gap: band.gap, shrink: band.shrink, isMirrored };
  const {
    height,
    keepTogether,
    keepWithNext,
    keepWithPrevious,
    breakBefore,
    breakAfter,
    atBottom,
    fillPage,
    leastLines,
    printOn,
  } = band;

  return {
    kind: 'band',
    rules: {
      name: band.id ? `"${band.id}"` : site.label,
      place,
      source,
      height,
      keepTogether,
      keepWithNext,
      keepWithPrevious,
      breakBefore,
      breakAfter,
      atBottom,
      fillPage,
      leastLines,
      holdsBands: needs.preparations.some(({ frame }) => frame !== undefined),
      dependsOnLast: printOn === 'last' || printOn === 'notLast',
      wideEdges: edges,
      optionalTexts: designedTexts(band.elements, source)
        .filter(({ mayHide }) => mayHide)
        .map((text) => ({ ...text, source: site.includedAt ?? text.source })),
    },
    printOn: site.part === 'body' ? printOn : 'all',
    when: early,
    preparations: needs.preparations,
    readsPage: needs.page || late.length > 0,
    isFurniture: site.part !== 'body',
    running: needs.running,
    bookmark: named('bookmark'),
    anchor: named('anchor'),
    lay(context: Context) {
      compilation.onLay?.(source, context);
      for (const holds of late) if (!holds(context)) return undefined;
      if (templateOf) return { height: 0, primitives: [], text: templateOf(context) };
      const arranged = arrange(elements, context, container);
      const primitives = backdrop(context, arranged.height);
      arranged.draw(0, 0, arranged.height, primitives);
      return { height: arranged.height, primitives };
    },
  };
}
