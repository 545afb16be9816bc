import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { computable, field } from '../../model/fields.ts';

export const imageSchema = z
  .strictObject({
    kind: z.literal('image'),
    ...placeKeys,
    source: field(
      computable(z.string()),
      'A file, an http(s) address or a `data:` address. A formula may also give a BLOB or base64.',
      { ...CONTENT, editor: 'file' },
    ).optional(),
    fit: field(z.enum(['contain', 'cover', 'stretch']), 'How it takes its box.', CONTENT).default('contain'),
    ...lookKeys,
  })
  .meta({ id: 'image', title: 'Image', description: 'A PNG, JPEG, GIF, WebP, BMP or SVG picture.' });
export type ImageElement = z.infer<typeof imageSchema>;
