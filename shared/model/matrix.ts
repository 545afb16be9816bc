import { z } from 'zod';
import { datasetName, field, flag, formula, identity, length, literal, name, template } from './fields.ts';
import { rules, styleKeys, styleName } from './style.ts';

const axisSchema = z
  .strictObject({
    by: formula('The value that makes a row or a column.'),
    title: template('A caption in the corner, above the headings of rows.').optional(),
    label: template('The heading. `key` is the value of `by`.').default('{key}'),
    format: field(z.string(), 'The pattern of the heading.', { editor: 'format' }).optional(),
    descending: flag('The largest key comes first.'),
    values: field(
      z.array(literal),
      'Fixed keys in their order. They show even with no rows, and rows with other keys are left out.',
      { title: 'Fixed keys' },
    ).optional(),
    total: flag('A total follows the last key.', {}, true),
  })
  .meta({ id: 'axis' });

const cellSchema = z
  .strictObject({
    value: formula("Usually a total. It covers the cell, or the scope 'row', 'column' or 'all'."),
    label: template('Its heading, where there are several measures.').optional(),
    style: styleName,
    ...styleKeys,
    rules,
  })
  .meta({ id: 'measure' });

const role = (help: string): z.ZodOptional<z.ZodString> => field(name, help, { editor: 'style' }).optional();

export const matrixSchema = z
  .strictObject({
    kind: z.literal('matrix'),
    ...identity,
    dataset: datasetName('Its rows. Inside a list of the same dataset, those of the current group.'),
    filter: formula('Takes only the rows for which this holds.').optional(),
    rows: field(z.array(axisSchema), 'The groups down the side, outermost first.', { topic: 'Rows' }).default([]),
    columns: field(z.array(axisSchema), 'The groups along the top, outermost first.', { topic: 'Columns' }).default([]),
    cells: field(z.array(cellSchema).min(1), 'The measures in each cell.', { topic: 'Measures' }),
    totalLabel: template('The heading of totals.').default('Total'),
    columnWidth: field(length, 'The least width of a column.', { unit: 'mm' }).default(0),
    styles: field(
      z.strictObject({
        corner: role('The corner.'),
        columnHeading: role('The headings along the top.'),
        rowHeading: role('The headings down the side.'),
        cell: role('Plain cells.'),
        subtotal: role('Subtotals.'),
        total: role('Grand totals.'),
      }),
      'A named style for each role of a cell.',
      { topic: 'Styles' },
    ).optional(),
  })
  .meta({
    id: 'matrix',
    title: 'Matrix',
    description: 'A cross table. It runs on to further pages in both directions and repeats its headings.',
  });

export type Matrix = z.infer<typeof matrixSchema>;
export type Axis = z.infer<typeof axisSchema>;
