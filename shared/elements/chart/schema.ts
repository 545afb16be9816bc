import { z } from 'zod';
import { CONTENT, lookKeys, placeKeys } from '../../model/element-keys.ts';
import { color, datasetName, field, flag, formula, template } from '../../model/fields.ts';

const measureSchema = z
  .strictObject({
    value: formula('Usually a total, which covers the rows of one category and series.'),
    label: template('Its name in the legend.').optional(),
  })
  .meta({ id: 'chartValue' });

const AXES = { topic: 'Axes and labels' };

export const chartSchema = z
  .strictObject({
    kind: z.literal('chart'),
    ...placeKeys,
    type: field(
      z.enum(['bar', 'line', 'area', 'pie', 'donut', 'scatter', 'sparkline']),
      'The kind of chart.',
      CONTENT,
    ).default('bar'),
    dataset: datasetName('Its rows. Left out, or inside a list of that dataset, those of the current group.')
      .meta(CONTENT)
      .optional(),
    filter: formula('Takes only the rows for which this holds.', CONTENT).optional(),
    category: formula('The value that makes a bar, a slice or a point.', CONTENT),
    series: formula('The value that makes a series, each in its own colour.', CONTENT).optional(),
    values: field(z.array(measureSchema).min(1), 'What is measured. Several give a series each.', CONTENT),
    across: formula(
      'In a scatter chart, the place of a point along the bottom. By default its category.',
      CONTENT,
    ).optional(),
    order: field(
      z.enum(['category', 'rows', 'value']),
      'Categories ascend, keep the order of the rows, or go from the largest value down.',
      CONTENT,
    ).default('category'),
    stacked: flag('Series of bars or areas stand on each other.', CONTENT),
    horizontal: flag('Bars lie.', CONTENT),
    title: template('A line above the chart.', AXES).optional(),
    legend: flag('Names the series, if there are several, or the slices.', AXES, true),
    labels: flag('Prints each value, or the share of each slice.', AXES),
    categoryFormat: field(z.string(), 'The pattern of the categories. `format` is that of the values.', {
      ...AXES,
      editor: 'format',
    }).optional(),
    min: field(z.number(), 'Where the axis of values starts.', { ...AXES, title: 'From' }).optional(),
    max: field(z.number(), 'Where it ends.', { ...AXES, title: 'To' }).optional(),
    colors: field(z.array(field(color, 'A colour.', { editor: 'color' })), 'Colours in place of the built-in ones.', {
      ...AXES,
      title: 'Colours',
    }).default([]),
    ...lookKeys,
  })
  .meta({ id: 'chart', title: 'Chart', description: 'Bars, lines, areas, slices or points, drawn as vectors.' });
export type ChartElement = z.infer<typeof chartSchema>;
