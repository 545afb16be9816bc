import type { Part } from '../../compile/template.ts';
import type { Context } from '../../fill/context.ts';
import type { Format } from '../../format/format.ts';
import type { Typesetting } from '../../text/typesetting.ts';
import { isNumeric } from '../../values/number.ts';
import type { Style } from '../style.ts';

/** The colour that a format gives the first number of a text. */
export function formatColor(parts: readonly Part[], context: Context, { colorOf }: Format): string | undefined {
  if (!colorOf) return undefined;
  for (const part of parts) {
    const value = typeof part === 'string' || part.isCounter ? null : part.evaluate(context);
    if (isNumeric(value)) return colorOf(value);
  }
  return undefined;
}

const variants = new WeakMap<Style, Record<string, Style>>();

/** Rows of one colour share one style, and so one pen. */
export function inColor(style: Style, color: string): Style {
  if (!variants.has(style)) variants.set(style, {});
  let type: Typesetting | undefined;
  return (variants.get(style)![color] ??= { ...style, color, type: () => (type ??= style.type().with({ color })) });
}
