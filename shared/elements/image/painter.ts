import { compileAs } from '../../compile/formula.ts';
import type { Site } from '../../compile/site.ts';
import { Fault, within } from '../../fault.ts';
import { Context } from '../../fill/context.ts';
import { isComputed } from '../../model/fields.ts';
import { polyline, rectangle } from '../../page/outlines.ts';
import { PIXEL, type Primitive, type Transform } from '../../page/primitives.ts';
import { valueText, type Value } from '../../values/value.ts';
import { strokeOf } from '../box.ts';
import { NOTHING, type ElementSite, type Painter } from '../kind.ts';
import type { Style } from '../style.ts';
import { isWebAddress, type Artwork } from './assets.ts';
import { fitted, type Figure } from './figure.ts';
import type { ImageElement } from './schema.ts';
import { readSvg } from './svg.ts';

/** How each EXIF orientation maps the stored unit square to the one that is shown. */
const ORIENTATIONS: readonly Transform[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

function upright({ picture, orientation, ...pixels }: Extract<Artwork, { kind: 'pixels' }>, source: string): Figure {
  const [a, b, c, d, e, f] = ORIENTATIONS[orientation - 1] ?? ORIENTATIONS[0]!;
  const stored = { source, x: 0, y: 0, width: pixels.width * PIXEL, height: pixels.height * PIXEL };
  const [width, height] = a ? [stored.width, stored.height] : [stored.height, stored.width];
  const transform = [a, b, c, d, e * width, f * height] as const;
  return {
    width,
    height,
    children: [
      { kind: 'cluster', ...stored, width, height, transform, children: [{ kind: 'image', ...stored, picture }] },
    ],
  };
}

export function placeholder(width: number, height: number, source: string): Figure {
  const commands = [
    ...rectangle(width, height),
    ...polyline([0, 0], [width, height]),
    ...polyline([width, 0], [0, height]),
  ];
  return {
    width,
    height,
    children: [{ kind: 'path', source, x: 0, y: 0, width, height, commands, stroke: strokeOf('#98a2b0', 0.5) }],
  };
}

/** Finds pictures for an element. One that is missing or damaged gives a warning, and nothing. */
export function compileFigures({
  site,
  place,
  source,
}: ElementSite): (from: string | Uint8Array, context: Context, style: Style) => Figure | undefined {
  const drawings = new WeakMap<Artwork, Figure>();
  return (from, { environment }, style) => {
    try {
      const artwork = site.unit.loaded.assets!.artwork(from);
      if (artwork.kind === 'pixels') return upright(artwork, source);
      if (!drawings.has(artwork)) {
        const { width, height, children, omissions } = readSvg(artwork.text, style, source);
        if (omissions.length)
          environment.warn({
            message: `This SVG uses what Bandwright does not draw: ${omissions.join(', ')}.`,
            cure: 'Flatten it, or save it as PNG.',
            place,
          });
        const whole = { kind: 'cluster', source, x: 0, y: 0, width, height } as const;
        const stored: Primitive = { ...whole, key: `${artwork.key}${style.color}`, children };
        drawings.set(artwork, { width, height, children: [stored] });
      }
      return drawings.get(artwork);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      environment.warn({ ...error.problems[0], place });
      return undefined;
    }
  };
}

/** Has web addresses fetched before the band is laid out. What depends on the page is not known by then. */
export function fetchFirst({ needs, unit }: Site, addressesOf: (context: Context) => readonly unknown[]): void {
  if (!needs || needs.page) return;
  const load = async (context: Context): Promise<void> => {
    for (const address of addressesOf(context).filter(isWebAddress)) await unit.loaded.assets!.fetch(address);
  };
  needs.preparations.push({ blocks: [], load });
}

function asSource(value: Value): string | Uint8Array {
  return value instanceof Uint8Array ? value : valueText(value).trim();
}

export const image: Painter<ImageElement> = {
  isGraphic: true,
  compile({ source: given = '', fit }, at) {
    const { site, place, source } = at;
    const sourceOf = isComputed(given)
      ? compileAs(asSource, given.formula, site, within(place, 'source', 'formula'))
      : () => given;
    const figureOf = compileFigures(at);
    if (isComputed(given) || isWebAddress(given)) fetchFirst(site, (context) => [sourceOf(context)]);
    return (context, width, height, style) => {
      const from = sourceOf(context);
      if (!from.length && isComputed(given)) return NOTHING;
      const figure = from.length ? figureOf(from, context, style) : undefined;
      return fitted(figure ?? placeholder(width, height, source), fit, style, source);
    };
  },
};
