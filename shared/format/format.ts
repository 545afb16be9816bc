import { memo } from '../memo.ts';
import { isNumeric, numberText, type Numeric } from '../values/number.ts';
import { isList, momentIn, valueText, type Value } from '../values/value.ts';
import { unicodeDateFormat, type DateFormat } from './date-pattern.ts';
import type { Locale } from './locale.ts';
import { isNumberPattern } from './number-pattern.ts';
import { oracleDateFormat } from './oracle-date.ts';
import { isOracleNumberMask, oracleNumberFormat } from './oracle-number.ts';
import { printf } from './printf.ts';
import { spreadsheetFormat, type NumberFormat } from './spreadsheet.ts';
import { strftimeFormat } from './strftime.ts';

/** Prints any value. One that the pattern is not meant for prints as it would with none. */
export interface Format {
  (value: Value): string;
  /** Set if the pattern colours some numbers, as `[Red]` does. */
  readonly colorOf?: (value: Numeric) => string | undefined;
}

/** The formats of one locale and currency, each compiled once. */
export class Formats {
  readonly locale: Locale;
  readonly currency: string;
  readonly of: (pattern: string) => Format = memo((pattern) => this.#compile(pattern));

  constructor(locale: Locale, currency = 'USD') {
    this.locale = locale;
    this.currency = currency;
  }

  #compile(pattern: string): Format {
    const { locale, currency } = this;
    const [, dialect, rest = ''] = /^(oracle|printf|strftime|currency)(?::|$)(.*)$/s.exec(pattern) ?? [];
    switch (dialect) {
      case 'oracle':
        return isOracleNumberMask(rest)
          ? forNumbers(oracleNumberFormat(rest, locale, currency))
          : forDates(oracleDateFormat(rest, locale));
      case 'printf':
        printf(rest, [0], locale);
        return (value) =>
          isNumeric(value) || (value !== null && /%[-\d.]*s/.test(rest))
            ? printf(rest, [value], locale)
            : valueText(value);
      case 'strftime':
        return forDates(strftimeFormat(rest, locale));
      case 'currency': {
        const format = locale.currencyFormat(rest || currency);
        // Given as text, the amount keeps every digit.
        return forNumbers((value) => format.format(numberText(value) as `${number}`));
      }
      default: {
        if (!pattern) return valueText;
        if (!isNumberPattern(pattern)) return forDates(unicodeDateFormat(pattern, locale));
        const { print, colorOf } = spreadsheetFormat(pattern, locale, currency);
        return Object.assign(forNumbers(print), { colorOf });
      }
    }
  }
}

function forNumbers(print: NumberFormat): Format {
  const format: Format = (value) =>
    isNumeric(value) ? print(value) : isList(value) ? value.map(format).join(', ') : valueText(value);
  return format;
}

function forDates(print: DateFormat): Format {
  // Dates repeat from row to row, and reading ISO text costs more than looking it up.
  const ofText = memo((text: string) => format(momentIn(text)) || text, 4000);
  const format = (value: Value | undefined): string => {
    if (value === undefined) return '';
    if (typeof value === 'string') return ofText(value);
    const moment = momentIn(value);
    return moment ? print(moment) : isList(value) ? value.map(format).join(', ') : valueText(value);
  };
  return format;
}
