import { fault } from '../fault.ts';
import { memo } from '../memo.ts';
import type { CompareText } from '../values/value.ts';

export interface NumberSymbols {
  readonly decimal: string;
  readonly group: string;
  /** The size of every group of digits but the last: 2 in India, 3 elsewhere. */
  readonly upperGroup: number;
}

export type NameWidth = 'long' | 'short' | 'narrow';

/** Those of the default locale are part of the report format. */
const DEFAULT_SYMBOLS: NumberSymbols = { decimal: '.', group: ',', upperGroup: 3 };
const PLURAL_ORDER = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** What a language and a region decide. Each part is fetched on first use, since `Intl` is slow to start. */
export class Locale {
  readonly tag: string;
  #symbols: NumberSymbols | undefined;
  #collator: Intl.Collator | undefined;
  #plurals: Intl.PluralRules | undefined;

  constructor(tag: string) {
    this.tag = tag;
    if (tag === 'en-US') this.#symbols = DEFAULT_SYMBOLS;
  }

  get language(): string {
    return this.tag.split('-')[0]!;
  }

  /** Falls back on American English, never on the machine's own locale. */
  get tags(): string[] {
    return [this.tag, 'en-US'];
  }

  get symbols(): NumberSymbols {
    if (this.#symbols) return this.#symbols;
    const parts = new Intl.NumberFormat(this.tags, { numberingSystem: 'latn' }).formatToParts(1234567890.5);
    const values = (type: string): string[] => parts.filter((part) => part.type === type).map((part) => part.value);
    return (this.#symbols = {
      decimal: values('decimal')[0]!,
      group: values('group')[0] ?? ',',
      upperGroup: values('integer').at(-2)?.length ?? 3,
    });
  }

  readonly compareText: CompareText = (a, b) => (this.#collator ??= new Intl.Collator(this.tags)).compare(a, b);

  readonly dateFormat = memo(
    (options: string) =>
      new Intl.DateTimeFormat(this.tags, {
        ...JSON.parse(options),
        timeZone: 'UTC',
        calendar: 'gregory',
        numberingSystem: 'latn',
      }),
  );

  readonly currencyFormat = memo((code: string) => {
    if (!/^[A-Za-z]{3}$/.test(code))
      throw fault(`"${code}" is not a currency code.`, 'Use three letters, such as EUR.');
    return new Intl.NumberFormat(this.tags, {
      style: 'currency',
      currency: code,
      numberingSystem: 'latn',
      signDisplay: 'negative',
    });
  });

  currencySymbol(code: string): string {
    return this.currencyFormat(code)
      .formatToParts(1)
      .find((part) => part.type === 'currency')!.value;
  }

  /** Some languages inflect a month's name when a day stands beside it. */
  months(width: NameWidth, standsAlone = false): string[] {
    return Array.from({ length: 12 }, (_, month) => {
      const date = Date.UTC(2001, month, 1);
      const beside = standsAlone ? undefined : this.#part({ month: width, day: 'numeric' }, 'month', date);
      return beside && !/^\d+$/.test(beside) ? beside : this.dateFormat(JSON.stringify({ month: width })).format(date);
    });
  }

  /** Monday first. */
  weekdays(width: NameWidth): string[] {
    return Array.from({ length: 7 }, (_, day) => this.#part({ weekday: width }, 'weekday', Date.UTC(2001, 0, day + 1)));
  }

  dayPeriods(): string[] {
    return [9, 21].map((hour) =>
      this.#part({ hour: 'numeric', hour12: true }, 'dayPeriod', Date.UTC(2001, 0, 1, hour)),
    );
  }

  era(width: NameWidth): string {
    return this.#part({ era: width, year: 'numeric' }, 'era', 0);
  }

  /** Which of the language's plural forms a count takes, in the order zero, one, two, few, many, other. */
  pluralIndex(count: number): number {
    const rules = (this.#plurals ??= new Intl.PluralRules(this.tags));
    const used: string[] = rules.resolvedOptions().pluralCategories;
    return PLURAL_ORDER.filter((form) => used.includes(form)).indexOf(rules.select(count));
  }

  #part(options: Intl.DateTimeFormatOptions, type: string, date: number): string {
    return (
      this.dateFormat(JSON.stringify(options))
        .formatToParts(date)
        .find((part) => part.type === type)?.value ?? ''
    );
  }
}

export function canonicalTag(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

export const localeOf = memo((tag: string): Locale => {
  const canonical = canonicalTag(tag);
  if (!canonical) throw fault(`"${tag}" is not a locale.`, 'Use a tag such as en-US or de-DE.');
  return new Locale(canonical);
});
