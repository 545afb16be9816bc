import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { field, flag, formula, name, template } from '../../model/fields.ts';

export const richTextSchema = z
  .strictObject({
    kind: z.literal('richText'),
    ...placeKeys,
    text: template('The marked-up text. A `{formula}` in it inserts a value, which stays plain text.', CONTENT).default(
      '',
    ),
    markup: field(z.enum(['html', 'markdown']), 'How it is marked up.', CONTENT).default('html'),
    file: field(name, 'A file that holds the text, in place of `text`.', { ...CONTENT, editor: 'file' }).optional(),
    source: formula('Gives the marked-up text, as from a column, in place of `text`.', {
      ...CONTENT,
      title: 'From data',
    }).optional(),
    placeholders: flag('Works out each `{formula}` in the text that `source` gives.', {
      ...CONTENT,
      title: 'That data has placeholders',
    }),
    ...lookKeys,
  })
  .meta({ id: 'richText', title: 'Rich text', description: 'HTML or Markdown that grows, and flows over pages.' });
export type RichTextElement = z.infer<typeof richTextSchema>;
