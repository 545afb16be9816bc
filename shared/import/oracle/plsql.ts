// Simple PL/SQL as a formula: assignments, IF and RETURN. A format trigger's SRW calls become rules.
import { fault } from '../../fault.ts';
import { findNamed } from '../../names.ts';
import type { Unchecked } from '../account.ts';
import {
  NUMBER_TOKEN,
  CodeReader,
  called,
  leaf,
  parseExpression,
  withoutDoubledQuotes,
  type Expression,
  type Grammar,
} from '../expression.ts';
import { NULL, choice, infix, rewrite, term, textTerm, translate, type Term } from '../terms.ts';
import { oracleColour } from './colours.ts';
import { CONVERTING, fixed } from './functions.ts';

const GRAMMAR: Grammar = {
  token: new RegExp(
    String.raw`(?<space>(?:\s|--.*|/\*[^]*?\*/)*)(?:${NUMBER_TOKEN}|(?<text>'(?:[^']|'')*')|(?<name>:?[\p{L}_][\p{L}\p{N}_$#.%]*)|(?<symbol>:=|\|\||\*\*|[<>!^]=|<>|[-+*/<>=(),;]))?`,
    'uy',
  ),
  unquote: withoutDoubledQuotes,
  levels: ['or', 'and', '= != <> ^= < <= > >= like', '+ - ||', '* /', '**'],
  prefixes: { not: 'and', '-': '*', '+': '*' },
  operand(reader) {
    if (!reader.accept('case')) return undefined;
    const subject = reader.isAt('when') ? [] : [reader.expression()];
    const branches: Expression[] = [];
    while (reader.accept('when')) {
      branches.push(reader.expression());
      reader.expect('then');
      branches.push(reader.expression());
    }
    if (reader.accept('else')) branches.push(reader.expression());
    reader.expect('end');
    return called(subject.length ? 'decode' : '?', ...subject, ...branches);
  },
  suffix(reader, left, above) {
    const level = reader.levelOf('=');
    if (above >= level || !reader.isAt('is', 'not', 'in', 'between')) return undefined;
    const isNull = reader.accept('is');
    const isNegated = reader.accept('not');
    const test = (): Expression => {
      if (isNull) return (reader.expect('null'), called('is null', left));
      if (reader.accept('like')) return called('like', left, reader.expression(level));
      if (reader.accept('in')) return (reader.expect('('), called('in', left, ...reader.list(')')));
      reader.expect('between');
      const low = reader.expression(level);
      reader.expect('and');
      return called('between', left, low, reader.expression(level));
    };
    return isNegated ? called('prefix not', test()) : test();
  },
};

const SETTERS: Readonly<Record<string, (value: string) => Unchecked>> = {
  font_face: (font) => ({ font }),
  font_size: (size) => ({ size: Number(size) }),
  font_weight: (weight) => ({ bold: /bold/i.test(weight) }),
  font_style: (style) => ({ italic: /italic|oblique/i.test(style), underline: /underline/i.test(style) }),
  text_color: (name) => ({ color: oracleColour(name) }),
  foreground_fill_color: (name) => ({ background: oracleColour(name) }),
  background_fill_color: (name) => ({ background: oracleColour(name) }),
  foreground_border_color: (name) => ({ borderColor: oracleColour(name) }),
  border_pattern: (pattern) => ({ border: pattern === 'solid' ? 0.5 : 0 }),
  fill_pattern: () => ({}),
  format_mask: (mask) => ({ format: `oracle:${mask}` }),
};

type Statement =
  | { readonly kind: 'return' | 'assign' | 'call'; readonly name: string; readonly value: Expression }
  | {
      readonly kind: 'if';
      readonly value: Expression;
      readonly yes: readonly Statement[];
      readonly no: readonly Statement[];
    };

function readIf(reader: CodeReader): Statement {
  const value = reader.expression();
  reader.expect('then');
  const yes = readStatements(reader);
  if (reader.accept('elsif')) return { kind: 'if', value, yes, no: [reader.deeper(() => readIf(reader))] };
  const no = reader.accept('else') ? readStatements(reader) : [];
  reader.expect('end');
  reader.expect('if');
  return { kind: 'if', value, yes, no };
}

