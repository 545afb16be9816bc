import { compileAs } from '../../compile/formula.ts';
import { safeLink } from '../../compile/link.ts';
import type { Site } from '../../compile/site.ts';
import { compileTemplate, piecesOf, type Part, type Template } from '../../compile/template.ts';
import { fault, within, type Place } from '../../fault.ts';
import { memo } from '../../memo.ts';
import { TOLERANCE, moved } from '../../page/primitives.ts';
import { SHARE } from '../../text/draw-lines.ts';
import { valueText } from '../../values/value.ts';
import { inCapitals } from '../capitals.ts';
import { cellContent } from '../cell.ts';
import { deferred, newWaits } from '../deferred.ts';
import { compileFigures, fetchFirst } from '../image/painter.ts';
import type { Measure, Painter } from '../kind.ts';
import { Column, type Setting } from './column.ts';
import { parseRich, textWithValues, withoutUnprinted } from './document.ts';
import type { RichTextElement } from './schema.ts';

const KEPT = 100;

/** Text from data is compiled while the rows pass, when it is too late to gather totals or to fetch other datasets. */
function compileFromData(formula: string, placeholders: boolean, site: Site, place: Place): Template {
  const markupOf = compileAs(valueText, formula, site, place);
  const perRow: Site = { ...site, needs: undefined, waits: undefined, beforeTotals: 'text from data' };
  const templateOf = memo((markup: string): Template => {
    const fixed = [withoutUnprinted(markup)];
    if (!placeholders) return () => fixed;
    const lookups = site.unit.lookups.size;
    const template = compileTemplate(fixed[0]!, perRow, place, false);
    if (site.unit.lookups.size === lookups) return template;
    throw fault(
      'Text from data can read only the datasets that the report reads itself.',
      'Use that dataset in an element too.',
      { place },
    );
  }, KEPT);
  return (context) => templateOf(markupOf(context))(context);
}

function compileMarkup({ text, file, source, placeholders }: RichTextElement, site: Site, place: Place): Template {
  if (source) return compileFromData(source, placeholders, site, within(place, 'source'));
  if (!file) return compileTemplate(withoutUnprinted(text), site, within(place, 'text'));
  return compileTemplate(withoutUnprinted(site.unit.loaded.assets!.text(file)), site, within(place, 'file'));
}

export const richText: Painter<RichTextElement> = {
  isText: true,
  compile(element, at) {
    const { site, place, source } = at;
    const waits = newWaits();
    const template = compileMarkup(element, { ...site, waits }, place);
    const documentOf = memo((parts: readonly Part[]) => parseRich(parts, element.markup), KEPT);
    const figureOf = compileFigures(at);
    fetchFirst(site, (context) => {
      const parts = template(context);
      return documentOf(parts).images.map((address) => textWithValues(address, piecesOf(parts, context, valueText)));
    });
    const measure: Measure = (context, width, room, style) => {
      const parts = template(context);
      const setting: Setting = {
        source,
        pieces: piecesOf(parts, context, context.environment.formats.of(style.format)),
        spell: (text) => inCapitals(text, style.capitals, context),
        link: (target) => safeLink(target.trim(), context, place),
        figure: (from) => figureOf(from, context, style),
      };
      const column = new Column(setting, width);
      const needed = column.set(documentOf(parts).nodes, {
        type: style.type(),
        align: style.align,
        direction: style.direction,
      });
      if (site.compilation.form !== 'pages') {
        const stretches = column.stretches.slice(0, -1);
        return cellContent({
          source,
          name: element.id,
          text: stretches.map(({ text }) => text).join(''),
          stretches,
          style,
        });
      }
      if (waits.isLate && needed > room + TOLERANCE)
        context.environment.warn({
          message: 'This text waits for a value, so it cannot grow, and it is taller than its box.',
          cure: 'Make the element taller.',
          place,
        });
      return {
        height: needed,
        isEmpty: !column.primitives.length,
        draw(x, y, _width, height, out) {
          const top = y + Math.max(0, height - needed) * SHARE[style.valign];
          for (const primitive of column.primitives) out.push(moved(primitive, x, top));
        },
      };
    };
    return deferred(measure, waits, source);
  },
};
