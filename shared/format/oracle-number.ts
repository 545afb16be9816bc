import { fault } from '../fault.ts';
import { round, shift, signOf, toFloat } from '../values/number.ts';
import { digitsOf, exponentText, isZero, roman, scientific } from './digits.ts';
import type { Locale } from './locale.ts';
import type { NumberFormat } from './spreadsheet.ts';

const TOKEN = /"(?:[^"]|"")*"|EEEE|FM|MI|PR|CR|DB|[^]/gi;
const KNOWN = /^(".*"|EEEE|FM|MI|PR|CR|DB|[0N9*+SY,.GD$LC%VvBK ()<>-])$/s;
const isDigit = (token: string): boolean => /^[0N9*]$/.test(token);

/** What each sign token prints for a positive and for a negative number. */
const SIGNS: Readonly<Record<string, readonly [string, string]>> = {
  '-': ['', '-'],
  '+': ['+', '-'],
  S: ['+', '-'],
  MI: [' ', '-'],
  PR: [' ', '>'],
  '(': [' ', '('],
  ')': [' ', ')'],
  CR: ['', 'CR'],
  DB: ['DB', ''],
  Y: ['', ''],
};

export function isOracleNumberMask(mask: string): boolean {
  return /^(FM)?RN$/i.test(mask) || /[09*]|(?<![A-Z])N|NN/i.test(mask.replace(/"[^"]*"/g, ''));
}

export function oracleNumberFormat(mask: string, locale: Locale, currency: string): NumberFormat {
  if (/^(FM)?RN$/i.test(mask)) {
    return (value) => (roman(toFloat(round(value))) ?? '****')[mask.endsWith('n') ? 'toLowerCase' : 'toString']();
  }
  const tokens = (mask.match(TOKEN) ?? []).map((token) =>
    token === 'v' || token.startsWith('"') ? token : token.toUpperCase(),
  );
  const unknown = tokens.find((token) => !KNOWN.test(token));
  if (unknown)
    throw fault(`The Oracle mask ${mask} has "${unknown}", which is no token.`, 'Put plain text in double quotes.');

  const point = tokens.findIndex((token) => token === '.' || token === 'D');
  const countDigits = (from: number, to?: number): number => tokens.slice(from, to).filter(isDigit).length;
  const places = point < 0 ? 0 : countDigits(point);
  const wholePlaces = countDigits(0) - places;
  const power = tokens.includes('V') ? countDigits(tokens.indexOf('V')) : 0;
  const [region, regionEnd] = [tokens.indexOf('<'), tokens.indexOf('>')];
  const fixed: Readonly<Record<string, string>> = {
    L: locale.currencySymbol(currency),
    C: currency,
    K: ' ',
    $: '$',
    '%': '%',
    ' ': ' ',
  };
  const has = (...names: string[]): boolean => names.some((name) => tokens.includes(name));

  return (value) => {
    const { digits, exponent } = has('EEEE')
      ? scientific(value, places)
      : { digits: digitsOf(shift(value, power), places), exponent: 0 };
    if (isZero(digits) && has('v', 'B')) return '';
    if (digits.whole.length > wholePlaces) return '*'.repeat(Math.max(mask.length - (region < 0 ? 0 : 1), 1));
    const side = signOf(value) < 0 && !isZero(digits) ? 1 : 0;
    const whole = digits.whole || (places && !isZero(digits) ? '' : '0');
    const fractionTokens = tokens.slice(point < 0 ? tokens.length : point).filter(isDigit);
    const decimals = Math.max(
      digits.fraction.replace(/0+$/, '').length,
      fractionTokens.findLastIndex((token) => token !== 'N') + 1,
    );
    let place = 0;
    let hasBegun = false;
    let filler = '';

    const texts = tokens.map((token, at) => {
      const blank = at > region && at < regionEnd ? ' ' : '';
      if (isDigit(token)) {
        const position = place++ - wholePlaces;
        if (position >= 0) return position < decimals ? digits.fraction[position]! : blank;
        const digit = whole[whole.length + position];
        hasBegun ||= digit !== undefined || token === '0';
        filler = token === '*' ? '*' : token === '9' && !has('FM') ? ' ' : blank;
        return hasBegun ? (digit ?? '0') : filler;
      }
      if (token === ',' || token === 'G') return !hasBegun ? filler : token === 'G' ? locale.symbols.group : ',';
      if (at === point) return !decimals ? blank : token === 'D' ? locale.symbols.decimal : '.';
      if (token === 'EEEE') return `E${exponentText(exponent, 2)}`;
      if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
      return SIGNS[token]?.[side] ?? fixed[token] ?? '';
    });
    const unsigned = has('V', 'EEEE', 'FM') || region >= 0 ? '' : ' ';
    const lead = has('PR') ? [' ', '<'][side]! : has(...Object.keys(SIGNS)) ? '' : side ? '-' : unsigned;
    // A sign or a dollar stands next to the digits, behind the blanks that 9 leaves.
    const text = lead + texts.join('');
    const closed = has('9') && region < 0 ? text.replace(/^([-+<(]?\$?)( +)/, '$2$1') : text;
    return has('CR', 'DB') ? closed.trimEnd() : closed;
  };
}
