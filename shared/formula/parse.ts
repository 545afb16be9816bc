import { fault, type Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { parseNumber } from '../values/number.ts';
import type { BinaryOperator, Node } from './syntax.ts';
import { readToken, type Token } from './tokens.ts';

const NOT = 3;
const COMPARISON = 4;
const NEGATION = 8;
export const BINDING = new Map(
  Object.entries({
    or: 1,
    and: 2,
    '=': 4,
    '<>': 4,
    '<': 4,
    '<=': 4,
    '>': 4,
    '>=': 4,
    like: 4,
    in: 4,
    is: 4,
    not: 4,
    '&': 5,
    '+': 6,
    '-': 6,
    '*': 7,
    '/': 7,
    '%': 7,
    '^': 9,
  }),
);
const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

class Parser {
  token: Token;
  readonly #source: string;
  readonly #from: number;
  #end = 0;
  #depth = 0;

  constructor(source: string, from: number) {
    this.#source = source;
    this.#from = from;
    this.token = readToken(source, from);
  }

  expression(tighterThan = 0): Node {
    const outer = this.#depth;
    const { start } = this.token;
    this.#deepen();
    let left = this.#operand();
    for (;;) {
      const binding = this.token.kind === 'symbol' ? (BINDING.get(this.token.text) ?? 0) : 0;
      if (binding <= tighterThan) break;
      // A chain of operators nests as deeply as brackets do, though more cheaply.
      this.#deepen(0.1);
      left = this.#operation(left, start, binding);
    }
    this.#depth = outer;
    return left;
  }

  unexpected(wanted: string): Fault {
    const { kind, start, end } = this.token;
    const found = kind === 'end' ? 'the formula ends' : `found ${this.#source.slice(start, end)}`;
    const cure =
      kind === 'name'
        ? 'Put a name with spaces in brackets, as in [Unit Price], and text in single quotes.'
        : undefined;
    return fault(`Expected ${wanted}, but ${found}.`, cure, { span: { start, end }, source: this.#source });
  }

  #operation(left: Node, start: number, binding: number): Node {
    const negated = (operand: Node): Node => ({ kind: 'unary', operator: 'not', operand, start, end: this.#end });
    if (this.#accept('is')) {
      const isNegated = this.#accept('not');
      this.#expect('null');
      const test: Node = { kind: 'unary', operator: 'isNull', operand: left, start, end: this.#end };
      return isNegated ? negated(test) : test;
    }
    if (this.#accept('not')) {
      if (this.token.text !== 'in' && this.token.text !== 'like') throw this.unexpected('"in" or "like"');
      return negated(this.#operation(left, start, binding));
    }
    if (this.#accept('in')) {
      const choices = this.#accept('(') ? this.#list() : [this.expression(COMPARISON)];
      return { kind: 'in', value: left, choices, start, end: this.#end };
    }
    const operator = this.#take().text as BinaryOperator;
    const right = this.expression(operator === '^' ? NEGATION : binding);
    return { kind: 'binary', operator, left, right, start, end: this.#end };
  }

  #operand(): Node {
    const { kind, text, start, end } = this.token;
    if (kind === 'number' || kind === 'text' || (kind === 'symbol' && CONSTANTS.has(text))) {
      this.#take();
      return {
        kind: 'literal',
        value: kind === 'number' ? parseNumber(text)! : kind === 'text' ? text : (CONSTANTS.get(text) ?? null),
        start,
        end,
      };
    }
    if (kind === 'name') {
      this.#take();
      if (this.#accept('(')) return { kind: 'call', name: text, args: this.#list(), start, end: this.#end };
      if (this.#accept('.')) return { kind: 'name', qualifier: text, name: this.#name(), start, end: this.#end };
      return { kind: 'name', name: text, start, end };
    }
    if (this.#accept(':')) return { kind: 'parameter', name: this.#name(), start, end: this.#end };
    if (this.#accept('+')) return this.expression(NEGATION);
    if (this.#accept('-'))
      return { kind: 'unary', operator: '-', operand: this.expression(NEGATION), start, end: this.#end };
    if (this.#accept('not'))
      return { kind: 'unary', operator: 'not', operand: this.expression(NOT), start, end: this.#end };
    if (!this.#accept('(')) throw this.unexpected('a value');
    const inner = this.expression();
    this.#expect(')');
    return inner;
  }

  #list(): Node[] {
    const items: Node[] = [];
    if (this.#accept(')')) return items;
    do items.push(this.expression());
    while (this.#accept(','));
    this.#expect(')');
    return items;
  }

  #name(): string {
    // After a dot or a colon, a keyword can only be a name.
    if (this.token.kind !== 'name' && !(this.token.kind === 'symbol' && /^\w/.test(this.token.text)))
      throw this.unexpected('a name');
    return this.#take().text;
  }

  #take(): Token {
    const taken = this.token;
    if (taken.end - this.#from > LIMITS.formulaLength)
      throw fault(
        `A formula may be ${LIMITS.formulaLength} characters long at most.`,
        'Move parts of it to computed columns.',
      );
    this.#end = taken.end;
    this.token = readToken(this.#source, taken.end);
    return taken;
  }

  #accept(symbol: string): boolean {
    const isThere = this.token.kind === 'symbol' && this.token.text === symbol;
    if (isThere) this.#take();
    return isThere;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  #deepen(by = 1): void {
    this.#depth += by;
    if (this.#depth > LIMITS.formulaDepth)
      throw fault(
        `A formula may nest ${LIMITS.formulaDepth} levels deep at most.`,
        'Move parts of it to computed columns.',
      );
  }
}

export function parseFormula(source: string): Node {
  const parser = new Parser(source, 0);
  const node = parser.expression();
  if (parser.token.kind !== 'end') throw parser.unexpected('an operator');
  return node;
}

export type TemplatePart = string | Node;

/** Splits a template into its fixed texts and its formulas, whose spans point into the template. */
export function parseTemplate(source: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  const piece = /(?:[^{}]+|\{\{|\}\}?)+/y;
  for (let at = 0; at < source.length;) {
    piece.lastIndex = at;
    const text = piece.exec(source)?.[0];
    if (text) {
      parts.push(text.replace(/([{}])\1/g, '$1'));
      at += text.length;
      continue;
    }
    const parser = new Parser(source, at + 1);
    parts.push(parser.expression());
    const { kind, text: symbol, end } = parser.token;
    if (kind === 'end')
      throw fault('This { is not closed.', 'Close the formula with }, or write {{ to print a brace.', {
        span: { start: at, end: at + 1 },
        source,
      });
    if (kind !== 'symbol' || symbol !== '}') throw parser.unexpected('an operator or }');
    at = end;
  }
  return parts;
}

/** Text as a template that prints it unchanged. */
export function escapeTemplate(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}
