import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { computable, field, flag, formula, length } from '../../model/fields.ts';

export const lineSchema = z
  .strictObject({
    kind: z.literal('line'),
    ...placeKeys,
    thickness: field(computable(length), 'The width of the line.', { ...CONTENT, unit: 'pt' }).default(0.5),
    rising: flag('Runs from the bottom left to the top right.', CONTENT),
    ...lookKeys,
  })
  .meta({
    id: 'line',
    title: 'Line',
    description: 'A line in `color` from corner to corner. A height of 0 makes it level.',
  });

export const rectangleSchema = z.strictObject({ kind: z.literal('rectangle'), ...placeKeys, ...lookKeys }).meta({
  id: 'rectangle',
  title: 'Rectangle',
  description: 'A box. With neither fill nor border it has a thin border.',
});

export const ellipseSchema = z.strictObject({ kind: z.literal('ellipse'), ...placeKeys, ...lookKeys }).meta({
  id: 'ellipse',
  title: 'Ellipse',
  description: 'An ellipse or a circle. With neither fill nor border it has a thin border.',
});

export const checkBoxSchema = z
  .strictObject({
    kind: z.literal('checkBox'),
    ...placeKeys,
    checked: formula('Whether it is ticked.', CONTENT).default('false'),
    mark: field(z.enum(['tick', 'cross', 'dot']), 'The sign in the box.', CONTENT).default('tick'),
    ...lookKeys,
  })
  .meta({ id: 'checkBox', title: 'Check box', description: 'A square in `color`, ticked by a formula.' });

export type LineElement = z.infer<typeof lineSchema>;
export type RectangleElement = z.infer<typeof rectangleSchema>;
export type EllipseElement = z.infer<typeof ellipseSchema>;
export type CheckBoxElement = z.infer<typeof checkBoxSchema>;
