import {
  absolute,
  compareNumbers,
  numberText,
  parseNumber,
  shift,
  signOf,
  toFloat,
  type Numeric,
} from '../values/number.ts';
import { digitsOf, exponentText, groupDigits, isZero, scientific, type Digits } from './digits.ts';
import type { Locale } from './locale.ts';
import { readNumberPattern, type PatternSection, type Token } from './number-pattern.ts';

export type NumberFormat = (value: Numeric) => string;

interface Section {
  /** Prints the magnitude. */
  readonly print: NumberFormat;
  readonly roundsToZero: (value: Numeric) => boolean;
}

const FIGURE_SPACE = '\u2007';
const PADDING: Readonly<Record<string, string>> = { 0: '0', '#': '', '?': FIGURE_SPACE };

const isPlace = (token: Token | undefined): boolean => token?.kind === 'place';
const textOf = (tokens: readonly Token[]): string => tokens.map((token) => token.text).join('');
const paddingOf = (tokens: readonly Token[]): string[] => tokens.filter(isPlace).map((token) => PADDING[token.text]!);

const marksOf = ({ tokens }: PatternSection): string => textOf(tokens.filter(({ kind }) => kind === 'literal')).trim();

export interface SpreadsheetFormat {
  readonly print: NumberFormat;
  /** Set if the pattern names a colour. */
  readonly colorOf: ((value: Numeric) => string | undefined) | undefined;
}

export function spreadsheetFormat(pattern: string, locale: Locale, currency: string): SpreadsheetFormat {
  const parsed = readNumberPattern(pattern, locale, currency).slice(0, 3);
  const sections = parsed.map((section) => compileSection(section, locale));
  const hasConditions = parsed.some(({ condition }) => condition);

  /** -1 if the value meets no section's condition. */
  function sectionOf(value: Numeric): number {
    if (hasConditions) return parsed.findIndex(({ condition }) => !condition || meets(value, condition));
    const sign = signOf(value);
    if (sign > 0) return 0;
    const negative = sections.length > 1 ? 1 : 0;
    return sign < 0 && !sections[negative]!.roundsToZero(value) ? negative : sections.length > 2 ? 2 : 0;
  }

  const dropsMinus = parsed.map((section, at) => {
    const isForNegatives = hasConditions
      ? /^<=?$/.test(section.condition?.operator ?? '') && Number(section.condition!.bound) <= 0
      : at === 1;
    // A grey print and a CSV file have no colour, so where it alone marks a negative number, the minus stays.
    return isForNegatives && !(section.isColored && marksOf(section) === marksOf(parsed[at ? 0 : 1] ?? section));
  });

  function print(value: Numeric): string {
    const at = sectionOf(value);
    const section = sections[at];
    if (!section) return numberText(value);
    if (signOf(value) >= 0 || dropsMinus[at]) return section.print(value);
    const isNought = hasConditions ? section.roundsToZero(value) : (sections[1] ?? section).roundsToZero(value);
    return isNought ? section.print(hasConditions ? value : 0) : `-${section.print(value)}`;
  }

  return { print, colorOf: parsed.some(({ color }) => color) ? (value) => parsed[sectionOf(value)]?.color : undefined };
}

function meets(value: Numeric, { operator, bound }: NonNullable<PatternSection['condition']>): boolean {
  const order = compareNumbers(value, parseNumber(bound)!);
  return operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=');
}

