import { fault } from '../../fault.ts';
import { literalText } from '../../formula/syntax.ts';
import { findNamed } from '../../names.ts';
import { valueText } from '../../values/value.ts';
import {
  COMMON,
  NULL,
  constantOf,
  infix,
  operators,
  patterns,
  renamed,
  rewrite,
  substring,
  term,
  textTerm,
  type Rewrite,
  type Rewrites,
  type Term,
} from '../terms.ts';

const DATE_UNITS = {
  dd: 'day',
  mm: 'month',
  mon: 'month',
  month: 'month',
  q: 'quarter',
  y: 'year',
  yy: 'year',
  yyyy: 'year',
  year: 'year',
};

/** Oracle's minds letter case, and ours does not. */
function like(value = NULL, pattern = NULL): Term {
  const written = literalText(pattern.node);
  if (written !== undefined && !/\p{L}/u.test(written)) return infix('like', 'boolean')(value, pattern);
  const [, before, sought, after] = /^(%?)([^%_]*)(%?)$/.exec(written ?? '_') ?? [];
  if (sought === undefined) throw fault('This pattern minds letter case, which "like" does not here.');
  const test = before ? (after ? 'contains($1, $2)' : 'endsWith($1, $2)') : after ? 'startsWith($1, $2)' : '$1 = $2';
  return rewrite('boolean', test)(value, textTerm(sought));
}

function trunc(value = NULL, ...rest: Term[]): Term {
  if (value.type !== 'date') return rewrite('number', 'trunc($*)')(value, ...rest);
  const unit = rest[0] ? findNamed(DATE_UNITS, fixed(rest[0])) : 'day';
  if (!unit) throw fault(`A date cannot be cut to ${rest[0]!.text} here.`);
  return rewrite('date', unit === 'day' ? 'date($1)' : `startOf(date($1), '${unit}')`)(value);
}

/** Null if any argument is, where ours skips nulls. */
const strict =
  (name: string): Rewrite =>
  (...args) => {
    const open = args
      .filter(({ node }) => node.kind !== 'literal' || node.value === null)
      .map((each) => rewrite('boolean', 'isNull($1)')(each));
    const value = rewrite('unknown', `${name}($*)`)(...args);
    return open.length ? rewrite('unknown', 'if($1, null, $2)')(infix('or', 'boolean')(...open), value) : value;
  };

/** Oracle's cuts a text that is too long. */
const padded =
  (name: string): Rewrite =>
  (...args) =>
    rewrite('text', 'left($1, $2)')(rewrite('text', `${name}($*)`)(...args), args[1] ?? NULL);

const REWRITES: Rewrites = {
  ...COMMON,
  ...operators('boolean', { '=': '=', '^=': '<>' }),
  like,
  trunc,
  greatest: strict('greatest'),
  least: strict('least'),
  lpad: padded('padLeft'),
  rpad: padded('padRight'),
  // The empty text is null.
  substr: (...args) => rewrite('text', "nullIf($1, '')")(substring(1)(...args)),
  replace: (text = NULL, old = NULL, by = NULL) =>
    rewrite('text', 'replace($1, $2, $3)')(text, old, by.text === 'null' ? textTerm('') : by),
  '+': (a = NULL, b = NULL) => infix('+', [a.type, b.type].includes('date') ? 'date' : 'number')(a, b),
  '-': (a = NULL, b = NULL) =>
    a.type === 'date' && b.type === 'date'
      ? rewrite('number', "inUnits(datetime($1) - datetime($2), 'day')")(a, b)
      : infix('-', a.type === 'date' ? 'date' : 'number')(a, b),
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
  }),
  ...renamed('number', {
    abs: 'abs',
    round: 'round',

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

    trim: 'trim',
    ltrim: 'trimStart',
    rtrim: 'trimEnd',

    chr: 'char',
  }),
  ...patterns('unknown', {
    nvl2: 'if(isNull($1), $3, $2)',
    concat: '$1 & $2',
  }),
  ...patterns('date', {
    add_months: "if(date($1) = endOf($1, 'month'), endOf(dateAdd($1, $2, 'month'), 'month'), dateAdd($1, $2, 'month'))",
    last_day: "endOf($1, 'month')",
  }),
  to_char: (value = NULL, mask) =>
    mask
      ? rewrite('text', 'format($1, $2)')(value, textTerm(`oracle:${fixed(mask)}`))
      : rewrite('text', 'text($1)')(value),
};

/** Oracle reads a text as a number where it meets one. */
export const CONVERTING: Rewrites = {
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

export function fixed(given: Term): string {
  const value = constantOf(given);
  if (value === undefined) throw fault('Only a fixed value can stand here.');
  return valueText(value);
}