function readStatements(reader: CodeReader): Statement[] {
  const statements: Statement[] = [];
  while (!reader.isAt('end', 'else', 'elsif', 'exception', '')) {
    if (
      reader.isAt('select', 'for', 'loop', 'while', 'open', 'begin', 'declare', 'raise', 'insert', 'update', 'delete')
    )
      throw reader.unexpected();
    if (reader.accept('if')) statements.push(reader.deeper(() => readIf(reader)));
    else if (reader.accept('return')) statements.push({ kind: 'return', name: '', value: reader.expression() });
    else if (!reader.accept('null')) {
      const first = reader.expression();
      statements.push(
        reader.accept(':=')
          ? { kind: 'assign', name: first.value, value: reader.expression() }
          : { kind: 'call', name: first.value, value: first },
      );
    }
    reader.expect(';');
  }
  return statements;
}

function readFunction(source: string): Statement[] {
  const reader = new CodeReader(source, GRAMMAR);
  while (!reader.accept('is') && !reader.accept('as')) if (reader.take().kind === 'end') throw reader.unexpected();
  const declared: Statement[] = [];
  while (!reader.accept('begin')) {
    const { value: name } = reader.take();
    while (!reader.isAt(':=', 'default', ';', '')) reader.take();
    declared.push({
      kind: 'assign',
      name,
      value: reader.accept(':=') || reader.accept('default') ? reader.expression() : leaf('name', 'null'),
    });
    reader.expect(';');
  }
  return [...declared, ...readStatements(reader)];
}

type Bound = (name: string) => Term;

function termOf(expression: Expression, bound: Bound, locals: Readonly<Record<string, Term>> = {}): Term {
  return translate(expression, CONVERTING, (name) => {
    if (name.startsWith(':')) return bound(name.slice(1));
    if (/^sysdate$/i.test(name)) return term('now()', 'date');
    if (/^(true|false|null)$/i.test(name)) return term(name.toLowerCase());
    const local = findNamed(locals, name) ?? (/^srw\./i.test(name) ? textTerm(name) : undefined);
    if (local) return local;
    throw fault(`"${name}" has no equal here.`);
  });
}

export const conditionTerm = (source: string, bound: Bound): Term => termOf(parseExpression(source, GRAMMAR), bound);

const MOST_PATHS = 2000;

/** Follows every path through a function. */
export function functionTerm(source: string, bound: Bound): { value: Term; rules: Unchecked[] } {
  const rules = new Map<string, Unchecked>();
  let paths = 0;
  const returns = (statement: Statement): boolean =>
    statement.kind === 'if' ? [...statement.yes, ...statement.no].some(returns) : statement.kind !== 'call';
  function run(statements: readonly Statement[], given: Readonly<Record<string, Term>>, tests: readonly Term[]): Term {
    if (paths++ > MOST_PATHS) throw fault('It branches too often.');
    let locals = given;
    for (const [at, statement] of statements.entries()) {
      const of = (expression: Expression): Term => termOf(expression, bound, locals);
      if (statement.kind === 'return') return of(statement.value);
      if (statement.kind === 'if') {
        const test = of(statement.value);
        const rest = returns(statement) ? statements.slice(at + 1) : [];
        const yes = run([...statement.yes, ...rest], locals, [...tests, test]);
        const no = run([...statement.no, ...rest], locals, [
          ...tests,
          rewrite('boolean', 'not coalesce($1, false)')(test),
        ]);
        if (returns(statement)) return yes.text === no.text ? yes : choice(test, yes, no);
      } else if (statement.kind === 'assign') {
        if (statement.name.startsWith(':')) throw fault('A formula cannot set another column.');
        locals = { ...locals, [statement.name.toLowerCase()]: of(statement.value) };
      } else {
        const set = findNamed(SETTERS, statement.name.replace(/^srw\.set_/i, ''));
        if (!set) throw fault(`"${statement.name}" has no equal here.`);
        const when = tests.length ? infix('and', 'boolean')(...tests).text : 'true';
        rules.set(when, { when, ...rules.get(when), ...set(fixed(of(statement.value.args[0] ?? leaf('text', '')))) });
      }
    }
    return NULL;
  }
  return { value: run(readFunction(source), {}, []), rules: [...rules.values()] };
}
