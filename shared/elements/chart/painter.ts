import { compileText } from '../../compile/template.ts';
import { within } from '../../fault.ts';
import type { Format } from '../../format/format.ts';
import type { Box } from '../../page/primitives.ts';
import { NOTHING, type Painter } from '../kind.ts';
import { drawAxes } from './axes.ts';
import { compileChartData, type ChartData } from './data.ts';
import { Easel } from './easel.ts';
import { drawLegend } from './legend.ts';
import { drawBars, drawPoints, marksOf } from './marks.ts';
import { drawPie } from './pie.ts';
import type { ChartElement } from './schema.ts';

function drawPlot(
  easel: Easel,
  chart: ChartElement,
  data: ChartData,
  room: Box,
  formats: readonly [Format, Format],
): void {
  const isFilled = chart.type === 'bar' || chart.type === 'area';
  const marks = marksOf(data, chart.stacked && isFilled);
  // The length of a bar or the depth of an area means nothing unless it starts at zero.
  const extent = [...(isFilled ? [0] : []), ...marks.flat().map(({ to }) => to)];
  const plot = drawAxes(easel, chart, data, extent, room, formats);
  let drawLabels!: () => void;
  easel.layer(
    () =>
      (drawLabels =
        chart.type === 'bar'
          ? drawBars(easel, chart, marks, plot, data.categories.length)
          : drawPoints(easel, chart, marks, plot)),
    { clip: chart.min === undefined && chart.max === undefined ? undefined : plot.box },
  );
  if (chart.labels) drawLabels();
}

export const chart: Painter<ChartElement> = {
  isGraphic: true,
  compile(element, { site, place, source }) {
    const dataOf = compileChartData(element, site, place);
    const titleOf = compileText(element.title ?? '', site, within(place, 'title'));
    const { type } = element;
    return (context, width, height, style) => {
      const { formats } = context.environment;
      const format = formats.of(style.format || '#,##0.##');
      const data = dataOf(context, format);
      if (!data.series.some(({ points }) => points.some(Boolean))) return NOTHING;
      const easel = new Easel(style.type(), element.colors, source);
      let room: Box = { x: 0, y: 0, width, height };
      if (element.title) {
        const title = easel.label(titleOf(context), width, easel.type.with({ bold: true, size: style.size * 1.2 }));
        title.draw(site.isMirrored ? width : 0, 0, Number(site.isMirrored), 0);
        room = { ...room, y: title.height + 2, height: height - title.height - 2 };
      }
      const isRound = type === 'pie' || type === 'donut';
      const names = isRound ? data.categories : data.series.map(({ label }) => label);
      if (element.legend && type !== 'sparkline' && (isRound || names.length > 1))
        room = drawLegend(easel, names, room, { isBeside: isRound, hasMarkers: type === 'line' || type === 'scatter' });
      if (isRound) drawPie(easel, element, data, room, formats.of('0%'));
      else drawPlot(easel, element, data, room, [format, formats.of(element.categoryFormat ?? '#,##0.##')]);
      return {
        height: 0,
        draw: (x, y, _width, _height, out) =>
          void out.push({
            kind: 'cluster',
            source,
            x,
            y,
            width,
            height,
            transform: [1, 0, 0, 1, 0, 0],
            children: easel.primitives,
          }),
      };
    };
  },
};
