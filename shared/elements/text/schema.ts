import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { count, field, flag, template } from '../../model/fields.ts';

export const textSchema = z
  .strictObject({
    kind: z.literal('text'),
    ...placeKeys,
    text: template('What prints. `{formula}` inserts a value; `{{` and `}}` are braces.', CONTENT).default(''),
    fit: field(z.enum(['grow', 'shrink', 'clip', 'ellipsis']), 'What happens to text that is too long for its box.', {
      ...CONTENT,
      title: 'If too long',
    }).default('grow'),
    maxLines: field(count, 'The most lines that print.', { ...CONTENT, title: 'Most lines' }).optional(),
    blankWhenZero: flag('A zero prints as nothing.', CONTENT),
    hideRepeats: flag(
      'Prints nothing where the row before, in the same group and on the same page, has the same text.',
      CONTENT,
    ),
    hug: flag('In a row layout, takes only the width that the text needs.', {
      topic: 'Position and size',
      title: 'Hug the text',
    }),
    ...lookKeys,
  })
  .meta({ id: 'text', title: 'Text', description: 'Fixed text, values, or both.' });

export type TextElement = z.infer<typeof textSchema>;
