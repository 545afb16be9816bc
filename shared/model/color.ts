import names from 'color-name';
import { colord } from 'colord';

/** `#rrggbb`; null for no colour; undefined for text that names none. A translucent one is as it looks on white paper. */
export function parseColor(text: string): string | null | undefined {
  const spelt = text.trim().toLowerCase();
  if (spelt === 'none' || spelt === 'transparent') return null;
  if (/^#[\da-f]{6}$/.test(spelt)) return spelt;
  const color = colord(Object.hasOwn(names, spelt) ? `rgb(${names[spelt as keyof typeof names].join()})` : spelt);
  if (!color.isValid()) return undefined;
  const { r, g, b, a } = color.toRgb();
  const onWhite = (channel: number): number => 255 - (255 - channel) * a;
  return a ? colord({ r: onWhite(r), g: onWhite(g), b: onWhite(b) }).toHex() : null;
}

/** For a drawing, which can show what lies beneath: a translucent colour's solid form, and its opacity. */
export function splitAlpha(text: string): [solid: string, alpha: number] {
  const color = colord(text);
  return color.isValid() ? [color.alpha(1).toHex(), color.alpha()] : [text, 1];
}

/** Red, green and blue of a `#rrggbb` colour, each from 0 to 255. */
export function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}
