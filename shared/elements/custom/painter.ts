import { compileFormula } from '../../compile/formula.ts';
import { within } from '../../fault.ts';
import { toPlain } from '../../formula/plain-values.ts';
import { findNamed } from '../../names.ts';
import { fitted } from '../image/figure.ts';
import { placeholder } from '../image/painter.ts';
import { readSvg } from '../image/svg.ts';
import type { Painter } from '../kind.ts';
import type { CustomElement } from './schema.ts';

export const custom: Painter<CustomElement> = {
  isGraphic: true,
  compile({ type, values }, { site, place, source }) {
    const draw = findNamed(site.compilation.environment.elements ?? {}, type);
    const formulas = Object.entries(values).map(
      ([name, formula]) => [name, compileFormula(formula, site, within(place, 'values', name))] as const,
    );
    return (context, width, height, style) => {
      if (!draw)
        context.environment.warn({
          message: `Nothing here draws elements of the type "${type}".`,
          cure: 'Run the report from the program that adds it.',
          place,
        });
      const inside = draw?.({
        width,
        height,
        values: Object.fromEntries(formulas.map(([name, evaluate]) => [name, toPlain(evaluate(context))])),
      });
      const figure = draw
        ? readSvg(`<svg viewBox="0 0 ${width} ${height}">${inside}</svg>`, style, source)
        : placeholder(width, height, source);
      return fitted(figure, 'stretch', style, source);
    };
  },
};
