import { fault } from '../../fault.ts';
import { literalText } from '../../formula/syntax.ts';
import type { Unchecked } from '../account.ts';
import {
  COMMON,
  NULL,
  choice,
  infix,
  operators,
  patterns,
  rewrite,
  term,
  type Rewrite,
  type Rewrites,
  type Term,
} from '../terms.ts';

const bitwise = (sign: string): Unchecked => ({
  parameters: ['a', 'b'],
  script: `return a === null || b === null ? null : Number(BigInt.asUintN(64, BigInt(Math.round(a)) ${sign} BigInt(Math.round(b))))`,
});
const angle = (name: string): Unchecked => ({
  parameters: ['x'],
  script: `return x === null ? null : Math.${name}(x)`,
});

const DATE_FORMS = {
  '_%/_%/____ %:%:%': 'M/d/yyyy H:mm:ss',
  '_%/_%/____': 'M/d/yyyy',
  ______________: 'yyyyMMddHHmmss',
};

/** What has no equal among our functions becomes one of the report's own, if it is used. */
const HELPERS: Readonly<Record<string, Unchecked>> = {
  val: {
    parameters: ['x'],
    help: 'Reads text as a number. "yes" is 1, and other words are 0.',
    formula: "if(isNull(x), null, isNumber(x), number(x), lower(x) in ('yes', 'true'), 1, 0)",
  },
  plus: {
    parameters: ['a', 'b'],
    help: 'Joins texts, and adds anything else.',
    formula: "if(typeOf(a) = 'text', concat(a, b), a + b)",
  },
  shifted: {
    parameters: ['at', 'count'],
    help: 'Adds days to a date, and seconds to a time.',
    formula: "at + interval(count, if(typeOf(at) = 'date', 'day', 'second'))",
  },
  clockTime: {
    parameters: ['digits', 'isAfternoon'],
    formula:
      "time(number(left(digits, 2)) + if(isAfternoon, 12, 0), number(mid(digits, 3, 2)), number('0' & mid(digits, 5)))",
  },
  stodt: {
    parameters: ['x'],
    help: 'Reads a date or a time.',
    formula: `if(isNull(x) or typeOf(x) <> 'text', x, x like '____-__-__', date(x), x like '____-__-__%', datetime(x), ${Object.entries(
      DATE_FORMS,
    )
      .map(([like, pattern]) => `x like '${like}', parseDate(x, '${pattern}')`)
      .join(
        ', ',
      )}, length(x) = 8 and isNumber(x), parseDate(x, 'yyyyMMdd'), clockTime(replace(replace(x, ':', ''), 'p', ''), endsWith(x, 'p')))`,
  },
  cell: {
    parameters: ['x'],
    help: "A spreadsheet's value, with a date as OpenCReports printed it.",
    formula: "if(typeOf(x) in ('date', 'datetime'), format(x, 'MM/dd/yy HH:mm:ss'), x)",
  },
  dateOf: { parameters: ['at'], formula: "if(typeOf(at) <> 'time', date(at))" },
  timeOf: { parameters: ['at'], formula: "if(typeOf(at) <> 'date', time(at))" },
  dateAndTime: { parameters: ['day', 'clock'], formula: 'coalesce(datetime(day, clock), day, clock)' },
  weekFrom: {
    parameters: ['at', 'firstDay'],
    formula: 'floor((dayOfYear(at) + 6 - (weekday(at) + 7 - firstDay) % 7) / 7)',
  },
  factorial: {
    parameters: ['n'],
    script:
      "if (n < 0) throw new Error('A factorial needs a number of at least 0'); let product = 1; for (let at = 2; at <= n; at++) product *= at; return n === null ? null : product",
  },
  colour: {
    parameters: ['name'],
    formula: "switch(lower(name), 'bobkratz', '#ffc59f', 'everton', '#d3d3d3', replace(lower(name), '0x', '#'))",
  },
  bitAnd: bitwise('&'),
  bitOr: bitwise('|'),
  bitXor: bitwise('^'),
  shiftLeft: bitwise('<<'),
  shiftRight: bitwise('>>'),
  asin: angle('asin'),
  acos: angle('acos'),
  atan: angle('atan'),
};

