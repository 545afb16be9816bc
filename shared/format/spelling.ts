import { fault } from '../fault.ts';
import type { Locale } from './locale.ts';
import { englishWords, thousandsOf } from './words.ts';

const GERMAN =
  'null eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn'.split(
    ' ',
  );
const GERMAN_TENS = 'zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig'.split(' ');

function german(value: number): string {
  const stem = (count: number): string => german(count).replace(/eins$/, 'ein');
  const rest = (unit: number): string => (value % unit ? german(value % unit) : '');
  if (value < 20) return GERMAN[value]!;
  if (value < 100) return (value % 10 ? `${stem(value % 10)}und` : '') + GERMAN_TENS[Math.floor(value / 10) - 2];
  if (value < 1000) return `${stem(Math.floor(value / 100))}hundert${rest(100)}`;
  if (value < 1e6) return `${stem(Math.floor(value / 1000))}tausend${rest(1000)}`;
  const [unit, name] = value < 1e9 ? [1e6, 'Million'] : value < 1e12 ? [1e9, 'Milliarde'] : [1e12, 'Billion'];
  const count = Math.floor(value / unit);
  return `${german(count).replace(/eins$/, 'eine')} ${count === 1 ? name : name.replace(/e?$/, 'en')} ${rest(unit)}`.trimEnd();
}

const FRENCH =
  'zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf'.split(
    ' ',
  );
const FRENCH_TENS = 'vingt trente quarante cinquante soixante soixante quatre-vingt quatre-vingt'.split(' ');

function frenchHundreds(value: number): string {
  if (value < 20) return FRENCH[value]!;
  if (value < 100) {
    const rest = value % (value < 60 ? 10 : 20);
    const tens = FRENCH_TENS[Math.floor(value / 10) - 2]!;
    return rest
      ? tens + (rest % 10 === 1 && value < 80 ? ' et ' : '-') + FRENCH[rest]
      : value === 80
        ? `${tens}s`
        : tens;
  }
  const hundreds = value < 200 ? 'cent' : `${FRENCH[Math.floor(value / 100)]} cent`;
  return value % 100 ? `${hundreds} ${frenchHundreds(value % 100)}` : value < 200 ? hundreds : `${hundreds}s`;
}

function french(value: number): string {
  const groups = thousandsOf(value).flatMap((group, at) => {
    const words = frenchHundreds(group);
    if (!group || !at) return group ? words : [];
    if (at === 1) return group === 1 ? 'mille' : `${words.replace(/(cent|vingt)s$/, '$1')} mille`;
    return `${words} ${['million', 'milliard', 'billion'][at - 2]}${group > 1 ? 's' : ''}`;
  });
  return groups.reverse().join(' ') || FRENCH[0]!;
}

const SPANISH =
  `cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis diecisiete dieciocho
  diecinueve veinte veintiuno veintidós veintitrés veinticuatro veinticinco veintiséis veintisiete veintiocho veintinueve`.split(
    /\s+/,
  );
const SPANISH_TENS = 'treinta cuarenta cincuenta sesenta setenta ochenta noventa'.split(' ');
const SPANISH_HUNDREDS =
  'ciento doscientos trescientos cuatrocientos quinientos seiscientos setecientos ochocientos novecientos'.split(' ');

function spanish(value: number): string {
  const stem = (count: number): string =>
    spanish(count)
      .replace(/veintiuno$/, 'veintiún')
      .replace(/uno$/, 'un');
  const rest = (unit: number): string => (value % unit ? ` ${spanish(value % unit)}` : '');
  if (value < 30) return SPANISH[value]!;
  if (value < 100) return SPANISH_TENS[Math.floor(value / 10) - 3] + (value % 10 ? ` y${rest(10)}` : '');
  if (value < 1000) return value === 100 ? 'cien' : SPANISH_HUNDREDS[Math.floor(value / 100) - 1] + rest(100);
  if (value < 1e6) return `${value < 2000 ? '' : `${stem(Math.floor(value / 1000))} `}mil${rest(1000)}`;
  const [unit, name] = value < 1e12 ? [1e6, 'mill'] : [1e12, 'bill'];
  return `${stem(Math.floor(value / unit))} ${name}${value < 2 * unit ? 'ón' : 'ones'}${rest(unit)}`;
}

const LANGUAGES: Readonly<Record<string, { spell: (value: number) => string; minus: string; and: string }>> = {
  en: { spell: englishWords, minus: 'minus', and: 'and' },
  de: { spell: german, minus: 'minus', and: 'und' },
  fr: { spell: french, minus: 'moins', and: 'et' },
  es: { spell: spanish, minus: 'menos', and: 'con' },
};

/** An amount as cheques have it: the whole part in words, the cents as a fraction. */
export function spellAmount(whole: number, cents: string | undefined, isNegative: boolean, locale: Locale): string {
  const language = LANGUAGES[locale.language];
  if (!language)
    throw fault(
      `Numbers cannot be spelt in the language "${locale.language}".`,
      `Name one of ${Object.keys(LANGUAGES).join(', ')} as the last argument.`,
    );
  if (whole >= 1e15) throw fault('This number is too large to spell.', 'It may have 15 digits at most.');
  return [isNegative && language.minus, language.spell(whole), cents && `${language.and} ${cents}/100`]
    .filter(Boolean)
    .join(' ');
}
