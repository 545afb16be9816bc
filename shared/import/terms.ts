// Builds formulas piece by piece, with no more brackets than they need.
import { Fault, fault } from '../fault.ts';
import { BINDING, escapeTemplate, parseFormula } from '../formula/parse.ts';
import { evaluateAlone, plainEnvironment } from '../formula/standalone.ts';
import { literalText, writeName, writeText, type Node } from '../formula/syntax.ts';
import { valueText, type Value } from '../values/value.ts';
import type { Expression } from './expression.ts';

export type TermType = 'number' | 'text' | 'boolean' | 'date' | 'unknown';

export interface Term {
  readonly text: string;
  readonly type: TermType;
  readonly node: Node;
}

/** Turns the arguments of another tool's function or operator into a formula. */
export type Rewrite = (...args: Term[]) => Term;
export type Rewrites = Readonly<Record<string, Rewrite>>;

const ATOM = 10;

export const term = (text: string, type: TermType = 'unknown'): Term => ({ text, type, node: parseFormula(text) });
export const textTerm = (text: string): Term => term(writeText(text), 'text');
export const NULL = term('null');

export const columnTerm = (name: string, dataset?: string, type?: TermType): Term =>
  term(`${dataset ? `${writeName(dataset)}.` : ''}${writeName(name)}`, type);

function rankOf({ node }: Term): number {
  if (node.kind === 'binary') return BINDING.get(node.operator)!;
  return node.kind === 'in' || node.kind === 'unary'
    ? BINDING.get(node.kind === 'unary' && node.operator === '-' ? '*' : 'and')! + 0.5
    : ATOM;
}

const operand = (given: Term, least: number): string => (rankOf(given) < least ? `(${given.text})` : given.text);

export function infix(sign: string, type: TermType): Rewrite {
  const rank = BINDING.get(sign)!;
  const isChain = ['and', 'or', '&', '+', '-', '*', '/', '%'].includes(sign);
  return (...args) =>
    term(args.map((each, at) => operand(each, at || !isChain ? rank + 0.1 : rank)).join(` ${sign} `), type);
}

/** In the pattern, `$1` is the first argument and `$*` all of them. Each argument must have its place. */
export function rewrite(type: TermType, pattern: string): Rewrite {
  const count = Math.max(0, ...[...pattern.matchAll(/\$(\d)/g)].map(([, number]) => Number(number)));
  return (...args) => {
    if (args.length < count || (args.length > count && !pattern.includes('$*')))
      throw fault(`A function has ${args.length} arguments where it needs ${count}.`);
    const text = pattern.replace(
      /(^|[(,] ?)?\$([\d*])(?=([,)]|$)?)/g,
      (whole, before: string | undefined, number: string, _, at: number) => {
        const standsAlone = before !== undefined && /^[,)]|^$/.test(pattern.slice(at + whole.length));
        return (
          (before ?? '') +
          (number === '*'
            ? args.map((each) => each.text).join(', ')
            : operand(args[Number(number) - 1]!, standsAlone ? 0 : ATOM))
        );
      },
    );
    return term(text, type);
  };
}

/** Functions that have an equal here: for each of their names, ours. */
export const renamed = (type: TermType, names: Readonly<Record<string, string>>): Rewrites =>
  Object.fromEntries(Object.entries(names).map(([theirs, ours]) => [theirs, rewrite(type, `${ours}($*)`)]));

export const patterns = (type: TermType, all: Readonly<Record<string, string>>): Rewrites =>
  Object.fromEntries(Object.entries(all).map(([name, pattern]) => [name, rewrite(type, pattern)]));

export const operators = (type: TermType, signs: Readonly<Record<string, string>>): Rewrites =>
  Object.fromEntries(Object.entries(signs).map(([theirs, ours]) => [theirs, infix(ours, type)]));

export const choice: Rewrite = (...args) => {
  const types = new Set(
    args.filter((each, at) => (at % 2 || at === args.length - 1) && each.text !== 'null').map(({ type }) => type),
  );
  return rewrite(types.size === 1 ? [...types][0]! : 'unknown', 'if($*)')(...args);
};

/** What the languages of the C family share. */
export const COMMON: Rewrites = {
  ...operators('boolean', {
    '<': '<',
    '<=': '<=',
    '>': '>',
    '>=': '>=',
    '==': '=',
    '===': '=',
    '!=': '<>',
    '!==': '<>',
    '<>': '<>',
    '&&': 'and',
    '||': 'or',
    and: 'and',
    or: 'or',
  }),
  ...operators('number', { '+': '+', '-': '-', '*': '*', '/': '/', '%': '%' }),
  'prefix -': rewrite('number', '-$1'),
  'prefix +': rewrite('number', '$1'),
  'prefix !': rewrite('boolean', 'not $1'),
  '?': choice,
};

/** A part of a text, where a negative start counts from the end. `first` is the number of its first character. */
export function substring(first: 0 | 1): Rewrite {
  return (text = NULL, start = NULL, ...count) => {
    const forward = first ? '$2' : '$2 + 1';
    const fixed = constantOf(start);
    const from =
      typeof fixed !== 'number'
        ? `if($2 < 0, length($1) + $2 + 1, ${forward})`
        : fixed < 0
          ? 'length($1) + $2 + 1'
          : forward;
    return rewrite('text', `mid($1, ${from}${count.length ? ', $3' : ''})`)(text, start, ...count);
  };
}

/** `==` and `!=` where a text equals the number that it spells, and no value equals the empty text. */
export const LOOSE_EQUALITY: Rewrites = Object.fromEntries(
  Object.entries({ '==': '=', '!=': '<>' }).map(([theirs, ours]) => [
    theirs,
    (...sides: Term[]) => {
      const spelt = (side: Term): Term =>
        side.node.kind === 'literal' ? textTerm(valueText(side.node.value)) : infix('&', 'text')(textTerm(''), side);
      return infix(ours, 'boolean')(...(sides.some(({ type }) => type === 'text') ? sides.map(spelt) : sides));
    },
  ]),
);

export function translate(
  expression: Expression,
  rewrites: Rewrites,
  named: (name: string) => Term,
  own?: (call: Expression) => Term | undefined,
): Term {
  const { kind, value, args } = expression;
  if (kind !== 'call')
    return kind === 'name' ? named(value) : kind === 'text' ? textTerm(value) : term(value, 'number');
  const special = own?.(expression);
  if (special) return special;
  if (!Object.hasOwn(rewrites, value.toLowerCase()))
    throw fault(`"${value.replace('prefix ', '')}" has no equal here.`);
  return rewrites[value.toLowerCase()]!(...args.map((each) => translate(each, rewrites, named, own)));
}

/** Fixed text stands outside the braces, where it can be edited in place. */
export function templateOf({ text, node }: Term): string {
  const literal = literalText(node);
  if (literal !== undefined) return escapeTemplate(literal);
  if (node.kind !== 'binary' || node.operator !== '&') return text === 'null' ? '' : `{${text}}`;
  const pieces = (each: Node): Node[] =>
    each.kind === 'binary' && each.operator === '&' ? [...pieces(each.left), ...pieces(each.right)] : [each];
  return pieces(node)
    .map((each) =>
      literalText(each) === undefined ? `{${text.slice(each.start, each.end)}}` : escapeTemplate(literalText(each)!),
    )
    .join('');
}

/** The value of a term that needs no row, parameter or page. */
export function constantOf({ text }: Term): Value | undefined {
  try {
    return /\b(today|now)\(/.test(text)
      ? undefined
      : evaluateAlone(
          text,
          plainEnvironment('en-US', () => {}),
        );
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
