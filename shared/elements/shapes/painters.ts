import { compileCondition, compileNumber } from '../../compile/formula.ts';
import { within } from '../../fault.ts';
import { sidesOf } from '../../model/fields.ts';
import { ellipse as ellipseOutline, polyline, rectangle as rectangleOutline } from '../../page/outlines.ts';
import { moved, type Command, type Primitive } from '../../page/primitives.ts';
import { SHARE } from '../../text/draw-lines.ts';
import { drawBox, strokeOf } from '../box.ts';
import { cellContent } from '../cell.ts';
import type { Painter } from '../kind.ts';
import type { CheckBoxElement, EllipseElement, LineElement, RectangleElement } from './schema.ts';

const THIN = 0.5;

export const line: Painter<LineElement> = {
  isShape: true,
  compile({ thickness, rising }, { site, place, source }) {
    const pointsOf = compileNumber(thickness, site, within(place, 'thickness'));
    return (context, _width, _height, { color, dash }) => {
      const points = pointsOf(context);
      return {
        height: 0,
        draw(x, y, width, height, out) {
          const commands =
            rising === site.isMirrored ? polyline([0, 0], [width, height]) : polyline([0, height], [width, 0]);
          if (points > 0)
            out.push({
              kind: 'path',
              source,
              x,
              y,
              width,
              height,
              commands,
              stroke: strokeOf(color, points, dash),
              isDivisible: true,
            });
        },
      };
    };
  },
};

function closedShape<Kind extends RectangleElement | EllipseElement>(
  outline?: (width: number, height: number) => Command[],
): Painter<Kind> {
  return {
    isShape: true,
    compile:
      ({ border }, { source }) =>
      (_context, _width, _height, style) => ({
        height: 0,
        draw(x, y, width, height, out) {
          const isUnstyled = !style.isBoxed && border === undefined;
          drawBox(
            isUnstyled ? { ...style, border: sidesOf(THIN) } : style,
            { x, y, width, height },
            source,
            out,
            outline?.(width, height),
          );
        },
      }),
  };
}

export const rectangle = closedShape<RectangleElement>();
export const ellipse = closedShape<EllipseElement>(ellipseOutline);

export const checkBox: Painter<CheckBoxElement> = {
  compile({ id, checked, mark }, { site, place, source }) {
    const isChecked = compileCondition(checked, site, within(place, 'checked'));
    return (context, boxWidth, boxHeight, style) => {
      const { color, align, valign } = style;
      if (site.compilation.form !== 'pages')
        return cellContent({
          source,
          name: id ?? checked,
          text: isChecked(context) ? '☑' : '☐',
          value: isChecked(context),
          style,
        });
      const side = Math.min(boxWidth, boxHeight);
      const at = (...points: [number, number][]): Command[] =>
        polyline(...points.map(([x, y]) => [x * side, y * side] as const));
      const square = { kind: 'path', source, x: 0, y: 0, width: side, height: side } as const;
      const stroke = { color, width: side / 9, isRound: true };
      const signs: Record<typeof mark, Primitive> = {
        tick: { ...square, stroke, commands: at([0.22, 0.53], [0.42, 0.73], [0.79, 0.28]) },
        cross: { ...square, stroke, commands: [...at([0.26, 0.26], [0.74, 0.74]), ...at([0.74, 0.26], [0.26, 0.74])] },
        dot: moved(
          { ...square, width: side / 2, height: side / 2, fill: color, commands: ellipseOutline(side / 2, side / 2) },
          side / 4,
          side / 4,
        ),
      };
      const children = [
        { ...square, commands: rectangleOutline(side, side), stroke: strokeOf(color, THIN) },
        ...(isChecked(context) ? [signs[mark]] : []),
      ];
      return {
        height: 0,
        draw: (x, y, width, height, out) =>
          void out.push({
            kind: 'cluster',
            source,
            x: x + (width - side) * SHARE[align],
            y: y + (height - side) * SHARE[valign],
            width: side,
            height: side,
            children,
          }),
      };
    };
  },
};