/** Those that a text calls, with those that they call. */
export function helpersFor(text: string): Unchecked[] {
  let reached = text;
  const used = Object.entries(HELPERS)
    .toReversed()
    .filter(([name, { formula = '' }]) => reached.includes(`${name}(`) && (reached += formula as string));
  return used.toReversed().map(([name, helper]) => ({ name, ...helper }));
}

export const asNumberTerm = (given: Term): Term =>
  given.type === 'boolean' ? rewrite('number', 'if($1, 1, 0)')(given) : given;

const folded =
  (step: (a: Term, b: Term) => Term): Rewrite =>
  (first = NULL, ...rest) =>
    rest.reduce((sum, next) => step(sum, next), first);

function concat(...args: Term[]): Term {
  const pieces = args.flatMap((each) =>
    each.node.kind === 'call' && each.node.name === 'concat' ? each.text.slice('concat('.length, -1) : each.text,
  );
  return term(`concat(${pieces.join(', ')})`, 'text');
}

function add(a: Term, b: Term, sign = '+'): Term {
  const types = [a.type, b.type];
  if (types.includes('text') && sign === '+') return concat(a, b);
  if (types.includes('date') && types.includes('number')) {
    if (a.type === 'number' && sign === '-') throw fault('A date cannot be taken from a number.');
    return rewrite(
      'date',
      sign === '+' ? 'shifted($1, $2)' : 'shifted($1, -$2)',
    )(...(a.type === 'date' ? [a, b] : [b, a]));
  }
  const known = types.find((type) => type !== 'unknown');
  return known || sign === '-' ? infix(sign, known ?? 'unknown')(a, b) : rewrite('unknown', 'plus($1, $2)')(a, b);
}

const UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const ONE = term('1', 'number');

function interval(...args: Term[]): Term {
  const written = [...(literalText(args[0]?.node) ?? '').matchAll(/(-?\d+) *(y|mo|d|h|m|s)/g)];
  const counts =
    args.length === 6
      ? args.map(({ text }, at) => [text, UNITS[at]])
      : written.map(([, count, unit]) => [
          count,
          unit === 'm' ? 'minute' : UNITS.find((each) => each.startsWith(unit!)),
        ]);
  if (!counts.length) throw fault('An interval must be written out.');
  const parts = counts.filter(([count]) => count !== '0').map(([count, unit]) => `interval(${count}, '${unit}')`);
  return term(parts.join(' + ') || "interval(0, 'day')", 'date');
}

const LOGICAL: Rewrites = {
  ...operators('boolean', { '&&': 'and', and: 'and', land: 'and', '||': 'or', or: 'or', lor: 'or' }),
  ...patterns('boolean', { 'prefix !': 'not $1', lnot: 'not $1' }),
  ...Object.fromEntries(
    ['?', 'iif'].map((name) => [name, (test = NULL, ...rest: Term[]) => choice(test, ...rest.map(asNumberTerm))]),
  ),
};

