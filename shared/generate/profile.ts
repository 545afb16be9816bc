import type { Formats } from '../format/format.ts';
import { labelOf, wordsOf } from '../names.ts';
import { isNumeric, numberText } from '../values/number.ts';
import { momentIn, type Row, type Value } from '../values/value.ts';

type ColumnType = 'text' | 'number' | 'date' | 'datetime' | 'time' | 'boolean' | 'bytes';

/** What a sample says about a column: how to print it, and how much room it wants. */
export interface ColumnProfile {
  readonly name: string;
  readonly label: string;
  readonly type: ColumnType;
  readonly format: string | undefined;
  /** Adding it up makes sense. */
  readonly isAmount: boolean;
  /** Millimetres at 9 points: what nearly all values need, and the least that parts no word. */
  readonly width: number;
  readonly leastWidth: number;
}

const IDENTIFIERS = /^(id|no|nr|num|number|code|key|zip|postcode|phone|fax|year|month|week|day|ean|sku|isbn|ref)$/i;
const NOT_ADDITIVE =
  /^(price|rate|ratio|percent|percentage|pct|discount|age|avg|average|level|rank|score|position|lat|latitude|lon|lng|longitude|limit|terms|is|has)$/i;
/** A price that has been multiplied by its quantity. */
const EXTENDED = /^(extended|total)$/i;
const MONEY = /^(price|amount|total|cost|balance|salary|revenue|sales|freight|tax|vat|fee|net|gross|paid|due)$/i;
const WIDEST_TEXT = 70;
/** Rows beyond the sample, and totals, have more digits than those seen. */
const SPARE_DIGITS = { total: '00,', other: '0' };

function typeOfAll(values: readonly Value[]): ColumnType {
  if (!values.length) return 'text';
  if (values.every(isNumeric)) return 'number';
  if (values.every((value) => typeof value === 'boolean')) return 'boolean';
  if (values.some((value) => value instanceof Uint8Array)) return 'bytes';
  const moments = values.map(momentIn);
  if (!moments.every((moment) => moment !== undefined)) return 'text';
  if (moments.every(({ kind }) => kind === 'time')) return 'time';
  return moments.every(({ wall }) => wall % 86_400_000 === 0) ? 'date' : 'datetime';
}

function numberFormat(values: readonly Value[], isMoney: boolean): string {
  const places = values.reduce<number>(
    (most, value) => Math.max(most, isNumeric(value) ? (numberText(value).split('.')[1]?.length ?? 0) : 0),
    0,
  );
  // A long tail of decimals is a float's noise or a quotient, and two places say enough.
  return !places ? '#,##0' : `#,##0.${'0'.repeat(isMoney || places > 6 ? 2 : Math.max(2, Math.min(places, 4)))}`;
}

export function profileColumns(
  names: readonly string[],
  rows: readonly Row[],
  keys: readonly string[],
  formats: Formats,
  measure: (text: string) => number,
): ColumnProfile[] {
  return names.map((name, at) => {
    const values = rows.map((row) => row[at] ?? null).filter((value) => value !== null && value !== '');
    const type = typeOfAll(values);
    const words = wordsOf(name);
    const isIdentifier = keys.includes(name) || IDENTIFIERS.test(words.at(-1) ?? '');
    const isAmount =
      type === 'number' &&
      !isIdentifier &&
      (EXTENDED.test(words[0] ?? '') || !words.some((word) => NOT_ADDITIVE.test(word)));
    const patterns: Partial<Record<ColumnType, string>> = {
      date: 'd MMM yyyy',
      datetime: 'd MMM yyyy HH:mm',
      time: 'HH:mm',
    };
    const format =
      type === 'number' && !isIdentifier
        ? numberFormat(
            values,
            words.some((word) => MONEY.test(word)),
          )
        : patterns[type];
    const texts = values.map(formats.of(format ?? ''));
    const widths = texts.map((text) => measure(text.slice(0, 100))).sort((a, b) => a - b);
    const label = labelOf(name) || name;
    const widestWord = (all: readonly string[]): number =>
      all.flatMap((text) => text.slice(0, 200).split(/\s+/)).reduce((most, word) => Math.max(most, measure(word)), 0);
    const heading = widestWord([label]) * 1.1;
    const figure =
      (widths.at(-1) ?? 0) + (type === 'number' ? measure(isAmount ? SPARE_DIGITS.total : SPARE_DIGITS.other) : 1);
    const leastWidth = Math.max(heading, type === 'text' ? Math.min(widestWord(texts), 28) : figure, 6);
    const width = Math.max(
      leastWidth,
      Math.min(measure(label) * 1.1, 24),
      type === 'text' ? Math.min(WIDEST_TEXT, widths[Math.floor(widths.length * 0.98)] ?? 20) : 0,
    );
    return { name, label, type, format, isAmount, width, leastWidth };
  });
}
