import { compileAs } from '../../compile/formula.ts';
import { compilePivot, type AxisRequest } from '../../compile/pivot.ts';
import type { Site } from '../../compile/site.ts';
import { compileText } from '../../compile/template.ts';
import { fault, within, type Place } from '../../fault.ts';
import { Context } from '../../fill/context.ts';
import { inOrder, type Heading } from '../../fill/pivot.ts';
import type { Format } from '../../format/format.ts';
import { LIMITS } from '../../limits.ts';
import { sourceOf } from '../../model/visit.ts';
import { toFloat, type Numeric } from '../../values/number.ts';
import { asNumber, valueText, type Value } from '../../values/value.ts';
import type { ChartElement } from './schema.ts';

export interface Point {
  readonly value: number;
  readonly text: string;
  /** Along the bottom of a scatter chart. */
  readonly across: number;
}

interface Series {
  readonly label: string;
  /** One for each category; undefined where it has no value. */
  readonly points: readonly (Point | undefined)[];
}

export interface ChartData {
  readonly categories: readonly string[];
  readonly series: readonly Series[];
}

const asFigure = (value: Value): Numeric | null => (value === null ? null : asNumber(value));

export function compileChartData(
  chart: ChartElement,
  site: Site,
  place: Place,
): (context: Context, format: Format) => ChartData {
  const axis = (key: 'category' | 'series'): AxisRequest[] =>
    chart[key] ? [{ by: chart[key], place: within(place, key), isUnsorted: chart.order === 'rows' }] : [];
  const [rows, columns] = [axis('category'), axis('series')];
  const plan = compilePivot({ dataset: chart.dataset, filter: chart.filter, rows, columns }, site, place);
  site.needs!.preparations.push(...plan.preparations);
  if (!site.includedAt) site.compilation.sites.set(sourceOf(place.path!), plan.site);
  const measures = chart.values.map(({ value, label }, at) => ({
    valueOf: compileAs(asFigure, value, plan.site, within(place, 'values', at, 'value')),
    labelOf: label === undefined ? undefined : compileText(label, site, within(place, 'values', at, 'label')),
    formula: value,
  }));
  const acrossKey = chart.across ? 'across' : 'category';
  const acrossOf =
    chart.type === 'scatter' ? compileAs(asFigure, chart[acrossKey]!, plan.site, within(place, acrossKey)) : () => 0;

  return (context, format) => {
    const pivot = plan.read(context);
    const { formats } = context.environment;
    const sorted = (root: Heading, [order]: AxisRequest[]): Heading[] =>
      order ? inOrder(root, order, formats.locale.compareText) : [root];
    const [categories, splits] = [sorted(pivot.rows, rows), sorted(pivot.columns, columns)];
    if (categories.length * splits.length > LIMITS.chartPoints)
      throw fault(`A chart may have ${LIMITS.chartPoints} points at most.`, 'Choose a coarser category.', { place });
    const cell = context.freeze();
    const pointAt = (row: Heading, column: Heading, { valueOf } = measures[0]!): Point | undefined => {
      const [value, across] = pivot.enter(cell, row, column) ? [valueOf(cell), acrossOf(cell)] : [null, null];
      return value === null || across === null
        ? undefined
        : { value: toFloat(value), text: format(value), across: toFloat(across) };
    };
    if (chart.order === 'value') {
      const totals = new Map(categories.map((row) => [row, pointAt(row, pivot.columns)?.value ?? 0]));
      categories.sort((a, b) => totals.get(b)! - totals.get(a)!);
    }
    return {
      categories: categories.map(({ key }) => formats.of(chart.categoryFormat ?? '')(key)),
      series: splits.flatMap((split) =>
        measures.map((measure) => ({
          label: [
            valueText(split.key),
            (measures.length > 1 || !columns.length) && (measure.labelOf?.(context) ?? measure.formula),
          ]
            .filter(Boolean)
            .join(', '),
          points: categories.map((row) => pointAt(row, split, measure)),
        })),
      ),
    };
  };
}