const OF_VALUES: Rewrites = {
  ...COMMON,
  ...operators('boolean', { '=': '=', eq: '=', ne: '<>', lt: '<', le: '<=', gt: '>', ge: '>=' }),
  ...operators('number', { mul: '*', div: '/', mod: '%', fmod: '%', remainder: '%', '^': '^', pow: '^' }),
  ...Object.fromEntries(['+', 'add'].map((name) => [name, folded(add)])),
  ...Object.fromEntries(['-', 'sub'].map((name) => [name, folded((a, b) => add(a, b, '-'))])),
  ...Object.fromEntries(['prefix ++', 'inc'].map((name) => [name, (x = NULL) => add(x, ONE)])),
  ...Object.fromEntries(['prefix --', 'dec'].map((name) => [name, (x = NULL) => add(x, ONE, '-')])),
  ...Object.fromEntries(
    Object.entries({
      '&': 'bitAnd',
      '|': 'bitOr',
      xor: 'bitXor',
      '<<': 'shiftLeft',
      shl: 'shiftLeft',
      '>>': 'shiftRight',
      shr: 'shiftRight',
    }).map(([name, ours]) => [name, folded(rewrite('number', `${ours}($1, $2)`))]),
  ),
  ...patterns('number', {
    'prefix ~': '18446744073709551615 - round($1)',
    not: '18446744073709551615 - round($1)',
    uminus: '-$1',
    uplus: '$1',
    abs: 'abs($1)',
    sqr: '$1 ^ 2',
    sqrt: 'sqrt($1)',
    exp: 'exp($1)',
    exp2: '2 ^ $1',
    exp10: '10 ^ $1',
    log: 'ln($1)',
    ln: 'ln($1)',
    log2: 'log($1, 2)',
    log10: 'log($1)',
    sin: 'sin($1)',
    cos: 'cos($1)',
    tan: 'tan($1)',
    cot: '1 / tan($1)',
    sec: '1 / cos($1)',
    csc: '1 / sin($1)',
    asin: 'asin($1)',
    acos: 'acos($1)',
    atan: 'atan($1)',
    ceil: 'ceiling($1)',
    floor: 'floor($1)',
    trunc: 'trunc($1)',
    round: 'round($1)',
    rint: 'roundEven($1)',
    factorial: 'factorial($1)',
    strlen: 'length($1)',
    fxpval: 'val($1) / 10 ^ $2',
    nulln: 'null',
    year: 'year($1)',
    month: 'month($1)',
    day: 'day($1)',
    dim: "day(endOf($1, 'month'))",
    wiy: 'weekFrom($1, 0)',
    wiy1: 'weekFrom($1, 1)',
    wiyo: 'weekFrom($1, $2)',
    stdwiy: 'week($1)',
    gettimeinsecs: "inUnits(timeOf($1) - time(0, 0), 'second')",
  }),
  ...patterns('text', {
    left: 'left($1, $2)',
    right: 'right($1, $2)',
    upper: 'upper($1)',
    lower: 'lower($1)',
    nulls: 'null',
    proper: 'concat(upper(left($1, 1)), lower(mid($1, 2)))',
    str: "printf('%~' & $2 & '.' & $3 & 'f', $1)",
    translate: 'translate($1)',
    translate2: 'translate(if($3 = 1, $1, $2))',
  }),
  ...patterns('date', {
    stodt: 'stodt($1)',
    stod: 'stodt($1)',
    stodtsql: 'stodt($1)',
    tstod: 'stodt($1)',
    date: 'today()',
    now: 'now()',
    nulldt: 'null',
    dateof: 'dateOf($1)',
    timeof: 'timeOf($1)',
    chgdateof: 'dateAndTime(dateOf($2), timeOf($1))',
    chgtimeof: 'dateAndTime(dateOf($1), timeOf($2))',
    settimeinsecs: 'if(not isNull($1) and not isNull($2), dateAndTime(dateOf($1), time(0, 0, $2)))',
  }),
  ...patterns('boolean', {
    isnull: 'isNull($1)',
    isstring: "coalesce(typeOf($1), 'text') = 'text' or isNull($1)",
    isnumeric: "typeOf($1) = 'number'",
    isdatetime: "typeOf($1) in ('date', 'time', 'datetime', 'interval')",
  }),
  concat,
  interval,
  null: (x = NULL) => term('null', x.type),
  val: (x = NULL) => (x.type === 'number' ? x : rewrite('number', 'val($1)')(x)),
  mid: (...args) =>
    rewrite(
      'text',
      /^[1-9]\d*$/.test(args[1]?.text ?? '')
        ? 'mid($1, $2, $3)'
        : 'mid($1, if($2 < 0, length($1) + $2 + 1, greatest($2, 1)), $3)',
    )(...args),
};

/** Its truths are the numbers 1 and 0. */
export const REWRITES: Rewrites = {
  ...Object.fromEntries(
    Object.entries(OF_VALUES).map(([name, own]) => [name, (...args: Term[]) => own(...args.map(asNumberTerm))]),
  ),
  ...LOGICAL,
};
