import { locate, within, type Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Formula, TextFormula } from '../fill/plan.ts';
import type { Format } from '../format/format.ts';
import type { Locale } from '../format/locale.ts';
import { compileNode } from '../formula/compile.ts';
import { parseTemplate } from '../formula/parse.ts';
import { nodesOf, type Node } from '../formula/syntax.ts';
import { memo } from '../memo.ts';
import { isNumeric } from '../values/number.ts';
import { momentIn, valueText, type Value } from '../values/value.ts';
import { namesAt } from './formula.ts';
import type { Site } from './site.ts';
import { isTranslatable, languageFor } from './translations.ts';

export interface Placeholder {
  readonly evaluate: Formula;
  /** A page or a row number, to which the element's format does not apply. */
  readonly isCounter: boolean;
  readonly formula: string;
}

export type Part = string | Placeholder;

/** The parts of a text, in the language of the moment. */
export type Template = (context: Context) => readonly Part[];

export interface Piece {
  readonly text: string;
  /** Undefined for fixed text. */
  readonly value?: Value;
  readonly isFigure: boolean;
}

const COUNTERS = ['page', 'pages', 'pageof', 'row', 'groupnumber', 'copy', 'copies'];

function isCounter(node: Node): boolean {
  if (node.kind === 'call') return COUNTERS.includes(node.name.toLowerCase());
  if (node.kind !== 'binary' || !'+-'.includes(node.operator)) return false;
  return [node.left, node.right].some(isCounter) && !nodesOf(node).some(({ kind }) => kind === 'name');
}

function compileParts(source: string, site: Site, place: Place): Part[] {
  try {
    const names = namesAt(site, source, place);
    return parseTemplate(source).map((part) =>
      typeof part === 'string'
        ? part
        : {
            evaluate: compileNode(part, names),
            isCounter: isCounter(part),
            formula: source.slice(part.start, part.end),
          },
    );
  } catch (error) {
    throw locate(error, place, source);
  }
}

export function compileTemplate(source: string, site: Site, place: Place, translates = true): Template {
  const own = compileParts(source, site, place);
  const { report, file } = site.unit.loaded;
  if (!translates || !Object.keys(report.translations).length || !isTranslatable(source)) return () => own;
  const translated = new Map(
    Object.entries(report.translations).flatMap(([language, texts]) =>
      Object.hasOwn(texts, source) && texts[source]
        ? [[language, compileParts(texts[source], site, within({ file }, 'translations', language, source))] as const]
        : [],
    ),
  );
  const partsIn = memo((locale: Locale) => {
    const languages = languageFor(report, locale);
    return (
      languages.map((language) => translated.get(language)).find(Boolean) ??
      (languages.length && report.untranslated === 'blank' ? [] : own)
    );
  });
  return (context) => partsIn(context.environment.formats.locale);
}

export function printParts(parts: readonly Part[], context: Context, format: Format): string {
  let text = '';
  for (const part of parts)
    text += typeof part === 'string' ? part : (part.isCounter ? valueText : format)(part.evaluate(context));
  return text;
}

export function piecesOf(parts: readonly Part[], context: Context, format: Format): Piece[] {
  return parts.map((part) => {
    if (typeof part === 'string') return { text: part, isFigure: false };
    const value = part.evaluate(context);
    return {
      text: (part.isCounter ? valueText : format)(value),
      value,
      isFigure: isNumeric(value) || momentIn(value) !== undefined,
    };
  });
}

/** A template for a name, an address or a title, where no format applies. */
export function compileText(source: string, site: Site, place: Place, translates = true): TextFormula {
  const template = compileTemplate(source, site, place, translates);
  return (context) => printParts(template(context), context, valueText);
}
