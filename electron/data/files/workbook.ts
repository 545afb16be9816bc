import { tableInGrid } from '../../../shared/data/grid.ts';
import type { RawCell, RawRecord, RawTable } from '../../../shared/data/table.ts';
import { fault, suggest, type Warn } from '../../../shared/fault.ts';
import type { Reading } from '../../../shared/model/data.ts';
import { indexOfName } from '../../../shared/names.ts';
import { DAY, Moment } from '../../../shared/values/moment.ts';

export interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly isHidden: boolean }[];
  rows(sheet: number): AsyncIterable<RawRecord[]>;
}

const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** A number of a cell, as its format says it is meant. */
export function cellOfNumber(number: number, format: string, epoch: keyof typeof EPOCHS): RawCell {
  if (!Number.isFinite(number)) return null;
  const code = format.replace(/"[^"]*"|\\.|_.|\[(?![hms]+\])[^\]]*\]/gi, '');
  const [hasDate, hasTime] = [/[yd]|mmm/i.test(code), /[hs]/i.test(code)];
  if (/^00+$/.test(code) && Number.isInteger(number)) return String(number).padStart(code.length, '0');
  // A spreadsheet keeps 15 digits. The rest is the noise of its arithmetic.
  if ((!hasDate && !hasTime) || code.includes('[') || number < 0 || number > 2_958_465)
    return Number.isInteger(number) ? number : Number(number.toPrecision(15));
  // The calendar of 1900 has a 29 February that never was.
  const days = number + Number(epoch === 1900 && hasDate && number < 60);
  const wall = Math.round(days * DAY);
  return !hasDate && number < 1
    ? new Moment('time', wall)
    : new Moment(hasTime || wall % DAY ? 'datetime' : 'date', EPOCHS[epoch] + wall);
}

export async function workbookTable(workbook: Workbook, reading: Partial<Reading>, warn: Warn): Promise<RawTable> {
  const names = workbook.sheets.map(({ name }) => name);
  const visible = [...names.keys()].filter((at) => !workbook.sheets[at]!.isHidden);
  const index =
    reading.sheet === undefined ? await firstWithTable(workbook, visible) : indexOfName(names, reading.sheet);
  if (!names[index]) throw fault(`There is no sheet "${reading.sheet ?? ''}".`, suggest(reading.sheet ?? '', names));
  if (reading.sheet === undefined && visible.length > 1)
    warn({
      message: `Of the sheets ${names.join(', ')}, "${names[index]}" is read.`,
      cure: 'Name the one that you mean with "sheet" (--sheet).',
    });
  // A sheet has no separator to go wrong, so a column may lack a heading.
  const padded = async function* (): AsyncGenerator<RawRecord[]> {
    for await (const records of workbook.rows(index)) {
      const length = Math.max(0, ...records.map(({ cells }) => cells.length));
      yield records.map(({ line, cells }) => ({ line, cells: Array.from({ length }, (_, at) => cells[at] ?? null) }));
    }
  };
  const table = await tableInGrid(padded, reading, warn);
  return { ...table, reading: { ...table.reading, sheet: names[index] } };
}

/** A cover or a note comes before the data in some workbooks. */
async function firstWithTable(workbook: Workbook, visible: readonly number[]): Promise<number> {
  for (const index of visible.length > 1 ? visible : []) {
    for await (const records of workbook.rows(index))
      if (records.some(({ cells }) => cells.filter((cell) => cell !== null).length > 1)) return index;
  }
  return visible[0] ?? 0;
}
