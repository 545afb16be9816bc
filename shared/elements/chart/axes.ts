import { scaleLinear } from 'd3-scale';
import type { Format } from '../../format/format.ts';
import { polyline } from '../../page/outlines.ts';
import type { Box } from '../../page/primitives.ts';
import type { ChartData, Point } from './data.ts';
import { AXIS, GRID, Easel } from './easel.ts';
import type { ChartElement } from './schema.ts';

/** Where things stand. `at` takes a place along the categories from 0 to 1, and a value. */
export interface Plot {
  readonly box: Box;
  /** The length of the side with the categories. */
  readonly length: number;
  /** The value from which bars and areas rise. */
  readonly base: number;
  at(along: number, value: number): [number, number];
  along(point: Point, index: number): number;
}

interface Tick {
  /** From 0 to 1. */
  readonly share: number;
  readonly text: string;
}

const GAP = 1.5;

function numberAxis(
  values: readonly number[],
  count: number,
  format: Format,
  { min, max }: Pick<ChartElement, 'min' | 'max'> = {},
): { share: (value: number) => number; ticks: Tick[]; ends: number[] } {
  const low = min ?? values.reduce((a, b) => Math.min(a, b));
  const high = max ?? values.reduce((a, b) => Math.max(a, b));
  const [start, end] = scaleLinear()
    .domain(high > low ? [low, high] : [low, low + 1])
    .nice(Math.max(count, 5))
    .domain() as [number, number];
  const share = scaleLinear().domain([min ?? start, max !== undefined && max > low ? max : end]);
  return {
    share,
    ends: share.domain(),
    ticks: share.ticks(count).map((tick) => ({ share: share(tick), text: format(tick) })),
  };
}

/** Draws the grid and the labels of both axes. Labels that would collide are thinned out. */
export function drawAxes(
  easel: Easel,
  chart: ChartElement,
  data: ChartData,
  extent: readonly number[],
  room: Box,
  formats: readonly [Format, Format],
): Plot {
  const { lineHeight } = easel.type;
  const lies = chart.type === 'bar' && chart.horizontal;
  const isBare = chart.type === 'sparkline';
  const count = data.categories.length;
  const tickCount = (length: number, pitch: number): number => Math.min(6, Math.max(3, Math.floor(length / pitch)));
  const values = numberAxis(
    extent,
    lies ? tickCount(room.width, 25) : tickCount(room.height, 4 * lineHeight),
    formats[0],
    chart,
  );
  const points = data.series.flatMap((series) => series.points.flatMap((point) => point?.across ?? []));
  const across = chart.type === 'scatter' ? numberAxis(points, tickCount(room.width, 22), formats[1]) : undefined;
  const slot = (index: number): number =>
    (isBare || chart.type === 'area') && count > 1 ? index / (count - 1) : (index + 0.5) / count;
  const categories = across?.ticks ?? data.categories.map((text, index) => ({ text, share: slot(index) }));
  const [side, foot] = isBare
    ? [[], []]
    : lies
      ? [categories.map((tick) => ({ ...tick, share: 1 - tick.share })), values.ticks]
      : [values.ticks, categories];

  const sideLabels = side.map(({ text }) => easel.label(text, room.width * 0.35));
  const left = isBare ? 0.5 : sideLabels.reduce((most, { width }) => Math.max(most, width), 0) + GAP;
  const pitch = (room.width - left) / foot.length;
  const wraps = !lies && !across && pitch > 5 * lineHeight;
  const footLabels = foot.map(({ text }) =>
    wraps ? easel.label(text, pitch - 1, easel.type, 2) : easel.label(text, room.width / 4),
  );
  const bottom = isBare ? 0.5 : footLabels.reduce((most, { height }) => Math.max(most, height), 0) + GAP;
  const longest = data.series
    .flatMap(({ points: own }) => own)
    .reduce((text, point) => (point && point.text.length > text.length ? point.text : text), '');
  const right = Math.max(
    0.5,
    foot.at(-1)?.share === 1 ? footLabels.at(-1)!.width / 2 : 0,
    lies && chart.labels && !chart.stacked ? easel.label(longest).width + GAP : 0,
  );
  const top = isBare ? 0.5 : lineHeight * (chart.labels && !lies ? 1.2 : 0.5);
  const box = {
    x: room.x + left,
    y: room.y + top,
    width: Math.max(1, room.width - left - right),
    height: Math.max(1, room.height - top - bottom),
  };
  const place = (x: number, y: number): [number, number] => [box.x + x * box.width, box.y + (1 - y) * box.height];
  const at: Plot['at'] = (along, value) =>
    lies ? place(values.share(value), 1 - along) : place(along, values.share(value));
  const base = Math.min(Math.max(0, values.ends[0]!), values.ends[1]!);

  const sideStep = Math.ceil((lineHeight * side.length) / box.height);
  const footStep = Math.ceil(
    ((footLabels.reduce((most, { width }) => Math.max(most, width), 0) + 1) * foot.length) / (room.width - left) - 0.01,
  );
  side.forEach(({ share }, index) => {
    if (!lies) easel.path(polyline(place(0, share), place(1, share)), { stroke: GRID });
    if (index % sideStep === 0) sideLabels[index]!.draw(box.x - GAP, place(0, share)[1], 1, 0.5);
  });
  foot.forEach(({ share }, index) => {
    if (lies || across) easel.path(polyline(place(share, 0), place(share, 1)), { stroke: GRID });
    if (index % footStep === 0) footLabels[index]!.draw(place(share, 0)[0], box.y + box.height + GAP, 0.5, 0);
  });
  if (!isBare) easel.path(polyline(at(0, base), at(1, base)), { stroke: AXIS });
  return {
    box,
    base,
    at,
    length: lies ? box.height : box.width,
    along: (point, index) => (across ? across.share(point.across) : slot(index)),
  };
}
