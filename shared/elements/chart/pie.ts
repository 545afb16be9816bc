import { arc, pie } from 'd3-shape';
import type { Format } from '../../format/format.ts';
import { commandsOf } from '../../page/path-data.ts';
import type { Box } from '../../page/primitives.ts';
import { strokeOf } from '../box.ts';
import type { ChartData } from './data.ts';
import { Easel, inkOn } from './easel.ts';
import type { ChartElement } from './schema.ts';

const HOLE = 0.58;
/** A slice of less than this share has no room for its label. */
const LEAST_LABELLED = 0.05;

/** Slices show the first series. What is not above zero has none. */
export function drawPie(easel: Easel, chart: ChartElement, { series }: ChartData, box: Box, percent: Format): void {
  const values = series[0]!.points.map((point) => Math.max(0, point?.value ?? 0));
  const total = values.reduce((sum, value) => sum + value, 0);
  const outerRadius = Math.min(box.width, box.height) / 2;
  const innerRadius = chart.type === 'donut' ? outerRadius * HOLE : 0;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const slices = pie()
    .sortValues(null)(values)
    .filter(({ value }) => value > 0);
  const stroke = slices.length > 1 ? { ...strokeOf('#ffffff', 0.8), isRound: true } : undefined;
  for (const slice of slices)
    easel.path(
      commandsOf(arc()({ ...slice, innerRadius, outerRadius }) ?? ''),
      { fill: easel.color(slice.index), stroke },
      x,
      y,
    );
  for (const slice of slices.filter(({ value }) => chart.labels && value / total >= LEAST_LABELLED)) {
    const [dx, dy] = arc().centroid({ ...slice, innerRadius: innerRadius || outerRadius * 0.3, outerRadius });
    const type = easel.type.with({ color: inkOn(easel.color(slice.index)) });
    easel.label(percent(Number((slice.value / total).toFixed(6))), undefined, type).draw(x + dx, y + dy, 0.5, 0.5);
  }
}
