// Simple PL/SQL as a formula: assignments, IF and RETURN. A format trigger's SRW calls become rules.
import { fault } from '../../fault.ts';
import { parseColor } from '../../model/color.ts';
import { findNamed } from '../../names.ts';
import { valueText } from '../../values/value.ts';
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
import {
  COMMON,
  NULL,
  choice,
  constantOf,
  infix,
  operators,
  patterns,
  renamed,
  rewrite,
  term,
  textTerm,
  translate,
  type Rewrites,
  type Term,
} from '../terms.ts';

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

const REWRITES: Rewrites = {
  ...COMMON,
  ...operators('boolean', { '=': '=', '^=': '<>', like: 'like' }),
  '||': infix('&', 'text'),
  '**': infix('^', 'number'),
  in: (value = NULL, ...choices) =>
    term(
      `${rewrite('unknown', '$1 in (null)')(value).text.slice(0, -'null)'.length)}${choices.map(({ text }) => text).join(', ')})`,
      'boolean',
    ),
  ...patterns('boolean', { 'prefix not': 'not $1', 'is null': 'isNull($1)', between: 'between($1, $2, $3)' }),
  ...renamed('unknown', {
    nvl: 'coalesce',
    coalesce: 'coalesce',
    decode: 'switch',
    nullif: 'nullIf',
    greatest: 'greatest',
    least: 'least',
  }),
  ...renamed('number', {
    abs: 'abs',
    round: 'round',
    trunc: 'trunc',
    floor: 'floor',
    ceil: 'ceiling',
    mod: 'mod',
    power: 'power',
    sqrt: 'sqrt',
    sign: 'sign',
    length: 'length',
    instr: 'position',
    to_number: 'number',
    ascii: 'code',
  }),
  ...renamed('text', {
    upper: 'upper',
    lower: 'lower',
    initcap: 'proper',
    substr: 'mid',
    trim: 'trim',
    ltrim: 'trimStart',
    rtrim: 'trimEnd',
    lpad: 'padLeft',
    rpad: 'padRight',
    replace: 'replace',
    chr: 'char',
  }),
  ...patterns('unknown', {
    nvl2: 'if(isNull($1), $3, $2)',
    concat: '$1 & $2',
    add_months: "dateAdd($1, $2, 'month')",
    last_day: "endOf($1, 'month')",
  }),
  to_char: (value = NULL, mask) =>
    mask
      ? rewrite('text', 'format($1, $2)')(value, textTerm(`oracle:${fixed(mask)}`))
      : rewrite('text', 'text($1)')(value),
};

/** Oracle reads a text as a number where it meets one. */
const CONVERTING: Rewrites = {
  ...REWRITES,
  ...Object.fromEntries(
    ['=', '<>', '!=', '<', '<=', '>', '>=', 'between', 'in'].map((name) => [
      name,
      (...args: Term[]) =>
        REWRITES[name]!(
          ...args.map((each) =>
            args.some(({ type }) => type === 'number') && /^'-?\d+(\.\d+)?'$/.test(each.text)
              ? term(each.text.slice(1, -1), 'number')
              : each,
          ),
        ),
    ]),
  ),
};

function fixed(given: Term): string {
  const value = constantOf(given);
  if (value === undefined) throw fault('Only a fixed value can stand here.');
  return valueText(value);
}

/** A name, `r0g50b100` in percent, or `gray24`. */
export function oracleColour(
  name: string | undefined,
  palette: Readonly<Record<string, string>> = {},
): string | undefined {
  const gray = /^gray(\d+)$/.exec(name ?? '')?.[1];
  const percents = gray
    ? Array<number>(3).fill(100 - Number(gray))
    : /^r(\d+)g(\d+)b(\d+)$/
        .exec(name ?? '')
        ?.slice(1)
        .map(Number);
  return (
    parseColor(
      percents
        ? `rgb(${percents.map((percent) => Math.round(percent * 2.55)).join()})`
        : (findNamed(palette, name ?? '') ?? name ?? ''),
    ) ?? undefined
  );
}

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
    if (/^(true|false|null|sysdate)$/i.test(name)) return term(name.toLowerCase().replace('sysdate', 'now()'));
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
