import type { ElementPlan } from '../compile/element.ts';
import { compileFormula } from '../compile/formula.ts';
import type { Compiled } from '../compile/report.ts';
import { newNeeds, type Site } from '../compile/site.ts';
import { compileText } from '../compile/template.ts';
import { NOTHING, type Content } from '../elements/kind.ts';
import type { Style } from '../elements/style.ts';
import { Fault, type Path } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import { rootContext, type Filling } from '../fill/fill.ts';
import type { Formula } from '../fill/plan.ts';
import type { Probe } from '../ipc/contract.ts';
import type { DrawnElement, Probed } from '../ipc/shapes.ts';
import type { Element } from '../model/elements.ts';
import { allBlocks, elementsIn, sourceOf } from '../model/visit.ts';
import type { Page, Primitive } from '../page/primitives.ts';
import { pageSvg, primitivesSvg, type SvgResources } from '../page/svg.ts';
import type { Spot } from '../paginate/flow.ts';
import { SHARE, drawLines } from '../text/draw-lines.ts';
import { heightOf, wrap } from '../text/lines.ts';
import { valueText } from '../values/value.ts';

/** How much of a matrix or an included report the canvas shows, in millimetres. */
const GLIMPSE = 60;
const FAINT = '#98a2b0';

/** An element's own template, set in its own style. */
function wording(text: string, style: Style, isFaint: boolean, source: string): Content {
  const type = isFaint ? style.type().with({ color: FAINT }) : style.type();
  return {
    height: 0,
    draw(x, y, width, height, out) {
      const { lines } = wrap([{ text, type }], {
        width,
        type,
        direction: 'ltr',
        mostLines: Math.max(1, Math.floor(height / type.lineHeight)),
        ellipsis: '…',
      });
      drawLines(
        lines,
        x,
        y + Math.max(0, height - heightOf(lines)) * SHARE[style.valign],
        width,
        style.align,
        source,
        out,
      );
    },
  };
}

/** Watches a run on sample rows, and then draws each element by itself with the first values that its band had. */
export class Sketcher {
  readonly #compiled: Compiled;
  readonly #contexts = new Map<string, Context>();
  readonly #probe: { readonly source: string; readonly evaluate: Formula | Fault } | undefined;

  constructor(compiled: Compiled, probe?: Probe) {
    const { compilation } = compiled;
    this.#compiled = compiled;
    this.#probe = probe && this.#compileProbe(probe);
    compilation.onLay = (source, context) => {
      if (!this.#contexts.has(source))
        this.#contexts.set(source, context.freeze(compilation.sites.get(source)?.needs?.running));
    };
  }

  draw(
    filling: Filling,
    pages: readonly Page[],
    showsFormulas: boolean,
    resources: SvgResources,
  ): Record<string, DrawnElement> {
    const { compilation, site } = this.#compiled;
    const drawn: Record<string, DrawnElement> = {};
    for (const { node, path } of allBlocks(site.unit.loaded.report)) {
      const source = sourceOf(path);
      if (node.kind === 'matrix' || node.kind === 'include') drawn[source] = glimpse(source, pages, resources);
      if (node.kind !== 'band') continue;
      const context = this.#contextAt(source, filling);
      const backdrop = unlessFaulty(() => compilation.backdrops.get(source)?.(context, node.height));
      drawn[source] = {
        x: 0,
        y: 0,
        width: compilation.sites.get(source)?.width ?? 0,
        height: node.height,
        grows: false,
        svg: primitivesSvg(backdrop ?? [], resources),
      };
      for (const found of elementsIn(node.elements, [...path, 'elements'])) {
        const plan = compilation.elements.get(sourceOf(found.path));
        const element = plan && unlessFaulty(() => drawElement(plan, found.node, context, showsFormulas, resources));
        if (element) drawn[plan.source] = element;
      }
    }
    return drawn;
  }

  probe(filling: Filling): Probed {
    const { source, evaluate } = this.#probe!;
    try {
      if (evaluate instanceof Fault) throw evaluate;
      const value = evaluate(this.#contextAt(source, filling));
      return { result: value === null ? 'null' : valueText(value).slice(0, 300) };
    } catch (error) {
      if (error instanceof Fault) return { problem: error.problems[0] };
      throw error;
    }
  }

  #siteAt(path: Path): [string, Site] {
    const { compilation, site } = this.#compiled;
    const sites = [...compilation.sites];
    const nearest = path
      .map((_, cut) => sourceOf(path.slice(0, path.length - cut)))
      .find((source) => compilation.sites.has(source));
    if (nearest) return [nearest, compilation.sites.get(nearest)!];
    return sites.find(([, { list }]) => path[0] === 'datasets' && list.name === path[1]) ?? ['', site];
  }

  #compileProbe({ path, text, isTemplate }: Probe): { source: string; evaluate: Formula | Fault } {
    const [source, found] = this.#siteAt(path);
    const waits = isTemplate ? { isLate: false, forPages: false, forAnchors: false } : undefined;
    const site: Site = {
      ...found,
      needs: found.needs ?? newNeeds(),
      closed: [],
      waits,
      locals: found.ownScopes && { key: () => null },
    };
    // It is compiled last but may stand anywhere, so every total of it must read ahead.
    this.#compiled.compilation.finished.clear();
    try {
      return {
        source,
        evaluate: isTemplate ? compileText(text, site, { path }, false) : compileFormula(text, site, { path }),
      };
    } catch (error) {
      if (error instanceof Fault) return { source, evaluate: error };
      throw error;
    }
  }

