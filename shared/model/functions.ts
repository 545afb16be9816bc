import { z } from 'zod';
import { field } from './fields.ts';

const identifier = z.string().regex(/^[A-Za-z_]\w*$/, 'Use letters, digits and _, and start with a letter.');

export const functionSchema = z
  .strictObject({
    name: field(identifier, 'Formulas call it by this.'),
    parameters: field(z.array(identifier), 'The names of its arguments.').default([]),
    help: field(z.string(), 'What the formula editor says of it.').optional(),
    formula: field(z.string(), 'Its value. It may call the functions before it.', { editor: 'body' }).optional(),
    script: field(z.string(), 'The body of a JavaScript function, in place of `formula`.', {
      editor: 'body',
    }).optional(),
  })
  .meta({ id: 'function', title: 'Function', description: "A function of the report's own." });
export type OwnFunction = z.infer<typeof functionSchema>;
