import { literalText } from '../../formula/syntax.ts';
import { parseColor } from '../../model/color.ts';
import { findNamed } from '../../names.ts';
import { POINT } from '../../page/primitives.ts';
import { valueText } from '../../values/value.ts';
import type { XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import { attribute } from '../pieces.ts';
import { constantOf, rewrite, textTerm, type Term } from '../terms.ts';
import { mapChoices, termOf } from './dialect.ts';
import { Standpoint } from './scope.ts';

/** The type that the lines of a part, a report or a line inherit. */
export interface Setting {
  readonly place: Standpoint;
  readonly width: number;
  readonly size: number;
  readonly look: Unchecked;
}

export const DEFAULT_SIZE = 12;
const OWN_COLOURS: Readonly<Record<string, string>> = { bobkratz: '#ffc59f', everton: '#d3d3d3' };

/** A character of Courier is 0.6 of its size wide. */
export const acrossIn = ({ place, size }: Setting, count: number): number =>
  count * POINT * (place.at.definition.usesPoints ? 1 : size * 0.6);

const computed = (given: Term | undefined): unknown => given && (literalText(given.node) ?? { formula: given.text });

export function colourOf(place: Standpoint, element: XmlElement, ...names: string[]): unknown {
  const ours = (name: string): Term =>
    textTerm(findNamed(OWN_COLOURS, name) ?? parseColor(name.replace(/^(0x|#)(..(?=.{6}))?/i, '#')) ?? 'none');
  return place.read(element, names, (expression, at) =>
    computed(
      expression.kind === 'name' && parseColor(expression.value)
        ? ours(expression.value)
        : (mapChoices(expression, at, ours) ?? rewrite('text', 'colour($1)')(termOf(expression, at))),
    ),
  );
}

/** A word may stand bare, where it names no column. */
function wordOf(
  place: Standpoint,
  element: XmlElement,
  names: readonly string[],
  bare: RegExp,
  change = (word: string): string => word,
): unknown {
  const written = attribute(element, ...names)?.trim() ?? '';
  if (bare.test(written)) return change(written);
  return place.read(element, names, (expression, at) =>
    computed(mapChoices(expression, at, (word) => textTerm(change(word))) ?? termOf(expression, at)),
  );
}

function truthOf(
  place: Standpoint,
  element: XmlElement | undefined,
  ...names: string[]
): boolean | { formula: string } | undefined {
  const given = place.term(element, ...names);
  const constant = given && constantOf(given);
  return (
    given &&
    (constant === undefined ? { formula: given.text } : !['', '0', 'false', 'no'].includes(valueText(constant)))
  );
}

/** The `when` of something that any of these may suppress. */
export function whenOf(place: Standpoint, ...elements: readonly (XmlElement | undefined)[]): string | undefined {
  const truths = elements.map((element) => truthOf(place, element, 'suppress', 'line_suppress')).filter(Boolean);
  if (truths.includes(true)) return 'false';
  return (
    truths.map((truth) => `not coalesce(${(truth as { formula: string }).formula}, false)`).join(' and ') || undefined
  );
}

export function alignOf(place: Standpoint, element: XmlElement): unknown {
  return wordOf(
    place,
    element,
    ['align', 'alignment'],
    /^(left|right|center|justified)$/i,
    (word) => word.toLowerCase().replace('justified', 'justify') || 'left',
  );
}

export function settingIn(outer: Setting, element: XmlElement, prefix = ''): Setting {
  const { place } = outer;
  const named = (...names: string[]): string[] => names.map((name) => prefix + name);
  const size = place.number(element, ...named('font_size', 'fontSize')) || outer.size;
  const own = {
    font: wordOf(place, element, named('font_name', 'fontName'), /^[\p{L} ]+$/u),
    size: size === DEFAULT_SIZE && outer.look.size === undefined ? undefined : size,
    bold: truthOf(place, element, ...named('bold')),
    italic: truthOf(place, element, ...named('italic', 'italics')),
    color: colourOf(place, element, ...named('color', 'colour')),
  };
  return {
    ...outer,
    size,
    look: { ...outer.look, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) },
  };
}
