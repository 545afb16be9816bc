import { drawBox } from '../elements/box.ts';
import type { Content, Painter } from '../elements/kind.ts';
import type { FixedValues, Style } from '../elements/style.ts';
import { within, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Condition, Preparation } from '../fill/plan.ts';
import type { Element } from '../model/elements.ts';
import { sidesOf } from '../model/fields.ts';
import { sourceOf } from '../model/visit.ts';
import { labelOf } from '../names.ts';
import { turn } from '../page/outlines.ts';
import { TOLERANCE, type Primitive } from '../page/primitives.ts';
import { compileCondition, compileNumber } from './formula.ts';
import { compileLink } from './link.ts';
import type { Site } from './site.ts';
import { compileStyle } from './style.ts';

/** An element with its values for one row. */
export interface Measured {
  x: number;
  readonly y: number;
  readonly width: number;
  /** As designed. */
  readonly height: number;
  /** As its content needs. */
  readonly needs: number;
  /** How far other elements push it down. */
  shift: number;
  readonly stretches: boolean;
  readonly isCollapsed: boolean;
  /** Undefined when it is hidden. */
  readonly content: Content | undefined;
  readonly style: Style | undefined;
  readonly link: string | undefined;
}

export interface ElementPlan {
  readonly source: string;
  /** `width` overrides the element's own, for a matrix; `ignoresCondition` shows a hidden one, for the designer. */
  measure(context: Context, mayHug?: boolean, width?: number, ignoresCondition?: boolean): Measured;
  draw(measured: Measured, x: number, y: number, height: number, out: Primitive[]): void;
}

const NO_PADDING = sidesOf(0);
const isSideways = ({ rotation }: Style): boolean => Math.abs(rotation) % 180 === 90;

/** A hidden element fills no frame and fetches no picture. A chart's rows are read anyway, since the designer shows it. */
function guarded(preparation: Preparation, when: Condition): Preparation {
  const { frame, load, when: inner } = preparation;
  if (frame === undefined && !load) return preparation;
  return { ...preparation, when: inner ? (context) => when(context) && inner(context) : when };
}

export function compileElement(element: Element, site: Site, at: Place, beneath?: FixedValues): ElementPlan {
  const place = { ...at, id: element.id ?? at.id };
  const source = site.includedAt ?? sourceOf(place.path!);
  const painter = site.compilation.painters[element.kind] as Painter;
  const ofCondition = site.needs && { ...site.needs, page: false };
  const when =
    element.when === undefined
      ? undefined
      : compileCondition(element.when, { ...site, needs: ofCondition }, within(place, 'when'));
  if (ofCondition?.page) site.needs!.page = true;
  const [xOf, yOf, widthOf, heightOf] = (['x', 'y', 'width', 'height'] as const).map((key) =>
    compileNumber(element[key], site, within(place, key)),
  );
  const styleOf = compileStyle(element, site, place, painter.isText ? 'all' : 'font', beneath);
  const linkOf = compileLink(element, site, place);
  const preparations = site.needs?.preparations ?? [];
  const firstOwn = preparations.length;
  const measureContent = painter.compile(element, { site, place, source });
  if (when && !ofCondition?.page)
    preparations.push(...preparations.splice(firstOwn).map((each) => guarded(each, when)));
  const { stretch: stretches, collapse } = element;
  const description =
    element.note ?? ('title' in element ? element.title : undefined) ?? labelOf(element.id ?? element.kind);
  const hugs = 'hug' in element && element.hug;
  const paddingOf = (style: Style): Style['padding'] => (painter.isShape ? NO_PADDING : style.padding);

  function drawInside(
    { content, style, width }: Measured,
    x: number,
    y: number,
    height: number,
    out: Primitive[],
  ): void {
    const { left, top, right, bottom } = paddingOf(style!);
    const innerWidth = Math.max(0, width - left - right);
    const innerHeight = Math.max(0, height - top - bottom);
    if (style!.isBoxed && !painter.isShape) drawBox(style!, { x, y, width, height }, source, out);
    if (!style!.rotation) return content!.draw(x + left, y + top, innerWidth, innerHeight, out);
    const [across, down] = isSideways(style!) ? [innerHeight, innerWidth] : [innerWidth, innerHeight];
    const children: Primitive[] = [];
    content!.draw(0, 0, across, down, children);
    out.push({
      kind: 'cluster',
      source,
      x,
      y,
      width,
      height,
      children,
      transform: turn(style!.rotation, across, down, left + innerWidth / 2, top + innerHeight / 2),
    });
  }

  return {
    source,
    measure(context, mayHug, givenWidth, ignoresCondition) {
      const x = xOf!(context);
      const y = yOf!(context);
      const height = Math.max(0, heightOf!(context));
      let width = givenWidth ?? Math.max(0, widthOf!(context));
      if (when && !ignoresCondition && !when(context)) {
        return {
          x,
          y,
          width,
          height,
          needs: height,
          shift: 0,
          stretches,
          isCollapsed: collapse,
          content: undefined,
          style: undefined,
          link: undefined,
        };
      }
      const style = styleOf(context);
      const { left, top, right, bottom } = paddingOf(style);
      const innerWidth = Math.max(0, width - left - right);
      const innerHeight = Math.max(0, height - top - bottom);
      const content = isSideways(style)
        ? measureContent(context, innerHeight, innerWidth, style)
        : measureContent(context, innerWidth, innerHeight, style);
      const wanted = content.height && !style.rotation ? content.height + top + bottom : 0;
      const needs = content.shrinks || wanted > height + TOLERANCE ? wanted : height;
      if (hugs && mayHug && content.width !== undefined) width = Math.min(width, content.width + left + right);
      return {
        x,
        y,
        width,
        height,
        needs,
        shift: 0,
        stretches,
        isCollapsed: collapse && content.isEmpty === true,
        content,
        style,
        link: linkOf?.(context),
      };
    },
    draw(measured, x, y, height, out) {
      const { style, width, link } = measured;
      if (painter.isGraphic) {
        const children: Primitive[] = [];
        const whole = { source, x, y, width, height };
        drawInside(measured, 0, 0, height, children);
        const opacity = style!.opacity === 1 ? undefined : style!.opacity;
        if (site.compilation.form === 'pages') out.push({ kind: 'cluster', ...whole, children, opacity, description });
        else if (children.length)
          out.push({ kind: 'cell', ...whole, name: element.id, text: description, style: style!, drawing: children });
      } else if (style!.opacity === 1) drawInside(measured, x, y, height, out);
      else {
        const children: Primitive[] = [];
        drawInside(measured, 0, 0, height, children);
        out.push({
          kind: 'cluster',
          source,
          x,
          y,
          width,
          height,
          children,
          opacity: style!.opacity,
          isDivisible: painter.isShape,
        });
      }
      if (link)
        out.push({
          kind: 'link',
          source,
          x,
          y,
          width,
          height: Math.min(height, measured.height || height),
          target: link,
        });
    },
  };
}

export function compileElements(elements: readonly Element[], site: Site, place: Place): ElementPlan[] {
  return elements.flatMap((element, at) => {
    const own = { ...within(place, at), id: element.id };
    const plan = site.compilation.attempt(own, () => compileElement(element, site, own));
    if (plan && !site.includedAt) site.compilation.elements.set(plan.source, plan);
    return plan ?? [];
  });
}
