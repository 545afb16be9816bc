import type { Dataset } from '../model/data.ts';

type Rows = NonNullable<Dataset['rows']>;
type Cell = Rows[number][string];

const CELL = / *("(?:[^"\\]|\\.)*"(?= *(?:[|\t]|$))|[^|\t]*) *(?:[|\t]|$)/gy;
const WORDS = new Map<string, Cell>([
  ['', null],
  ['null', null],
  ['true', true],
  ['false', false],
]);

/** A number is one only if it is spelt as one prints, so that 00123 and a long id keep their digits. */
function valueOf(spelt = ''): Cell {
  if (WORDS.has(spelt)) return WORDS.get(spelt)!;
  const bare = /\.\d+$/.test(spelt) ? spelt.replace(/\.?0+$/, '') : spelt;
  if (Number.isFinite(Number(spelt)) && String(Number(spelt)) === bare) return Number(spelt);
  try {
    return spelt.startsWith('"') ? (JSON.parse(spelt) as string) : spelt;
  } catch {
    return spelt;
  }
}

/** Text gets quotes where it would not read back as it is. */
function spellingOf(value: Cell | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  return valueOf(value) === value && !/[|\t\r\n"]|^\s|\s$/.test(value) ? value : JSON.stringify(value);
}

/** A line for each row, with a bar between the values, under a line of names. */
export function rowsText(rows: Rows): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = rows.map((row) => columns.map((column) => spellingOf(row[column])).join(' | ') || 'null');
  return [columns.map(spellingOf).join(' | '), ...lines].join('\n');
}

export function rowsIn(text: string): Rows {
  const [names = [], ...records] = text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => [...line.matchAll(CELL)].map(([, cell]) => cell!.trim()));
  return records.map((cells) =>
    Object.fromEntries(names.flatMap((name, at) => (name ? [[String(valueOf(name)), valueOf(cells[at])]] : []))),
  );
}
