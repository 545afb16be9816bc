import { fault } from '../fault.ts';
import { absolute, numberText, round, signOf, type Numeric } from '../values/number.ts';
import { asNumber, valueText, type Value } from '../values/value.ts';
import { digitsOf, exponentText, groupDigits, scientific, type Digits } from './digits.ts';
import type { Locale } from './locale.ts';

const CONVERSION = /%([-+ 0#'~]*)(\d{0,3})(?:\.(\d{0,3}))?[hlLqjzt]*(.?)/g;
const RADIX: Readonly<Record<string, number>> = { x: 16, o: 8, b: 2 };

/** Each conversion takes the next value; the last value serves any that are left. */
export function printf(pattern: string, values: readonly Value[], locale: Locale): string {
  let next = 0;
  return pattern.replace(
    CONVERSION,
    (whole, flags: string, width: string, precision: string | undefined, letter: string) => {
      if (letter === '%') return '%';
      if (!/^[diufFeEgGxXobs]$/.test(letter))
        throw fault(`The format ${pattern} has ${whole}, which printf does not know.`, 'Write %% for a percent sign.');
      const value = values[Math.min(next++, values.length - 1)] ?? null;
      const places = precision === undefined ? undefined : Number(precision);
      const justify = (text: string): string =>
        flags.includes('-') ? text.padEnd(Number(width)) : text.padStart(Number(width));
      if (letter === 's' || value === null) return justify(Array.from(valueText(value)).slice(0, places).join(''));

      const number =
        flags.includes('~') && letter === 'f' ? round(asNumber(value), places ?? 6, 'halfEven') : asNumber(value);
      const body = magnitudeText(number, letter.toLowerCase(), places, flags, locale);
      const sign =
        signOf(number) < 0 && /[1-9a-df]/.test(body) ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
      const filled =
        flags.includes('0') && !flags.includes('-') ? body.padStart(Number(width) - sign.length, '0') : body;
      return justify(sign + (/[A-Z]/.test(letter) ? filled.toUpperCase() : filled));
    },
  );
}

function magnitudeText(
  value: Numeric,
  letter: string,
  places: number | undefined,
  flags: string,
  locale: Locale,
): string {
  const { decimal, group, upperGroup } = locale.symbols;
  const join = ({ whole, fraction }: Digits): string => {
    const decimals = letter === 'g' && !flags.includes('#') ? fraction.replace(/0+$/, '') : fraction;
    return (
      (flags.includes("'") ? groupDigits(whole || '0', group, 3, upperGroup) : whole || '0') +
      (decimals && decimal + decimals)
    );
  };
  if (RADIX[letter]) {
    const digits = BigInt(numberText(round(absolute(value))))
      .toString(RADIX[letter])
      .padStart(places ?? 0, '0');
    return flags.includes('#') ? `0${letter === 'o' ? '' : letter}${digits}` : digits;
  }
  if ('diu'.includes(letter)) return join(digitsOf(value, 0)).padStart(places ?? 0, '0');
  if (letter === 'f') return join(digitsOf(value, places ?? 6));
  const decimals = letter === 'g' ? Math.max(0, (places ?? 6) - 1) : (places ?? 6);
  const { digits, exponent } = scientific(value, decimals);
  if (letter === 'g' && exponent >= -4 && exponent <= decimals) return join(digitsOf(value, decimals - exponent));
  return `${join(digits)}e${exponentText(exponent, 2)}`;
}
