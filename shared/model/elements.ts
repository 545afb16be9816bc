import { z } from 'zod';
import { barcodeSchema } from '../elements/barcode/schema.ts';
import { chartSchema } from '../elements/chart/schema.ts';
import { customSchema } from '../elements/custom/schema.ts';
import { imageSchema } from '../elements/image/schema.ts';
import { richTextSchema } from '../elements/rich-text/schema.ts';
import { checkBoxSchema, ellipseSchema, lineSchema, rectangleSchema } from '../elements/shapes/schema.ts';
import { textSchema } from '../elements/text/schema.ts';
import { blocks, type Block } from './blocks.ts';
import { layoutKeys, lookKeys, placeKeys } from './element-keys.ts';
import { field } from './fields.ts';

const LEAVES = [
  textSchema,
  richTextSchema,
  lineSchema,
  rectangleSchema,
  ellipseSchema,
  checkBoxSchema,
  imageSchema,
  barcodeSchema,
  chartSchema,
  customSchema,
] as const;

const plainFrame = z.strictObject({ kind: z.literal('frame'), ...placeKeys, ...layoutKeys, ...lookKeys });

export interface FrameElement extends z.infer<typeof plainFrame> {
  elements: Element[];
  blocks: Block[];
}

export type Element = z.infer<(typeof LEAVES)[number]> | FrameElement;
export type ElementKind = Element['kind'];

export const elementSchema: z.ZodType<Element> = z
  .lazy(() => {
    const frame = plainFrame
      .extend({
        elements: elements('What the frame holds, placed from its own corner.'),
        blocks: blocks('Bands and lists that flow inside the frame, below its elements.'),
      })
      .meta({
        id: 'frame',
        title: 'Frame',
        description: 'Groups elements, or holds blocks so that lists can stand side by side.',
      });
    return z.discriminatedUnion('kind', [...LEAVES, frame]);
  })
  .meta({ id: 'element' });

export function elements(help: string): z.ZodDefault<z.ZodArray<z.ZodType<Element>>> {
  return field(z.array(z.lazy(() => elementSchema)), help, { editor: 'own' }).default([]);
}
