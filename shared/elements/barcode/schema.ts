import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { field, flag, literal, name, template } from '../../model/fields.ts';
import { SYMBOLOGIES } from './symbologies.ts';

export const barcodeSchema = z
  .strictObject({
    kind: z.literal('barcode'),
    ...placeKeys,
    symbology: field(z.enum(SYMBOLOGIES), 'The kind of code, as bwip-js names it.', {
      ...CONTENT,
      editor: 'symbology',
    }),
    text: template('What it encodes. Nothing prints if this is empty.', CONTENT).default(''),
    showText: flag('Prints the value under the bars of a linear code.', { ...CONTENT, title: 'Readable text' }, true),
    quietZone: flag('Keeps the blank margin that scanners need, inside the box.', CONTENT, true),
    options: field(z.record(name, literal), 'Options of the symbology, such as `eclevel`.', CONTENT).default({}),
    ...lookKeys,
  })
  .meta({ id: 'barcode', title: 'Barcode', description: 'A linear code fills its box; any other keeps its shape.' });
export type BarcodeElement = z.infer<typeof barcodeSchema>;
