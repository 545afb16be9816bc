import type { Element as Tag } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { fault } from '../../fault.ts';
import { LIMITS } from '../../limits.ts';
import { parseColor, splitAlpha } from '../../model/color.ts';
import { LONGEST_PAGE } from '../../model/fields.ts';
import { rectangle } from '../../page/outlines.ts';
import { commandsOf, matrixOf } from '../../page/path-data.ts';
import { PIXEL, POINT, type Box, type Command, type Primitive } from '../../page/primitives.ts';
import { drawLines } from '../../text/draw-lines.ts';
import { wrap } from '../../text/lines.ts';
import { declarationsOf, lengthOf, parseMarkup, tagsIn, typeChoiceOf, type Declarations } from '../markup.ts';
import type { Style } from '../style.ts';
import type { Figure } from './figure.ts';
import { outlineOf } from './svg-shapes.ts';

/** Drawings are made at least this wide, in millimetres, so that a writer's rounding does not show when they are enlarged. */
const LEAST_SIDE = 40;
const LONGEST_SIDE = 1e8;
const NOT_INHERITED = {
  opacity: undefined,
  transform: undefined,
  'clip-path': undefined,
  filter: undefined,
  mask: undefined,
};
const CONTAINERS = ['svg', 'g', 'a', 'switch'];
const NOT_DRAWN = ['image', 'foreignObject'];

const numbersIn = (text = ''): number[] => text.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];

class SvgReader {
  readonly omissions = new Set<string>();
  readonly #byId: Map<string | undefined, Tag>;
  readonly #rules: (readonly [string, Declarations])[];
  readonly #sides: readonly number[];
  readonly #style: Style;
  readonly #box: Box & { source: string };
  #count = 0;

