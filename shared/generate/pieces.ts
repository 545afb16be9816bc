import { escapeTemplate } from '../formula/parse.ts';
import { writeName } from '../formula/syntax.ts';
import { unusedName, wordsOf } from '../names.ts';
import type { ColumnProfile } from './profile.ts';

/** A part of a report as a file has it, with its defaults left out. */
export type Stored = Record<string, unknown>;

export const ROW = 6;

export const tenth = (length: number): number => Math.round(length * 10) / 10;
export const band = (height: number, elements: Stored[], keys: Stored = {}): Stored => ({
  kind: 'band',
  height,
  ...keys,
  elements,
});
export const text = (x: number, width: number, content: string, keys: Stored = {}): Stored => ({
  kind: 'text',
  x: tenth(x),
  width: tenth(width),
  height: ROW,
  text: content,
  ...keys,
});

export const valueOf = ({ name }: ColumnProfile): string => `{${writeName(name)}}`;
export const sumOf = ({ name }: ColumnProfile): string => `sum(${writeName(name)})`;
export const labelText = ({ label }: ColumnProfile): string => escapeTemplate(label);
export const alignOf = ({ type }: ColumnProfile): Stored => (type === 'number' ? { align: 'right' } : {});
export const lookOf = (column: ColumnProfile): Stored => ({ format: column.format, ...alignOf(column) });

export function camelName(name: string): string {
  const words = wordsOf(name.replace(/[^\p{L}\p{N}]+/gu, ' ')).map(
    (word, at) => (at ? word[0]!.toUpperCase() : word[0]!.toLowerCase()) + word.slice(1).toLowerCase(),
  );
  return /^\p{L}/u.test(words.join('')) ? words.join('') : `data${words.join('')}`;
}

export function groupName(column: string, taken: readonly string[]): string {
  return unusedName(camelName(`by ${column}`), taken);
}

export function titleBand(title: string, width: number): Stored {
  return band(
    16,
    [
      text(0, width - 45, escapeTemplate(title), { height: 10, style: 'title' }),
      text(width - 45, 45, '{today()}', { y: 3.5, height: 5, style: 'note', format: 'd MMMM yyyy', align: 'right' }),
    ],
    { id: 'title' },
  );
}

export function pageFooter(title: string, width: number): Stored {
  return band(9, [
    text(0, width - 45, escapeTemplate(title), { y: 4, height: 5, style: 'note', fit: 'ellipsis' }),
    text(width - 45, 45, 'Page {page()} of {pages()}', { y: 4, height: 5, style: 'note', align: 'right' }),
  ]);
}

export function emptyBand(width: number): Stored {
  return band(10, [text(0, width, 'There are no rows to show.', { style: 'note' })]);
}
