// The PHP of a column: calls on $this, joined and computed with.
import { fault } from '../../fault.ts';
import { literalText } from '../../formula/syntax.ts';
import { findNamed } from '../../names.ts';
import { parseExpression, withoutBackslashes, type Grammar } from '../expression.ts';
import { UsedParameters, decimalsPattern, numberIn } from '../pieces.ts';
import {
  COMMON,
  LOOSE_EQUALITY,
  NULL,
  columnTerm,
  substring,
  type Rewrite,
  infix,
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
    String.raw`(?<space>\s*)(?:(?<number>\d+(?:\.\d+)?)|(?<text>"(?:[^"\\$]|\\[^]|\$(?![\w{]))*"|'(?:[^'\\]|\\[^])*')|(?<name>(?:\$\w+->)?\w+)|(?<symbol>[=!]==?|[<>]=|<>|&&|\|\||[-+*/%<>!?:(),;.]))?`,
    'y',
  ),
  unquote: withoutBackslashes,
  levels: ['or', 'and', '?', '||', '&&', '== != === !== <>', '< <= > >=', '+ - .', '* / %'],
  prefixes: { '-': '*', '+': '*', '!': '*' },
};

const DATE_LETTERS: Readonly<Record<string, string>> = {
  d: 'dd',
  j: 'd',
  D: 'EEE',
  l: 'EEEE',
  m: 'MM',
  n: 'M',
  M: 'MMM',
  F: 'MMMM',
  y: 'yy',
  Y: 'yyyy',
  H: 'HH',
  G: 'H',
  h: 'hh',
  g: 'h',
  i: 'mm',
  s: 'ss',
  a: 'a',
  A: 'a',
};
const TOTALS: Readonly<Record<string, string>> = { getsum: 'sum', getavg: 'avg', getmin: 'min', getmax: 'max' };
const OF_REPORT: Readonly<Record<string, string>> = {
  getrowcount: 'count()',
  getrownum: 'row()',
  getpagenum: 'page()',
};

/** PHP counts no value as 0. */
const orZero =
  (sign: string): Rewrite =>
  (...sides) =>
    infix(
      sign,
      'number',
    )(...sides.map((side) => (side.node.kind === 'name' ? rewrite('number', 'coalesce($1, 0)')(side) : side)));

function datePattern(php: string): string {
  return php.replace(/\\(.)|[a-z']/gi, (letter, escaped?: string) => {
    if (!escaped && letter !== "'" && !DATE_LETTERS[letter])
      throw fault(`The date format has "${letter}", which has no equal here.`);
    return escaped ? `'${escaped}'` : (DATE_LETTERS[letter] ?? "''");
  });
}

const REWRITES: Rewrites = {
  ...COMMON,
  ...LOOSE_EQUALITY,
  '+': orZero('+'),
  '-': orZero('-'),
  '.': infix('&', 'text'),
  ...renamed('text', {
    strtoupper: 'upper',
    strtolower: 'lower',
    ucwords: 'proper',
    trim: 'trim',
    sprintf: 'printf',
    htmlspecialchars: 'text',
    htmlentities: 'text',
    utf8_encode: 'text',
    utf8_decode: 'text',
  }),
  ...renamed('number', {
    round: 'round',
    abs: 'abs',
    floor: 'floor',
    ceil: 'ceiling',
    strlen: 'length',
    min: 'least',
    max: 'greatest',
    floatval: 'number',
  }),
  ...patterns('text', { str_replace: 'replace($3, $1, $2)' }),
  substr: substring(0),
  time: rewrite('date', 'now()'),
  strtotime: (text = NULL) =>
    /^'(today|now)'$/i.test(text.text)
      ? term(`${text.text.slice(1, -1).toLowerCase()}()`, 'date')
      : rewrite('date', 'datetime($1)')(text),
  date: (pattern = NULL, time = term('now()')) =>
    rewrite('text', 'format($1, $2)')(time, textTerm(datePattern(literalText(pattern.node) ?? 'Y-m-d'))),
  number_format(value = NULL, places, point = textTerm('.'), group = textTerm(',')) {
    const printed = rewrite('text', 'format($1, $2)')(value, textTerm(decimalsPattern(numberIn(places?.text))));
    const isUsual = point.text === "'.'" && group.text === "','";
    return isUsual
      ? printed
      : rewrite('text', "replace(replace(replace($1, ',', '|'), '.', $2), '|', $3)")(printed, point, group);
  },
};

export function phpTerm(source: string, parameters: UsedParameters): Term {
  const named = (name: string): Term => {
    if (/^(true|false|null)$/i.test(name)) return term(name.toLowerCase());
    throw fault(`"${name}" has no equal here.`);
  };
  return translate(parseExpression(source, GRAMMAR), REWRITES, named, ({ value, args: [first] }) => {
    const method = /^\$\w+->(\w+)$/.exec(value)?.[1]!.toLowerCase();
    if (!method) return undefined;
    if (findNamed(OF_REPORT, method)) return term(findNamed(OF_REPORT, method)!, 'number');
    if (!first || first.kind === 'call') throw fault(`${value}() has no equal here.`);
    if (method === 'getparameter') return parameters.term(first.value);
    if (method === 'getvalue') return columnTerm(first.value);
    return findNamed(TOTALS, method)
      ? rewrite('number', `${findNamed(TOTALS, method)}($1)`)(columnTerm(first.value))
      : undefined;
  });
}