  constructor(tags: readonly Tag[], sides: readonly number[], style: Style, box: Box & { source: string }) {
    const css = DomUtils.textContent(tags.filter(({ name }) => name === 'style'));
    this.#byId = new Map(tags.map((tag) => [tag.attribs.id, tag]));
    this.#rules = css.split('}').flatMap((rule) => {
      const [selectors, body] = rule.split('{');
      return selectors!.split(',').map((selector) => [selector.trim(), declarationsOf(body)] as const);
    });
    [this.#sides, this.#style, this.#box] = [sides, style, box];
  }

  draw(tag: Tag, inherited: Declarations, outer: string, depth: number): Primitive[] {
    if (++this.#count > LIMITS.svgShapes || depth > LIMITS.markupDepth)
      throw fault(
        `An SVG may have ${LIMITS.svgShapes} shapes at most, and none may use itself.`,
        'Simplify it, or save it as PNG.',
      );
    const look = { ...inherited, ...NOT_INHERITED, ...this.#ownLook(tag) } as Declarations;
    if (look.display === 'none') return [];
    for (const key of ['filter', 'mask']) if (look[key] && look[key] !== 'none') this.omissions.add(`${key}s`);
    const transform = `${outer} ${look.transform ?? ''}`;
    const children = this.#content(tag, look, transform, depth + 1);
    const clipper = this.#target(look['clip-path']);
    const clip =
      clipper &&
      tagsIn(clipper).flatMap((shape) => this.#outline(shape, `${transform} ${shape.attribs.transform ?? ''}`));
    return this.#grouped(children, look.opacity, clip);
  }

  #content(tag: Tag, look: Declarations, transform: string, depth: number): Primitive[] {
    const inside = (parent: Tag, moved: string): Primitive[] =>
      tagsIn(parent).flatMap((child) => this.draw(child, look, moved, depth));
    if (CONTAINERS.includes(tag.name)) return inside(tag, transform);
    if (NOT_DRAWN.includes(tag.name)) this.omissions.add(`<${tag.name}>`);
    if (tag.name === 'use') {
      const used = this.#target(tag.attribs.href ?? tag.attribs['xlink:href']);
      const moved = `${transform} translate(${this.#size(tag.attribs.x, 0)} ${this.#size(tag.attribs.y, 1)})`;
      return !used ? [] : used.name === 'symbol' ? inside(used, moved) : this.draw(used, look, moved, depth);
    }
    if (look.visibility === 'hidden') return [];
    return tag.name === 'text' ? this.#text(tag, look, transform) : this.#shape(tag, look, transform);
  }

  #shape(tag: Tag, look: Declarations, transform: string): Primitive[] {
    const commands = this.#outline(tag, transform);
    if (!commands.length) return [];
    const [a, b, c, d] = matrixOf(transform);
    const scale = Math.sqrt(Math.abs(a * d - b * c));
    const [[inside, insideAlpha], [edge, edgeAlpha]] = [
      splitAlpha(look.fill ?? 'black'),
      splitAlpha(look.stroke ?? 'none'),
    ];
    const [fill, color] = [this.#paint(inside, look), this.#paint(edge, look)];
    const dash = numbersIn(look['stroke-dasharray']).map((length) => Math.abs(length) * scale);
    const width = this.#size(look['stroke-width'] ?? '1', 0) * scale;
    const stroke = color &&
      width > 0 && {
        color,
        width,
        dash: dash.some(Boolean) ? dash : undefined,
        isRound: look['stroke-linecap'] === 'round',
      };
    const path = { kind: 'path', ...this.#box, commands } as const;
    return [
      ...(fill
        ? this.#grouped(
            [{ ...path, fill, isEvenOdd: look['fill-rule'] === 'evenodd' }],
            Number(look['fill-opacity'] ?? 1) * insideAlpha,
          )
        : []),
      ...(stroke ? this.#grouped([{ ...path, stroke }], Number(look['stroke-opacity'] ?? 1) * edgeAlpha) : []),
    ];
  }

  #text(tag: Tag, look: Declarations, transform: string): Primitive[] {
    const placed = tagsIn(tag).filter(({ attribs }) => attribs.x !== undefined && attribs.y !== undefined);
    if (placed.length)
      return placed.flatMap((span) => this.#text(span, { ...look, ...this.#ownLook(span) }, transform));
    const color = this.#paint(look.fill ?? 'black', look);
    if (!color) return [];
    const type = this.#style
      .type()
      .with({ ...typeChoiceOf(look), color, size: this.#size(look['font-size'] ?? '16', 1) / POINT });
    const text = DomUtils.textContent(tag).replace(/\s+/g, ' ').trim();
    const { lines } = wrap([{ text, type }], { width: LONGEST_PAGE, direction: 'ltr', type });
    const [x = 0, y = 0] = [numbersIn(tag.attribs.x)[0], numbersIn(tag.attribs.y)[0]];
    const align = look['text-anchor'] === 'middle' ? 'center' : look['text-anchor'] === 'end' ? 'right' : 'left';
    const children: Primitive[] = [];
    drawLines(lines, x, y - type.baseline, 0, align, this.#box.source, children);
    return [{ kind: 'cluster', ...this.#box, transform: matrixOf(transform), children }];
  }

  #ownLook({ name, attribs }: Tag): Declarations {
    const selectors = [name, ...(attribs.class?.split(/\s+/) ?? []).map((each) => `.${each}`), `#${attribs.id}`];
    const ruled = selectors.flatMap((wanted) =>
      this.#rules.filter(([selector]) => selector === wanted).map(([, rule]) => rule),
    );
    return Object.assign({}, attribs, ...ruled, declarationsOf(attribs.style)) as Declarations;
  }

  /** A gradient is drawn in its middle colour. */
  #paint(paint: string | undefined, look: Declarations): string | undefined {
    if (!paint?.startsWith('url')) {
      const color = parseColor((paint === 'currentColor' ? (look.color ?? this.#style.color) : paint) ?? 'none');
      if (color === undefined) this.omissions.add(`the colour ${paint}`);
      return color ?? undefined;
    }
    this.omissions.add('gradients and patterns');
    const server = this.#target(paint);
    const stops = server ? tagsIn(this.#target(server.attribs.href ?? server.attribs['xlink:href']) ?? server) : [];
    const middle = stops[stops.length >> 1];
    return parseColor((middle && this.#ownLook(middle)['stop-color']) ?? 'gray') ?? undefined;
  }

  #outline(tag: Tag, transform: string): Command[] {
    return commandsOf(outlineOf(tag, (key, side) => this.#size(tag.attribs[key], side)) ?? '', transform);
  }

  #size(text: string | undefined, side: 0 | 1): number {
    return (lengthOf(text, 16 * PIXEL, this.#sides[side]! * PIXEL) ?? 0) / PIXEL;
  }

  #target(reference: string | undefined): Tag | undefined {
    return reference ? this.#byId.get(/#([^)'"]+)/.exec(reference)?.[1] ?? '') : undefined;
  }

  #grouped(children: Primitive[], given: string | number | undefined, clip?: Command[]): Primitive[] {
    const opacity = Number(given) < 1 ? Math.max(0, Number(given)) : undefined;
    return opacity === undefined && !clip?.length
      ? children
      : [{ kind: 'cluster', ...this.#box, children, opacity, clip }];
  }
}

/** Draws an SVG as vectors. Scripts and outside references are never followed. */
export function readSvg(
  text: string,
  style: Style,
  source: string,
): Figure & { readonly omissions: readonly string[] } {
  const { tags } = parseMarkup(text, true);
  const root = tags.find(({ name }) => name === 'svg');
  const stated = ['width', 'height'].map((key) => (lengthOf(root?.attribs[key]) ?? NaN) / PIXEL);
  const [left = 0, top = 0, across = stated[0]!, down = stated[1]!] = numbersIn(root?.attribs.viewBox);
  if (!root || !(across > 0 && down > 0)) throw fault('This SVG does not state its size.', 'Give it a viewBox.');
  if (![across, down, stated[0] || 1].every((side) => side < LONGEST_SIDE && side > 1 / LONGEST_SIDE))
    throw fault('This SVG states a size that cannot be meant.', 'Mend its viewBox.');
  const scale = Math.max(LEAST_SIDE, (stated[0] || 0) * PIXEL) / across;
  const box = { source, x: 0, y: 0, width: across * scale, height: down * scale };
  const reader = new SvgReader(tags, [across, down], style, box);
  const children = reader.draw(root, {}, `scale(${scale}) translate(${-left} ${-top})`, 0);
  const clipped: Primitive = { kind: 'cluster', ...box, clip: rectangle(box.width, box.height), children };
  return { ...box, children: [clipped], omissions: [...reader.omissions] };
}
