import { Fault, fault, locate, suggest, within, type Place } from '../fault.ts';
import { resolveStyle, type FixedValues, type Style } from '../elements/style.ts';
import type { Context } from '../fill/context.ts';
import { isComputed } from '../model/fields.ts';
import {
  STYLE_DEFAULTS,
  STYLE_KEYS,
  mergeStyles,
  boxKeys,
  styleKeys,
  type NamedStyle,
  type Rule,
  type StyleKey,
  type StyleValues,
} from '../model/style.ts';
import type { Report } from '../model/report.ts';
import { findNamed, sameName } from '../names.ts';
import { isNumeric, toFloat } from '../values/number.ts';
import { asTruth, valueText, wrongType, type Value } from '../values/value.ts';
import { compileAs, compileCondition } from './formula.ts';
import type { LoadedReport } from './loaded.ts';
import type { Site, Unit } from './site.ts';

export type Styled = StyleValues & { readonly style?: string; readonly rules?: readonly Rule[] };

interface Layer {
  readonly values: Styled;
  readonly place: Place;
  readonly when?: string;
}

/** How much of the style named `default` something starts from. Only text takes its box and padding. */
export type Inheritance = 'all' | 'font' | 'none';

const CACHED_STYLES = 2000;

/** The reports whose styles a unit sees, the strongest first. */
function styleSources(unit: Unit | undefined): LoadedReport[] {
  const withSheets = (loaded: LoadedReport): LoadedReport[] => [
    loaded,
    ...loaded.report.styleSheets.toReversed().flatMap((file) => {
      const sheet = loaded.linked.get(file)!;
      return sheet instanceof Fault ? [] : withSheets(sheet);
    }),
  ];
  return unit ? [...withSheets(unit.loaded), ...styleSources(unit.host)] : [];
}

/** The styles that the report gets from its style sheets. */
export function sharedStyles(unit: Unit): Report['styles'] {
  return mergeStyles(
    styleSources(unit)
      .slice(1)
      .toReversed()
      .map(({ report }) => report.styles),
  );
}

/** A style of the same name in a style sheet lies beneath the report's own. */
function namedLayers(name: string, unit: Unit, seen: readonly string[] = []): Layer[] {
  if (seen.some((earlier) => sameName(earlier, name)))
    throw fault(`The style "${name}" is based on itself: ${[...seen, name].join(' → ')}.`, 'Remove one "basedOn".');
  const found = styleSources(unit)
    .toReversed()
    .flatMap(({ report, file }) => {
      const values: NamedStyle | undefined = findNamed(report.styles, name);
      return values ? { values, place: { file, path: ['styles', name] } } : [];
    });
  if (!found.length && !sameName(name, 'default'))
    throw fault(
      `There is no style "${name}".`,
      suggest(
        name,
        styleSources(unit).flatMap(({ report }) => Object.keys(report.styles)),
      ) ?? 'Add it to the report.',
    );
  const base = found.findLast(({ values }) => values.basedOn)?.values.basedOn;
  return [...(base ? namedLayers(base, unit, [...seen, name]) : []), ...found];
}

function layersOf(styled: Styled, site: Site, place: Place, inherits: Inheritance, beneath: FixedValues): Layer[] {
  const named = (name: string | undefined): Layer[] => (name ? namedLayers(name, site.unit) : []);
  const withoutBox = (layer: Layer): Layer => ({
    ...layer,
    values: Object.fromEntries(
      Object.entries(layer.values).filter(([key]) => !(key in boxKeys) && key !== 'padding' && key !== 'rules'),
    ),
  });
  const defaults = inherits === 'none' ? [] : named('default');
  const plain = [
    ...(inherits === 'font' ? defaults.map(withoutBox) : defaults),
    { values: beneath, place },
    ...named(styled.style),
    { values: styled, place },
  ];
  const ruled = plain.flatMap(({ values, place: owner }: Layer) =>
    (values.rules ?? []).flatMap((rule, at) =>
      [...named(rule.style), { values: rule, place }].map(({ values: ruleValues }) => ({
        values: ruleValues,
        place: within(owner, 'rules', at),
        when: rule.when,
      })),
    ),
  );
  return [...plain, ...ruled];
}

function styleValue(key: StyleKey, value: Value): unknown {
  if (value === null) return undefined;
  return typeof STYLE_DEFAULTS[key] === 'boolean'
    ? asTruth(value)
    : isNumeric(value)
      ? toFloat(value)
      : valueText(value);
}

function compileKey(key: StyleKey, formula: string, site: Site, place: Place): (context: Context) => unknown {
  let accepted: unknown;
  return compileAs(
    (value) => {
      const converted = styleValue(key, value);
      if (converted !== accepted && !styleKeys[key].safeParse(converted).success)
        throw wrongType(`a value for "${key}"`, value, 'See the page on the report file for what it takes.');
      return (accepted = converted);
    },
    formula,
    site,
    within(place, key, 'formula'),
  );
}

/** Gives the style of each row. Rows that come to the same values share one style. */
export function compileStyle(
  styled: Styled,
  site: Site,
  place: Place,
  inherits: Inheritance,
  beneath: FixedValues = {},
): (context: Context) => Style {
  const layers = layersOf(styled, site, place, inherits, beneath).map(({ values, when, place: at }) => {
    const entries = STYLE_KEYS.flatMap((key) => (values[key] === undefined ? [] : [[key, values[key]] as const]));
    if (typeof values.format === 'string') checkFormat(values.format, site, within(at, 'format'));
    return {
      applies: when === undefined ? undefined : compileCondition(when, site, within(at, 'when')),
      fixed: Object.fromEntries(entries.filter(([, value]) => !isComputed(value))) as FixedValues,
      computed: entries.flatMap(([key, value]) =>
        isComputed(value) ? [[key, compileKey(key, value.formula, site, at)] as const] : [],
      ),
    };
  });
  const resolve = (values: FixedValues[]): Style =>
    resolveStyle(Object.assign({}, ...values), site.unit.foundry, site.isMirrored);
  const varying = layers.filter(({ applies, computed }) => applies || computed.length);
  if (!varying.length) {
    const style = resolve(layers.map(({ fixed }) => fixed));
    return () => style;
  }
  const known = new Map<string, Style>();
  return (context) => {
    let key = '';
    for (const { applies, computed } of varying) {
      if (applies && !applies(context)) key += '-';
      else key += computed.reduce((text, [, evaluate]) => `${text}${String(evaluate(context))}\0`, '+');
    }
    if (!known.has(key)) {
      if (known.size >= CACHED_STYLES) known.clear();
      const worked = ({ fixed, computed }: (typeof layers)[number]): FixedValues => ({
        ...fixed,
        ...Object.fromEntries(
          computed.map(([name, evaluate]) => [name, evaluate(context)]).filter(([, value]) => value !== undefined),
        ),
      });
      known.set(key, resolve(layers.filter(({ applies }) => !applies || applies(context)).map(worked)));
    }
    return known.get(key)!;
  };
}

function checkFormat(pattern: string, site: Site, place: Place): void {
  try {
    site.compilation.environment.formats.of(pattern);
  } catch (error) {
    throw locate(error, place);
  }
}
