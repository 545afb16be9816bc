// One parser for the expressions of all other tools. Each gives it a grammar.
import { Fault, fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';

/** An operator is a call, named by its sign. */
export interface Expression {
  readonly kind: 'number' | 'text' | 'name' | 'call';
  readonly value: string;
  readonly args: readonly Expression[];
}

export interface Word {
  readonly kind: 'number' | 'text' | 'name' | 'symbol' | 'end';
  readonly value: string;
  readonly followsSpace: boolean;
}

export interface Grammar {
  /** A sticky pattern with the groups `space`, and then `number`, `text`, `name` or `symbol`. */
  readonly token: RegExp;
  unquote(quoted: string): string;
  /** Loosest first, with spaces between those of one level. `?` is the conditional. A word counts in any letter case. */
  readonly levels: readonly string[];
  /** For each prefix, the operator that is just too loose to be in its operand. */
  readonly prefixes: Readonly<Record<string, string>>;
  /** An operand that only this language has. */
  operand?(reader: CodeReader): Expression | undefined;
  /** What only this language lets follow an expression, in a place that takes operators above `level`. */
  suffix?(reader: CodeReader, left: Expression, level: number): Expression | undefined;
}

export const NUMBER_TOKEN = String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)`;
export const called = (value: string, ...args: Expression[]): Expression => ({ kind: 'call', value, args });
export const leaf = (kind: Expression['kind'], value: string): Expression => ({ kind, value, args: [] });

export class CodeReader {
  word!: Word;
  readonly #source: string;
  readonly #grammar: Grammar;
  #at = 0;
  #depth = 0;

  constructor(source: string, grammar: Grammar) {
    if (source.length > LIMITS.formulaLength)
      throw fault(`Code may be ${LIMITS.formulaLength} characters long at most.`);
    [this.#source, this.#grammar] = [source, grammar];
    this.take();
  }

  take(): Word {
    const { word: taken } = this;
    const { token, unquote } = this.#grammar;
    token.lastIndex = this.#at;
    const { space, ...found } = token.exec(this.#source)?.groups ?? {};
    const [kind = 'end', value = ''] = Object.entries(found).find(([, text]) => text) ?? [];
    if (kind === 'end' && this.#source.slice(this.#at + (space?.length ?? 0)))
      throw fault(`It has ${this.#source.slice(this.#at).trim()[0]} where nothing of the kind can stand.`);
    this.#at = token.lastIndex;
    this.word = {
      kind: kind as Word['kind'],
      value: kind === 'text' ? unquote(value) : value,
      followsSpace: Boolean(space),
    };
    return taken;
  }

  isAt(...signs: string[]): boolean {
    return this.word.kind !== 'text' && signs.includes(this.word.value.toLowerCase());
  }

  accept(sign: string): boolean {
    return this.isAt(sign) && Boolean(this.take());
  }

  /** The empty sign is the end. */
  expect(sign: string): void {
    if (!this.accept(sign)) throw this.unexpected();
  }

  unexpected(): Fault {
    return fault(this.word.kind === 'end' ? 'It ends too soon.' : `"${this.word.value}" cannot be translated here.`);
  }

  levelOf(sign: string): number {
    return this.#grammar.levels.findIndex((level) => level.split(' ').includes(sign.toLowerCase())) + 1;
  }

  /** Guards a step that calls itself. */
  deeper<T>(step: () => T): T {
    const outer = this.#depth++;
    if (outer > LIMITS.formulaDepth) throw fault(`Code may nest ${LIMITS.formulaDepth} levels deep at most.`);
    const result = step();
    this.#depth = outer;
    return result;
  }

  expression(above = 0): Expression {
    return this.deeper(() => {
      for (let left = this.#operand(); ;) {
        const longer = this.#grammar.suffix?.(this, left, above) ?? this.#operation(left, above);
        if (!longer) return left;
        // A chain nests too, though more cheaply.
        if ((this.#depth += 0.25) > LIMITS.formulaDepth) this.deeper(() => {});
        left = longer;
      }
    });
  }

  list(closing: string): Expression[] {
    const items: Expression[] = [];
    if (this.accept(closing)) return items;
    do items.push(this.expression());
    while (this.accept(','));
    this.expect(closing);
    return items;
  }

  #operation(left: Expression, above: number): Expression | undefined {
    const level = this.word.kind === 'text' ? 0 : this.levelOf(this.word.value);
    if (level <= above) return undefined;
    const sign = this.take().value.toLowerCase();
    if (sign !== '?') return called(sign, left, this.expression(level));
    const then = this.expression();
    this.expect(':');
    return called('?', left, then, this.expression());
  }

  #operand(): Expression {
    const own = this.#grammar.operand?.(this);
    if (own) return own;
    const { prefixes } = this.#grammar;
    if (this.isAt(...Object.keys(prefixes))) {
      const sign = this.take().value.toLowerCase();
      return called(`prefix ${sign}`, this.expression(this.levelOf(prefixes[sign]!)));
    }
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const { kind, value } = this.word;
    if (kind === 'symbol' || kind === 'end') throw this.unexpected();
    this.take();
    return kind === 'name' && this.accept('(') ? called(value, ...this.list(')')) : leaf(kind, value);
  }
}

export function parseExpression(source: string, grammar: Grammar): Expression {
  const reader = new CodeReader(source, grammar);
  const expression = reader.expression();
  reader.accept(';');
  reader.expect('');
  return expression;
}

export const withoutDoubledQuotes = (quoted: string): string =>
  quoted.slice(1, -1).replaceAll(quoted[0]!.repeat(2), quoted[0]!);

export const withoutBackslashes = (quoted: string): string =>
  quoted.slice(1, -1).replace(/\\([^])/g, (_, letter: string) => ({ n: '\n', t: '\t' })[letter] ?? letter);
