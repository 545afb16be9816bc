import { within, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Element } from '../model/elements.ts';
import { drillLink, isWebLink } from '../page/links.ts';
import { isList, valueText } from '../values/value.ts';
import { compileFormula } from './formula.ts';
import type { Site } from './site.ts';
import { compileText } from './template.ts';

/** Lets through only what a reader can safely click. */
export function safeLink(target: string, { environment }: Context, place: Place): string | undefined {
  if (!target || target.startsWith('#') || isWebLink(target)) return target || undefined;
  environment.warn({
    message: 'A link was left out: it is not an http, https or mailto address, nor an anchor.',
    cure: 'Start it with https://, mailto: or #.',
    place,
    row: `the link ${target.slice(0, 60)}`,
  });
  return undefined;
}

export function compileLink(
  { link, drill }: Element,
  site: Site,
  place: Place,
): ((context: Context) => string | undefined) | undefined {
  if (drill && site.compilation.drillsDown) {
    const formulas = Object.entries(drill.parameters).map(
      ([name, formula]) => [name, compileFormula(formula, site, within(place, 'drill', 'parameters', name))] as const,
    );
    return (context) => {
      const parameters = formulas.map(([name, evaluate]) => {
        const value = evaluate(context);
        return [name, (isList(value) ? value : [value]).map(valueText)];
      });
      return drillLink({ file: drill.file, parameters: Object.fromEntries(parameters) });
    };
  }
  if (link === undefined) return undefined;
  const target = compileText(link, site, within(place, 'link'), false);
  return (context) => safeLink(target(context).trim(), context, place);
}