  /** A band that never printed borrows the values of another in its list. */
  #contextAt(source: string, filling: Filling): Context {
    const { compilation, plan } = this.#compiled;
    const list = compilation.sites.get(source)?.list;
    const neighbour = [...this.#contexts].find(([other]) => compilation.sites.get(other)?.list === list)?.[1];
    const context = this.#contexts.get(source) ?? neighbour ?? rootContext(plan, filling);
    const leaf = {
      number: 1,
      numbering: { last: 1 },
      isFirst: true,
      isLast: true,
      document: { anchors: new Map(), isEnded: true },
      closing: [],
    };
    const spot: Spot = context.spot ?? { leaf, isTop: true, view: context, carried: [] };
    return context.at(spot);
  }
}

/** The run has already reported what fails here. */
function unlessFaulty<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

function drawElement(
  plan: ElementPlan,
  element: Element,
  context: Context,
  showsFormulas: boolean,
  resources: SvgResources,
): DrawnElement {
  const measured = plan.measure(context, false, undefined, true);
  const { x, y, width, height, needs, style } = measured;
  const isWorded = (element.kind === 'text' && showsFormulas) || ('text' in element && measured.content!.isEmpty);
  // A frame's elements are drawn one by one, so that each can be moved.
  const content =
    element.kind === 'frame'
      ? NOTHING
      : isWorded && 'text' in element
        ? wording(element.text, style!, !showsFormulas, plan.source)
        : measured.content;
  const primitives: Primitive[] = [];
  plan.draw({ ...measured, content }, 0, 0, height, primitives);
  const shown = primitives.filter(
    (primitive, at) =>
      !at ||
      primitive.kind !== 'text' ||
      primitive.y + primitive.height / 2 <= height ||
      primitive.y === primitives[0]!.y,
  );
  return {
    x,
    y,
    width,
    height,
    grows: needs > height && element.kind !== 'frame',
    svg: primitivesSvg(shown, resources),
  };
}

function glimpse(source: string, pages: readonly Page[], resources: SvgResources): DrawnElement {
  const own =
    pages.map(({ layers }) => layers.filter((layer) => layer.source === source)).find((layers) => layers.length) ?? [];
  const [first] = own;
  const layers = own
    .filter(
      (layer, at) =>
        !at ||
        (layer.y - first!.y < GLIMPSE &&
          own.slice(1, at + 1).every((each, before) => Math.abs(own[before]!.y + own[before]!.height - each.y) < 0.01)),
    )
    .map((layer) => ({ ...layer, x: 0, y: layer.y - first!.y }));
  const last = layers.at(-1);
  return {
    x: 0,
    y: 0,
    width: 0,
    height: last ? last.y + last.height : 0,
    grows: false,
    svg: pageSvg({ layers }, resources),
  };
}
