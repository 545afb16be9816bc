import { isTag, type Element as Tag, type ParentNode } from 'domhandler';
import { parseDocument } from 'htmlparser2';
import { fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { PIXEL, POINT } from '../page/primitives.ts';
import type { TypeChoice } from '../text/typesetting.ts';

export type Declarations = Readonly<Record<string, string | undefined>>;

/** The content of a `style` attribute. */
export function declarationsOf(css = ''): Declarations {
  return Object.fromEntries(
    [...css.matchAll(/([\w-]+)\s*:\s*([^;!]+)/g)].map(([, key, value]) => [key!.toLowerCase(), value!.trim()]),
  );
}

const UNITS: Readonly<Record<string, number>> = { px: PIXEL, pt: POINT, pc: 12 * POINT, mm: 1, cm: 10, in: 25.4 };

/** A CSS length in millimetres. `em` and `%` are shares of the lengths that are given for them. */
export function lengthOf(text: string | undefined, em?: number, whole = em): number | undefined {
  const [, number, unit] = /^(-?[\d.]+(?:e-?\d+)?)([a-z]*|%)$/.exec(text?.trim().toLowerCase() ?? '') ?? [];
  const length =
    Number(number) * ((unit === '%' ? whole && whole / 100 : unit?.endsWith('em') ? em : UNITS[unit || 'px']) ?? NaN);
  return Number.isFinite(length) ? length : undefined;
}

export const tagsIn = ({ children }: ParentNode): Tag[] => children.filter(isTag);

/** No entity is fetched or expanded beyond the standard ones, and nesting is limited, since readers recurse. */
export function parseMarkup(text: string, isXml: boolean): { root: ParentNode; tags: Tag[] } {
  const root = parseDocument(text, { xmlMode: isXml, recognizeSelfClosing: true });
  const tags: Tag[] = [];
  for (let level = tagsIn(root), depth = 0; level.length; level = level.flatMap(tagsIn)) {
    if (++depth > LIMITS.markupDepth)
      throw fault(`Tags may nest ${LIMITS.markupDepth} deep at most.`, 'Check for tags that are not closed.');
    for (const tag of level) tags.push(tag);
  }
  return { root, tags };
}

const GENERIC_FONTS: Readonly<Record<string, string>> = { serif: 'Times', 'sans-serif': 'Arial', monospace: 'Courier' };

/** What CSS says of type, but for its size and colour. */
export function typeChoiceOf(css: Declarations): Partial<TypeChoice> {
  const font = css['font-family']?.split(',')[0]!.replace(/["']/g, '').trim();
  const [weight, slant, decoration] = [css['font-weight'], css['font-style'], css['text-decoration']];
  return {
    ...(font && { font: GENERIC_FONTS[font] ?? font }),
    ...(weight && { bold: weight.startsWith('bold') || Number(weight) >= 600 }),
    ...(slant && { italic: slant !== 'normal' }),
    ...(decoration && { underline: decoration.includes('underline'), strike: decoration.includes('line-through') }),
  };
}
