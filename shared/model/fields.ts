import { z } from 'zod';
import { canonicalTag } from '../format/locale.ts';
import { parseColor } from './color.ts';

// Generating code costs zod more than a report or two takes to check, and the windows' policy forbids it.
z.config({ jitless: true });

/** How the designer edits a key, where its type alone does not say. */
export type Editor =
  | 'formula'
  | 'template'
  | 'format'
  | 'color'
  | 'font'
  | 'style'
  | 'dataset'
  | 'group'
  | 'sides'
  | 'file'
  | 'paper'
  | 'literal'
  | 'locale'
  | 'body'
  | 'symbology'
  | 'own';

export interface Hints {
  readonly title?: string;
  readonly editor?: Editor;
  readonly unit?: string;
  /** An empty text means something else than none. */
  readonly keepsEmpty?: boolean;
  /** The inspector's heading for this key. */
  readonly topic?: string;
}

/** Gives a key its help text. The docs, the JSON Schema and the inspector all read it from here. */
export function field<Schema extends z.ZodType>(schema: Schema, description: string, hints: Hints = {}): Schema {
  return schema.meta({ ...hints, description });
}

export interface Computed {
  formula: string;
}
export type Computable<T> = T | Computed;

export const computed = z.strictObject({ formula: z.string() });

export function isComputed(value: unknown): value is Computed {
  return typeof value === 'object' && value !== null && 'formula' in value;
}

export function computable<Schema extends z.ZodType>(schema: Schema): z.ZodUnion<[Schema, typeof computed]> {
  return z.union([schema, computed]);
}

/** PDF pages end at 200 inches. */
export const LONGEST_PAGE = 5000;

export const name = z.string().min(1, 'A name cannot be empty.');
export const length = z.number().min(0).max(100_000);
export const offset = z.number().min(-100_000).max(100_000);
export const count = z.int().min(1);
export const literal = z.union([z.string(), z.number(), z.boolean()]);
export const color = z
  .string()
  .refine(
    (text) => parseColor(text) !== undefined,
    'This is not a colour. Write #rrggbb, a CSS name such as navy, or none.',
  );
export const localeTag = z
  .string()
  .refine((tag) => canonicalTag(tag) !== undefined, 'This is not a locale. Use a tag such as en-US.');

const side = length.optional();
export const sides = z.union([length, z.strictObject({ top: side, right: side, bottom: side, left: side })]);

export interface Sides {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export function sidesOf(value: z.infer<typeof sides>, missing = 0): Sides {
  if (typeof value === 'number') return { top: value, right: value, bottom: value, left: value };
  return {
    top: value.top ?? missing,
    right: value.right ?? missing,
    bottom: value.bottom ?? missing,
    left: value.left ?? missing,
  };
}

export const formula = (help: string, hints?: Hints): z.ZodString =>
  field(z.string(), help, { editor: 'formula', ...hints });
export const template = (help: string, hints?: Hints): z.ZodString =>
  field(z.string(), help, { editor: 'template', ...hints });
export const flag = (help: string, hints?: Hints, byDefault = false): z.ZodDefault<z.ZodBoolean> =>
  field(z.boolean(), help, hints).default(byDefault);
export const datasetName = (help: string): z.ZodString => field(name, help, { editor: 'dataset' });

export const identity = {
  id: field(name, 'A name for messages and for the outline.', { title: 'Name', topic: 'General' }).optional(),
  when: formula('Prints only when this holds.', { title: 'Print when', topic: 'General' }).optional(),
};
