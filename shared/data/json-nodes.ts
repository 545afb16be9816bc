// JSON.parse wants the whole text, rounds long numbers and tells no lines.
import { Fault, fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { parseNumber } from '../values/number.ts';
import { valueText } from '../values/value.ts';
import type { TreeListener, TreeNode } from './tree.ts';

const TOKEN = /((?:\s|\/\/.*\n|\/\*[^]*?\*\/)*)(?:([{}[\],:])|("[^"\\\n]*(?:\\.[^"\\\n]*)*")|([-+\w.]+)(?=[^-+\w.]))/y;
const WORDS = new Map<string, TreeNode['value']>(
  Object.entries({ true: true, false: false, null: null, NaN: null, Infinity: null, '-Infinity': null }),
);

interface Frame {
  readonly isArray: boolean;
  /** The name that the entries of an array take, or the key whose value comes next. */
  name: string;
  /** An array that is the value of a key is no node: its entries stand for it. */
  readonly isNode: boolean;
}

/** Reads JSON or JSON Lines in pieces. Comments and trailing commas are let pass. */
export class JsonNodes {
  readonly #listener: TreeListener;
  readonly #frames: Frame[] = [];
  #wants: 'value' | 'key' | 'colon' | 'comma' = 'value';
  #rest = '';
  #nextTry = 0;
  #line = 1;
  #column = 1;

  constructor(listener: TreeListener) {
    this.#listener = listener;
  }

  write(chunk: string): void {
    this.#rest += chunk;
    if (this.#rest.length >= this.#nextTry) this.#read();
  }

  #read(): void {
    const text = this.#rest;
    let done = (TOKEN.lastIndex = 0);
    for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
      const [whole, gap, mark, quoted, word] = match;
      done = TOKEN.lastIndex;
      this.#pass(gap!);
      if (mark) this.#mark(mark);
      else this.#scalar(quoted ? this.#unquote(quoted) : this.#word(word!), quoted !== undefined);
      this.#column += whole.length - gap!.length;
    }
    this.#rest = text.slice(done);
    // A long token is read from its start at each try, so the tries grow rarer.
    this.#nextTry = Math.min(this.#rest.length * 2, LIMITS.recordLength);
    // What is left is the start of a token, unless it already spans a line.
    if (/^\s*[^\s/].*\n/.test(this.#rest.slice(0, 10_000))) this.#refuseRest();
    if (this.#rest.length > LIMITS.recordLength)
      throw this.#fault(`a value has more than ${LIMITS.recordLength} characters`);
  }

  end(): void {
    this.#rest += '\n';
    this.#read();
    if (this.#rest.replace(/\/\/.*|\/\*[^]*?\*\//g, '').trim()) this.#refuseRest();
    if (this.#frames.length) throw this.#fault('it ends before all its brackets are closed');
  }

  #refuseRest(): never {
    this.#pass(/^\s*/.exec(this.#rest)![0]);
    throw this.#fault(`${this.#rest.trim().split('\n')[0]!.slice(0, 30)} cannot be read`);
  }

  #pass(gap: string): void {
    for (let at = gap.indexOf('\n'); at >= 0; at = gap.indexOf('\n', at + 1))
      [this.#line, this.#column] = [this.#line + 1, -at];
    this.#column += gap.length;
  }

  #mark(mark: string): void {
    const frame = this.#frames.at(-1);
    if (mark === '{' || mark === '[') {
      const isArray = mark === '[';
      const isNode = !isArray || frame?.isArray === true;
      if (this.#wants !== 'value') throw this.#unexpected(mark);
      if (isNode) this.#open();
      else this.#listener.array?.(frame?.name ?? '');
      this.#frames.push({ isArray, isNode, name: isNode ? '' : (frame?.name ?? '') });
      this.#wants = isArray ? 'value' : 'key';
    } else if (mark === ':' && this.#wants === 'colon') this.#wants = 'value';
    else if (mark === ',' && this.#wants === 'comma') this.#wants = frame!.isArray ? 'value' : 'key';
    else if (
      frame &&
      mark === (frame.isArray ? ']' : '}') &&
      (this.#wants === 'comma' || this.#wants === (frame.isArray ? 'value' : 'key'))
    ) {
      if (this.#frames.pop()!.isNode) this.#listener.close(undefined);
      this.#wants = this.#frames.length ? 'comma' : 'value';
    } else throw this.#unexpected(mark);
  }

  #scalar(value: TreeNode['value'], isQuoted: boolean): void {
    if (this.#wants === 'key' && isQuoted)
      return void ([this.#frames.at(-1)!.name, this.#wants] = [value as string, 'colon']);
    if (this.#wants !== 'value' || !this.#frames.length)
      throw this.#unexpected(valueText(value ?? 'null').slice(0, 30));
    this.#open();
    this.#listener.close(value);
    this.#wants = 'comma';
  }

  #open(): void {
    const frame = this.#frames.at(-1);
    this.#listener.open({ name: frame?.name ?? '', isEntry: frame?.isArray, line: this.#line, column: this.#column });
  }

  #unquote(quoted: string): string {
    try {
      return quoted.includes('\\') ? (JSON.parse(quoted) as string) : quoted.slice(1, -1);
    } catch {
      throw this.#fault('this text has a wrong escape');
    }
  }

  #word(word: string): TreeNode['value'] {
    const value = WORDS.has(word) ? WORDS.get(word) : /^-?0\d/.test(word) ? undefined : parseNumber(word);
    if (value === undefined) throw this.#fault(`${word.slice(0, 30)} is no value`);
    return value;
  }

  #unexpected(found: string): Fault {
    return this.#fault(`a ${this.#wants} was expected, but "${found}" came`);
  }

  #fault(reason: string): Fault {
    return fault(`This is not valid JSON: ${reason}.`, 'Mend the file.', {
      place: { line: this.#line, column: this.#column },
    });
  }
}