function compileSection({ tokens, scale }: PatternSection, locale: Locale): Section {
  if (!tokens.some(isPlace)) {
    const general = (value: Numeric): string => numberText(absolute(value)).replace('.', locale.symbols.decimal);
    return {
      print: (value) => tokens.map((token) => (token.kind === 'general' ? general(value) : token.text)).join(''),
      roundsToZero: () => false,
    };
  }
  const slash = tokens.findIndex((token, at) => token.kind === 'slash' && isPlace(tokens[at - 1]));
  if (slash >= 0 && /^(\?|#|[1-9])/.test(textOf(tokens.slice(slash + 1))))
    return compileFraction(tokens, slash, locale);

  const exponentAt = tokens.findIndex((token) => token.kind === 'exponent');
  const mantissa = exponentAt < 0 ? tokens : tokens.slice(0, exponentAt);
  // A comma with no digit after it divides by a thousand.
  const scales = (token: Token, at: number): boolean =>
    token.kind === 'comma' &&
    !isPlace(mantissa[at + 1]) &&
    isPlace(mantissa.slice(0, at).findLast((before) => before.kind !== 'comma'));
  const power = scale - 3 * mantissa.filter(scales).length;
  const shown = mantissa.filter((token, at) => !scales(token, at));
  const point = shown.findIndex(
    (token, at) => token.kind === 'point' && (isPlace(shown[at - 1]) || isPlace(shown[at + 1])),
  );
  const [wholeTokens, fractionTokens] = point < 0 ? [shown, []] : [shown.slice(0, point), shown.slice(point + 1)];
  const places = fractionTokens.filter(isPlace).length;
  const printWhole = compileWhole(wholeTokens, locale);
  const printFraction = compileDecimals(fractionTokens, locale.symbols.decimal);
  const print = ({ whole, fraction }: Digits): string => printWhole(whole) + printFraction(fraction);

  if (exponentAt >= 0) {
    const [letter, sign] = tokens[exponentAt]!.text;
    const tail = tokens.slice(exponentAt + 1);
    const step = wholeTokens.some((token) => token.text === '#') ? wholeTokens.filter(isPlace).length : 1;
    return {
      print(value) {
        const { digits, exponent } = scientific(value, places, step);
        return (
          print(digits) +
          letter +
          exponentText(exponent, tail.filter(isPlace).length, sign === '+' ? '+' : '') +
          textOf(tail.filter((token) => !isPlace(token)))
        );
      },
      roundsToZero: () => false,
    };
  }
  const digits = (value: Numeric): Digits => digitsOf(power ? shift(value, power) : value, places);
  return { print: (value) => print(digits(value)), roundsToZero: (value) => isZero(digits(value)) };
}

function compileWhole(tokens: readonly Token[], locale: Locale): (digits: string) => string {
  const first = tokens.findIndex(isPlace);
  if (first < 0) return (digits) => textOf(tokens) + digits;
  const last = tokens.findLastIndex(isPlace);
  const [prefix, suffix] = [textOf(tokens.slice(0, first)), textOf(tokens.slice(last + 1))];
  const middle = tokens.slice(first, last + 1);

  if (middle.some((token) => !isPlace(token) && token.kind !== 'comma')) {
    // Text between the places, as in a telephone number: digits fill them from the right.
    return (digits) => {
      let left = digits.length;
      const texts = middle
        .toReversed()
        .map((token) => (!isPlace(token) ? token.text : left > 0 ? digits[--left]! : PADDING[token.text]!));
      return prefix + digits.slice(0, left) + texts.reverse().join('') + suffix;
    };
  }
  const zeros = paddingOf(middle).filter((padding) => padding === '0').length;
  const width = paddingOf(middle).filter(Boolean).length;
  const groups = textOf(middle)
    .split(',')
    .map((group) => group.length);
  const lastGroup = groups.length > 1 ? groups.at(-1)! : Infinity;
  const { group, upperGroup } = locale.symbols;
  const upper = groups.length > 2 ? groups.at(-2)! : lastGroup === 3 ? upperGroup : lastGroup;
  return (digits) =>
    prefix + groupDigits(digits.padStart(zeros, '0'), group, lastGroup, upper).padStart(width, FIGURE_SPACE) + suffix;
}

function compileDecimals(tokens: readonly Token[], point: string): (digits: string) => string {
  const places = tokens.filter(isPlace);
  if (!places.length) return () => textOf(tokens);
  if (tokens.every((token) => token.text === '0' && isPlace(token))) return (digits) => point + digits;
  const least = places.findLastIndex((token) => token.text === '0') + 1;
  return (digits) => {
    const shown = Math.max(least, digits.replace(/0+$/, '').length);
    let at = 0;
    const text = tokens
      .map((token) => (!isPlace(token) ? token.text : at < shown ? digits[at++]! : PADDING[token.text]!))
      .join('');
    return shown ? point + text : text;
  };
}

function compileFraction(tokens: readonly Token[], slash: number, locale: Locale): Section {
  const numeratorAt = tokens.slice(0, slash).findLastIndex((token) => !isPlace(token)) + 1;
  const wholeTokens = tokens.slice(0, numeratorAt);
  const isMixed = wholeTokens.some(isPlace);
  const printWhole = compileWhole(wholeTokens, locale);
  const [, below = '', suffix = ''] = /^([\d#?]+)(.*)$/s.exec(textOf(tokens.slice(slash + 1))) ?? [];
  const denominators = /^\d+$/.test(below)
    ? [Number(below)]
    : Array.from({ length: 10 ** Math.min(below.length, 4) - 1 }, (_, at) => at + 1);
  return {
    print(value) {
      const size = Math.abs(toFloat(value));
      const error = (denominator: number): number => Math.abs(Math.round(size * denominator) / denominator - size);
      const denominator = denominators.reduce((best, next) => (error(next) < error(best) - 1e-12 ? next : best));
      const parts = Math.round(size * denominator);
      const whole = isMixed ? Math.floor(parts / denominator) : 0;
      const numerator = parts - whole * denominator;
      if (isMixed && !numerator) return printWhole(String(whole)).trimEnd() + suffix;
      return `${printWhole(whole ? String(whole) : '').trimStart()}${numerator}/${denominator}${suffix}`;
    },
    roundsToZero: () => false,
  };
}
