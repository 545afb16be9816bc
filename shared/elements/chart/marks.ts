import { rectangle } from '../../page/outlines.ts';
import type { Command } from '../../page/primitives.ts';
import type { Plot } from './axes.ts';
import type { ChartData, Point } from './data.ts';
import { Easel, inkOn } from './easel.ts';
import type { ChartElement } from './schema.ts';

/** A point with the values between which it stands. */
export interface Mark extends Point {
  readonly index: number;
  readonly from: number | undefined;
  readonly to: number;
}

/** The share of a category's room that its bars take. */
const BARS = 0.72;
const MOST_MARKERS = 40;

/** Gains stack upwards and losses downwards. */
export function marksOf({ series }: ChartData, isStacked: boolean): Mark[][] {
  const stacks: [number[], number[]] = [[], []];
  return series.map(({ points }) =>
    points.flatMap((given, index) => {
      const point = given ?? (isStacked ? { value: 0, text: '', across: 0 } : undefined);
      if (!point) return [];
      const stack = stacks[Number(point.value < 0)]!;
      const from = isStacked ? stack[index] : undefined;
      return { ...point, index, from, to: (stack[index] = (from ?? 0) + point.value) };
    }),
  );
}

export function drawBars(
  easel: Easel,
  chart: ChartElement,
  marks: readonly Mark[][],
  plot: Plot,
  count: number,
): () => void {
  const breadth = BARS / count / (chart.stacked ? 1 : marks.length);
  const bars = marks.flatMap((own, series) =>
    own.map((mark) => {
      const start = plot.along(mark, mark.index) - BARS / count / 2 + (chart.stacked ? 0 : series * breadth);
      const [[x1, y1], [x2, y2]] = [plot.at(start, mark.from ?? plot.base), plot.at(start + breadth * 0.94, mark.to)];
      easel.path(rectangle(x2 - x1, y2 - y1, x1, y1), { fill: easel.color(series) });
      return { mark, series, x1, y1, x2, y2 };
    }),
  );
  return () => {
    for (const { mark, series, x1, y1, x2, y2 } of bars) {
      const label = easel.label(
        mark.text,
        undefined,
        chart.stacked ? easel.type.with({ color: inkOn(easel.color(series)) }) : easel.type,
      );
      const [x, y, sign] = [(x1 + x2) / 2, (y1 + y2) / 2, mark.value < 0 ? -1 : 1];
      if (chart.stacked) {
        if (label.width <= Math.abs(x2 - x1) && label.height <= Math.abs(y2 - y1)) label.draw(x, y, 0.5, 0.5);
      } else if (chart.horizontal) label.draw(sign < 0 ? x1 + 1 : x2 + 1, y, 0, 0.5);
      else if (label.width <= (plot.length * breadth) / (marks.length > 1 ? 1 : BARS))
        label.draw(x, (sign < 0 ? y1 : y2) - 0.4, 0.5, 1);
    }
  };
}

/** A missing value breaks the line. */
function stretchesOf(marks: readonly Mark[]): Mark[][] {
  const stretches: Mark[][] = [];
  marks.forEach((mark, at) =>
    marks[at - 1]?.index === mark.index - 1 ? stretches.at(-1)!.push(mark) : stretches.push([mark]),
  );
  return stretches;
}

export function drawPoints(
  easel: Easel,
  { type, stacked }: ChartElement,
  marks: readonly Mark[][],
  plot: Plot,
): () => void {
  const place = (mark: Mark, value = mark.to): [number, number] => plot.at(plot.along(mark, mark.index), value);
  const through = (places: [number, number][]): Command[] => places.map(([x, y], at) => [at ? 'L' : 'M', x, y]);
  marks.forEach((own, series) => {
    const color = easel.color(series);
    for (const stretch of stretchesOf(own)) {
      const top = stretch.map((mark) => place(mark));
      if (type === 'area') {
        const outline = through([...top, ...stretch.toReversed().map((mark) => place(mark, mark.from ?? plot.base))]);
        easel.layer(() => easel.path(outline, { fill: color }), { opacity: stacked ? 0.85 : 0.3 });
      }
      if (type !== 'scatter')
        easel.path(through(top), { stroke: { color, width: type === 'sparkline' ? 0.3 : 0.45, isRound: true } });
      const isMarked = type === 'scatter' || stretch.length === 1 || (type === 'line' && own.length <= MOST_MARKERS);
      if (isMarked) for (const [x, y] of top) easel.marker(series, x, y);
    }
    if (type === 'sparkline' && own.length) easel.marker(0, ...place(own.at(-1)!), 1);
  });
  return () => marks.flat().forEach((mark) => easel.label(mark.text).draw(place(mark)[0], place(mark)[1] - 1, 0.5, 1));
}
