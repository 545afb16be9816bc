import { fault } from '../../fault.ts';
import { valueText } from '../../values/value.ts';
import type { Unchecked } from '../account.ts';
import { called, leaf, parseExpression, type Expression } from '../expression.ts';
import { NULL, choice, constantOf, infix, rewrite, term, translate, type Term } from '../terms.ts';
import { formatted } from './formats.ts';
import { REWRITES, asNumberTerm, helpersFor } from './functions.ts';
import { grammarWith, splitName } from './grammar.ts';

/** What an expression can name where it stands. */
export interface Scope {
  readonly hasLocale: boolean;
  name(domain: string | undefined, name: string): Term;
  /** `rownum`, `brrownum` and `prevval`. */
  call(name: string, args: readonly Expression[]): Term;
}

const OF_ROWS = ['rownum', 'brrownum', 'prevval'];
const OF_FORMATS = ['format', 'dtos', 'dtosf', 'printf'];
const OTHERS = ['eval', 'error', 'random', 'isnan', 'iserror'];
const TRUTHS: Readonly<Record<string, string>> = { yes: '1', true: '1', no: '0', false: '0' };

const GRAMMAR = grammarWith(
  (name) =>
    Object.hasOwn(REWRITES, name.toLowerCase()) || [OF_ROWS, OF_FORMATS, OTHERS].flat().includes(name.toLowerCase()),
);

export const parseOpenCReports = (source: string): Expression => parseExpression(source, GRAMMAR);

/** Changes each fixed text that an expression may give. Undefined if it may give any other. */
export function mapChoices(expression: Expression, scope: Scope, change: (text: string) => Term): Term | undefined {
  const { kind, value, args } = expression;
  if (kind === 'call' && ['?', 'iif'].includes(value) && args.length === 3) {
    const [then, otherwise] = args.slice(1).map((each) => mapChoices(each, scope, change));
    return then && otherwise && choice(termOf(args[0]!, scope), then, otherwise);
  }
  const constant = constantOf(termOf(expression, scope));
  return constant === undefined ? undefined : change(valueText(constant));
}

export function inFormat(format: Expression | undefined, values: readonly Term[], scope: Scope): Term {
  const text = mapChoices(format ?? leaf('text', ''), scope, (pattern) =>
    formatted(pattern, values.map(asNumberTerm), scope.hasLocale),
  );
  if (text) return text;
  throw fault('A format that comes from the data cannot be translated.');
}

export function termOf(expression: Expression, scope: Scope): Term {
  const of = (each: Expression | undefined): Term => (each ? termOf(each, scope) : NULL);
  const named = (name: string): Term =>
    Object.hasOwn(TRUTHS, name) ? term(TRUTHS[name]!, 'number') : scope.name(...splitName(name));
  return translate(expression, REWRITES, named, ({ value, args }) => {
    const [name, [first, second]] = [value.toLowerCase(), args];
    if (OF_ROWS.includes(name)) return scope.call(name, args);
    if (name === 'printf') return inFormat(first, args.slice(1).map(of), scope);
    if (name === 'format') return inFormat(second, [of(first)], scope);
    if (OF_FORMATS.includes(name))
      return inFormat(
        second,
        [second ? { ...of(first), type: 'date' } : rewrite('date', 'dateOf($1)')(of(first))],
        scope,
      );
    if (name === 'eval') {
      const inner = first && mapChoices(first, scope, (source) => of(parseOpenCReports(source)));
      if (inner) return inner;
      throw fault('Code that comes from the data is never run.');
    }
    if (first?.kind !== 'call' || first.value !== '[' || second?.value !== '[') return undefined;
    if (!first.args.length || first.args.length !== second.args.length)
      throw fault('Two vectors must be of one length.');
    return infix('and', 'boolean')(...first.args.map((each, at) => of(called(value, each, second.args[at]!))));
  });
}

/** For an expression that stands alone. */
export function translateAlone(source: string, hasLocale: boolean): { formula: string; functions: Unchecked[] } {
  const refuse = (name: string): never => {
    throw fault(`"${name}" needs a report around it.`);
  };
  const { text } = asNumberTerm(
    termOf(parseOpenCReports(source), { hasLocale, name: (_, name) => refuse(name), call: refuse }),
  );
  return { formula: text, functions: helpersFor(text) };
}
