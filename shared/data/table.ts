import type { ColumnRule, Reading } from '../model/data.ts';
import { Moment } from '../values/moment.ts';
import type { Numeric } from '../values/number.ts';
import { valueText, type Value } from '../values/value.ts';

/** A value as a file has it. Text may yet turn out to be a number or a date. */
export type RawCell = null | string | boolean | Numeric | Moment | RawRecord[];

export interface RawRecord {
  readonly line: number;
  /** In the order of the layout's columns. */
  readonly cells: readonly (RawCell | undefined)[];
  /** Where each cell is, for a file that does not keep a record to a line. */
  readonly spots?: readonly (readonly [line: number, column: number] | undefined)[];
}

export interface RawColumn {
  readonly name: string;
  /** As the file itself declares it. */
  readonly type?: ColumnRule['type'];
  readonly nested?: readonly RawColumn[];
}

/** What a reader of one format gives. Its records can be asked for more than once. */
export interface RawTable {
  readonly columns: readonly RawColumn[];
  /** The settings that it was read by, given or detected. */
  readonly reading: Partial<Reading>;
  /** The format tells text from numbers, so a text of digits is a code, and spaces in text are meant. */
  readonly isTyped?: boolean;
  records(): AsyncIterable<RawRecord[]>;
}

export interface ColumnShape {
  readonly name: string;
  readonly type: NonNullable<ColumnRule['type']> | 'rows';
  readonly nested?: TableShape;
}

export interface TableShape {
  readonly columns: readonly ColumnShape[];
  readonly reading: Partial<Reading>;
}

export const isFilled = (cell: RawCell | undefined): boolean =>
  cell !== null && cell !== undefined && (typeof cell !== 'string' || cell.trim() !== '');
export const filledIn = ({ cells }: RawRecord): number => cells.filter(isFilled).length;
export const extentOf = ({ cells }: RawRecord): number => cells.findLastIndex(isFilled) + 1;
export const textOfCell = (cell: RawCell | undefined): string =>
  valueText((cell ?? null) as Value)
    .replace(/\s+/g, ' ')
    .trim();

/** A, B, … AA, as spreadsheets name columns. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** Undefined for an empty array, which shows no columns and may have any. */
export function columnNames({ columns }: TableShape): string[] | undefined {
  return columns.length ? columns.map(({ name }) => name) : undefined;
}
