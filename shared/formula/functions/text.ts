import { fault } from '../../fault.ts';
import { Formats } from '../../format/format.ts';
import { localeOf } from '../../format/locale.ts';
import { printf } from '../../format/printf.ts';
import { memo } from '../../memo.ts';
import { toFloat } from '../../values/number.ts';
import { asNumber, isList, valueText, type Value } from '../../values/value.ts';
import { checkLength, joinTexts } from '../operators.ts';
import { anything, declare, text, whole, type FormulaFunction } from './declare.ts';

const characters = (value: string): string[] => Array.from(value);
const formatsIn = memo((key: string) => new Formats(localeOf(key.slice(3)), key.slice(0, 3)));

function filler(value: string, length: number, fill = ' '): string {
  checkLength(length);
  const missing = Math.max(0, length - characters(value).length);
  return fill
    ? characters(fill.repeat(Math.ceil(missing / characters(fill).length)))
        .slice(0, missing)
        .join('')
    : '';
}

export function capitalize(value: string, tag: string): string {
  return value.replace(/(?<![\p{L}\p{M}\p{N}'’])\p{L}/gu, (letter) => letter.toLocaleUpperCase(tag));
}

export const TEXT: readonly FormulaFunction[] = [
  declare(
    'format(value, pattern, locale?)',
    'A number or a date as text, by a pattern.',
    "format(1234.5, '#,##0.00') → 1,234.50",
    [anything, text, text],
    function (value: Value, pattern: string, tag?: string) {
      return value === null ? null : (tag ? formatsIn(this.formats.currency + tag) : this.formats).of(pattern)(value);
    },
  ),
  declare(
    'printf(pattern, value, …)',
    'Formats several values as C does.',
    "printf('%s-%04d', 'INV', 42) → INV-0042",
    [text, anything],
    function (pattern: string, ...values: Value[]) {
      return printf(pattern, values, this.formats.locale);
    },
  ),
  declare(
    'text(value)',
    'A value as it prints with no format.',
    "text(1.50) & '!' → 1.5!",
    [text],
    (value: string) => value,
  ),
  declare(
    'length(text)',
    'The number of characters.',
    "length('Zoë') → 3",
    [text],
    (value: string) => characters(value).length,
  ),
  declare('upper(text)', 'In capitals.', "upper('straße') → STRASSE", [text], function (value: string) {
    return value.toLocaleUpperCase(this.formats.locale.tag);
  }),
  declare('lower(text)', 'In small letters.', "lower('ABC') → abc", [text], function (value: string) {
    return value.toLocaleLowerCase(this.formats.locale.tag);
  }),
  declare(
    'proper(text)',
    'Each word with a capital first.',
    "proper('NEW york') → New York",
    [text],
    function (value: string) {
      const { tag } = this.formats.locale;
      return capitalize(value.toLocaleLowerCase(tag), tag);
    },
  ),
  declare('trim(text)', 'Without space at either end.', "trim('  a b ') → a b", [text], (value: string) =>
    value.trim(),
  ),
  declare('trimStart(text)', 'Without space at the start.', "trimStart('  a') → a", [text], (value: string) =>
    value.trimStart(),
  ),
  declare('trimEnd(text)', 'Without space at the end.', "trimEnd('a  ') & 'b' → ab", [text], (value: string) =>
    value.trimEnd(),
  ),
  declare(
    'left(text, count)',
    'The first characters.',
    "left('Bandwright', 4) → Band",
    [text, whole],
    (value: string, count: number) => characters(value).slice(0, Math.max(0, count)).join(''),
  ),
  declare(
    'right(text, count)',
    'The last characters.',
    "right('Bandwright', 5) → right",
    [text, whole],
    (value: string, count: number) => (count > 0 ? characters(value).slice(-count).join('') : ''),
  ),
  declare(
    'mid(text, start, count?)',
    'Characters from a position on. The first is at 1.',
    "mid('Bandwright', 2, 3) → and",
    [text, whole, whole],
    (value: string, start: number, count?: number) =>
      characters(value)
        .slice(Math.max(0, start - 1))
        .slice(0, Math.max(0, count ?? Infinity))
        .join(''),
  ),
  declare(
    'position(text, sought)',
    'Where a text first occurs, or 0.',
    "position('a-b', '-') → 2",
    [text, text],
    (value: string, sought: string) =>
      value.includes(sought) ? characters(value.slice(0, value.indexOf(sought))).length + 1 : 0,
  ),
  declare(
    'contains(text, sought)',
    'Whether one text occurs in another. Letter case counts.',
    "contains('Bandwright', 'wri') → true",
    [text, text],
    (value: string, sought: string) => value.includes(sought),
  ),
  declare(
    'startsWith(text, start)',
    'Whether a text starts with another.',
    "startsWith('INV-1', 'INV') → true",
    [text, text],
    (value: string, start: string) => value.startsWith(start),
  ),
  declare(
    'endsWith(text, end)',
    'Whether a text ends with another.',
    "endsWith('a.pdf', '.csv') → false",
    [text, text],
    (value: string, end: string) => value.endsWith(end),
  ),
  declare(
    'replace(text, old, new)',
    'Replaces every occurrence.',
    "replace('a-b-c', '-', '/') → a/b/c",
    [text, text, text],
    (value: string, old: string, replacement: string) => {
      const pieces = old ? value.split(old) : [value];
      checkLength((pieces.length - 1) * replacement.length);
      return pieces.join(replacement);
    },
  ),
  declare(
    'part(text, separator, number)',
    'One of the parts between separators. -1 is the last.',
    "part('a,b,c', ',', 2) → b",
    [text, text, whole],
    (value: string, separator: string, at: number) =>
      at ? (value.split(separator).at(at > 0 ? at - 1 : at) ?? null) : null,
  ),
  declare(
    'concat(text, …)',
    'Joins texts. Unlike `&`, it gives null if any of them is null.',
    "concat('a', 'b') → ab",
    [text],
    (...texts: string[]) => texts.reduce(joinTexts),
  ),
  declare(
    'join(separator, value, …)',
    'Joins values, leaving out the blank ones.',
    "join(', ', 'Oslo', null, 'Norway') → Oslo, Norway",
    [text, anything],
    (separator: string, ...values: Value[]) =>
      values
        .flatMap((value) => (isList(value) ? value : [value]))
        .map(valueText)
        .filter((part) => part.trim())
        .join(separator),
  ),
  declare(
    'repeat(text, times)',
    'A text several times over.',
    "repeat('ab', 2) → abab",
    [text, whole],
    (value: string, times: number) => {
      checkLength((value.length || 1) * times);
      return value.repeat(Math.max(0, times));
    },
  ),
  declare(
    'padLeft(text, length, fill?)',
    'Fills a text up at its start.',
    "padLeft(42, 5, '0') → 00042",
    [text, whole, text],
    (value: string, length: number, fill?: string) => filler(value, length, fill) + value,
  ),
  declare(
    'padRight(text, length, fill?)',
    'Fills a text up at its end.',
    "padRight('a', 3, '.') → a..",
    [text, whole, text],
    (value: string, length: number, fill?: string) => value + filler(value, length, fill),
  ),
  declare(
    'char(code)',
    'The character with a Unicode number. char(10) breaks the line.',
    'char(8364) → €',
    [whole],
    (code: number) => {
      if (code < 0 || code > 0x10ffff)
        throw fault(`No character has the number ${code}.`, 'Use one from 0 to 1114111.');
      return String.fromCodePoint(code);
    },
  ),
  declare(
    'code(text)',
    'The Unicode number of the first character.',
    "code('A') → 65",
    [text],
    (value: string) => value.codePointAt(0) ?? null,
  ),
  declare(
    'urlEncode(text)',
    'A text made safe for a part of a link.',
    "urlEncode('a&b c') → a%26b%20c",
    [text],
    (value: string) => encodeURIComponent(value.replace(/\p{Cs}/gu, '\ufffd')),
  ),
  declare(
    'plural(count, form, …)',
    "The form that a count takes, of the language's forms in the order zero, one, two, few, many, other.",
    "plural(2, 'item', 'items') → items",
    [anything],
    function (count: Value, ...forms: Value[]) {
      return count === null
        ? null
        : (forms[this.formats.locale.pluralIndex(toFloat(asNumber(count)))] ?? forms.at(-1)!);
    },
  ),
  declare(
    'translate(text)',
    "Looks a value up in the report's translations.",
    "translate('Paid') → Paid",
    [text],
    function (value: string) {
      return this.translate(value);
    },
  ),
  declare('locale()', 'The locale in use.', 'locale() → en-US', [], function () {
    return this.formats.locale.tag;
  }),
];
