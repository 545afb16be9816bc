import { z } from 'zod';
import { color, computable, field, formula, length, name, sides, type Hints } from './fields.ts';

function key<Schema extends z.ZodType>(
  schema: Schema,
  help: string,
  hints: Hints,
): z.ZodOptional<ReturnType<typeof computable<Schema>>> {
  return field(computable(schema), help, hints).optional();
}

const FONT = { topic: 'Font' };
const PARAGRAPH = { topic: 'Paragraph' };
const BOX = { topic: 'Border and fill' };

export const boxKeys = {
  background: key(color, 'The fill colour.', { ...BOX, editor: 'color', title: 'Fill' }),
  hatch: key(
    z.enum(['none', 'horizontal', 'vertical', 'rising', 'falling', 'grid', 'cross']),
    'A pattern of lines in the border colour.',
    BOX,
  ),
  border: key(sides, 'The width of the border, for all sides or for each.', { ...BOX, editor: 'sides', unit: 'pt' }),
  borderColor: key(color, 'The colour of the border.', { ...BOX, editor: 'color', title: 'Border colour' }),
  dash: key(z.enum(['solid', 'dashed', 'dotted']), 'How lines and borders are drawn.', BOX),
  radius: key(length, 'Rounds the corners.', { ...BOX, unit: 'mm', title: 'Corners' }),
};

export const styleKeys = {
  format: key(z.string(), 'A number or date pattern for the values in the text.', {
    editor: 'format',
    topic: 'Content',
  }),
  font: key(name, 'The font family.', { ...FONT, editor: 'font' }),
  size: key(z.number().min(1).max(1000), 'The font size.', { ...FONT, unit: 'pt' }),
  bold: key(z.boolean(), 'Bold type.', FONT),
  italic: key(z.boolean(), 'Italic type.', FONT),
  underline: key(z.boolean(), 'A line under the text.', FONT),
  strike: key(z.boolean(), 'A line through the text.', FONT),
  color: key(color, 'The colour of text, of a line and of bars.', { ...FONT, editor: 'color', title: 'Colour' }),
  capitals: key(z.enum(['none', 'upper', 'lower', 'words']), 'Changes the letter case.', FONT),
  letterSpacing: key(z.number().min(-10).max(100), 'Extra room after each letter.', { ...FONT, unit: 'pt' }),
  align: key(z.enum(['left', 'center', 'right', 'justify']), 'Where lines stand across the box.', PARAGRAPH),
  valign: key(z.enum(['top', 'middle', 'bottom']), 'Where the content stands down the box.', {
    ...PARAGRAPH,
    title: 'Vertically',
  }),
  lineHeight: key(z.number().min(0.5).max(10), 'The distance of lines, as a multiple of the font size.', PARAGRAPH),
  direction: key(
    z.enum(['ltr', 'rtl', 'auto']),
    'The direction of a paragraph. `auto` takes it from the first letter.',
    PARAGRAPH,
  ),
  ...boxKeys,
  padding: key(sides, 'Room between the border and the content.', { ...BOX, editor: 'sides', unit: 'mm' }),
  opacity: key(z.number().min(0).max(1), 'From 0, unseen, to 1.', BOX),
  rotation: key(z.number().min(-360).max(360), 'Turns the content clockwise.', {
    topic: 'Position and size',
    unit: '°',
  }),
};

const styleValuesSchema = z.strictObject(styleKeys);
export type StyleValues = z.infer<typeof styleValuesSchema>;
export type StyleKey = keyof StyleValues;
export const STYLE_KEYS = Object.keys(styleKeys) as StyleKey[];

export const styleName = field(name, 'A named style.', { editor: 'style', topic: 'Content' }).optional();

const ruleSchema = z
  .strictObject({ when: formula('The condition.'), style: styleName, ...styleKeys })
  .meta({ id: 'rule' });
export type Rule = z.infer<typeof ruleSchema>;

export const rules = field(z.array(ruleSchema), 'Style keys that apply when a condition holds. A later rule wins.', {
  topic: 'Rules',
}).default([]);

export const namedStyleSchema = z
  .strictObject({
    basedOn: field(name, 'The style that this one adds to.', { editor: 'style', topic: 'Content' }).optional(),
    ...styleKeys,
    rules,
  })
  .meta({ id: 'style' });
export type NamedStyle = z.infer<typeof namedStyleSchema>;

/** Part of the file format: a report that says nothing gets these, on any machine. */
export const STYLE_DEFAULTS = {
  format: '',
  font: 'Arial',
  size: 9,
  bold: false,
  italic: false,
  underline: false,
  strike: false,
  color: '#000000',
  capitals: 'none',
  letterSpacing: 0,
  align: 'left',
  valign: 'top',
  lineHeight: 1.15,
  direction: 'ltr',
  background: 'none',
  hatch: 'none',
  border: 0,
  borderColor: '#000000',
  dash: 'solid',
  radius: 0,
  padding: 0,
  opacity: 1,
  rotation: 0,
} as const satisfies Required<StyleValues>;

/** Lays sets of styles over each other, key by key. The last is the strongest. */
export function mergeStyles(sets: readonly Readonly<Record<string, NamedStyle>>[]): Record<string, NamedStyle> {
  const merged = new Map<string, NamedStyle>();
  for (const [key, style] of sets.flatMap((set) => Object.entries(set)))
    merged.set(key, { ...merged.get(key), ...style });
  return Object.fromEntries(merged);
}
