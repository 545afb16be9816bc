// NCReport's scripts are JavaScript, into which it pastes the values of $D{}, $P{} and $V{}.
import { fault } from '../../fault.ts';
import { literalText } from '../../formula/syntax.ts';
import {
  NUMBER_TOKEN,
  called,
  leaf,
  parseExpression,
  withoutBackslashes,
  type Expression,
  type Grammar,
} from '../expression.ts';
import {
  COMMON,
  LOOSE_EQUALITY,
  NULL,
  infix,
  substring,
  patterns,
  renamed,
  rewrite,
  term,
  textTerm,
  translate,
  type Rewrites,
  type Term,
} from '../terms.ts';

export const REFERENCE = /\$([DPV])\{([^}]*)\}/g;

export type Refer = (kind: string, name: string) => Term;

const GRAMMAR: Grammar = {
  token: new RegExp(
    String.raw`(?<space>(?:\s|//.*)*)(?:${NUMBER_TOKEN}|(?<text>"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*')|(?<name>\$[DPV]\{[^}]*\}|Math\.\w+|[\p{L}_][\p{L}\p{N}_]*)|(?<symbol>[=!]==?|[<>]=|&&|\|\||[-+*/%<>!?:(),;.{}]))?`,
    'uy',
  ),
  unquote: withoutBackslashes,
  levels: ['?', '||', '&&', '== != === !==', '< <= > >=', '+ -', '* / %'],
  prefixes: { '-': '*', '+': '*', '!': '*' },
  operand(reader) {
    // A script gives the value of its last statement.
    const branch = (): Expression => {
      const isBraced = reader.accept('{');
      const value = reader.expression();
      reader.accept(';');
      if (isBraced) reader.expect('}');
      return value;
    };
    if (!reader.accept('if')) return undefined;
    reader.expect('(');
    const [test = leaf('name', 'null')] = reader.list(')');
    return called('?', test, branch(), reader.accept('else') ? branch() : leaf('name', 'null'));
  },
  suffix(reader, left) {
    if (!reader.accept('.')) return undefined;
    const { value } = reader.take();
    return called(`.${value}`, left, ...(reader.accept('(') ? reader.list(')') : []));
  },
};

const REWRITES: Rewrites = {
  ...COMMON,
  ...LOOSE_EQUALITY,
  '.substr': substring(0),
  '+': (a = NULL, b = NULL) => ([a.type, b.type].includes('text') ? infix('&', 'text') : infix('+', 'number'))(a, b),
  ...renamed('number', {
    'math.abs': 'abs',

    'math.floor': 'floor',
    'math.ceil': 'ceiling',
    'math.sqrt': 'sqrt',
    'math.pow': 'power',
    'math.min': 'least',
    'math.max': 'greatest',
    number: 'number',
    parsefloat: 'number',
    '.length': 'length',
  }),
  ...patterns('number', {
    'math.round': 'floor($1 + 0.5)',
    parseint: 'trunc(number($1))',
    '.indexof': 'position($1, $2) - 1',
  }),
  ...patterns('text', {
    string: 'text($1)',
    '.tostring': 'text($1)',
    '.touppercase': 'upper($1)',
    '.tolowercase': 'lower($1)',
    '.trim': 'trim($1)',

    '.substring': 'mid($1, $2 + 1, $3 - $2)',
    '.tofixed': "printf('%.' & $2 & 'f', $1)",
  }),
};

/** What is pasted in outside quotes is a number, though its source holds text. */
export const asFigure = (value: Term): Term => (value.type === 'text' ? rewrite('number', 'number($1)')(value) : value);

/** A text with references in it. */
export function textWith(text: string, refer: Refer): Term {
  const [unknown] = /\$[FS]\{[^}]*\}/.exec(text) ?? [];
  if (unknown) throw fault(`${unknown} has no equal here.`);
  const pieces = text
    .split(REFERENCE)
    .flatMap((piece, at, all) => (at % 3 === 1 ? refer(piece, all[at + 1]!) : at % 3 || !piece ? [] : textTerm(piece)));
  if (pieces.length === 1 && literalText(pieces[0]!.node) === undefined) return rewrite('text', 'text($1)')(pieces[0]!);
  return pieces.length ? infix('&', 'text')(...pieces) : textTerm('');
}

export function scriptTerm(source: string, refer: Refer): Term {
  const named = (name: string): Term => {
    const [match] = name.matchAll(REFERENCE);
    if (/^(true|false|null)$/.test(name)) return term(name);
    if (!match) return refer('D', name);
    const value = refer(match[1]!, match[2]!);
    if (match[1] !== 'P') return asFigure(value);
    const mayBeTruth = /true|false|^\s*!?\s*\$P\{[^}]*\}\s*$|\$P\{[^}]*\}\s*(&&|\|\||\?)/.test(source);
    return rewrite('number', mayBeTruth ? "switch($1, 'true', 1, 'false', 0, number($1))" : 'number($1)')(value);
  };
  const expanded = (expression: Expression): Expression =>
    expression.kind === 'text' ? called('quoted', expression) : { ...expression, args: expression.args.map(expanded) };
  return translate(expanded(parseExpression(source, GRAMMAR)), REWRITES, named, ({ value, args: [first] }) => {
    if (value === 'quoted' && first) return textWith(first.value, refer);
    return value.startsWith('.') &&
      first?.kind === 'name' &&
      /^\p{L}/u.test(first.value) &&
      !Object.hasOwn(REWRITES, value.toLowerCase())
      ? refer('D', first.value + value)
      : undefined;
  });
}
