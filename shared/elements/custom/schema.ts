import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { field, formula, name } from '../../model/fields.ts';

export const customSchema = z
  .strictObject({
    kind: z.literal('custom'),
    ...placeKeys,
    type: field(name, 'The name under which the program that runs the report gives its drawing.', CONTENT),
    values: field(
      z.record(z.string(), formula('Its value.')),
      'What the drawing is given, each a formula.',
      CONTENT,
    ).default({}),
    ...lookKeys,
  })
  .meta({
    id: 'custom',
    title: 'Custom element',
    description: 'A kind that a program adds through the library. Elsewhere it is a placeholder.',
  });
export type CustomElement = z.infer<typeof customSchema>;
