import { read, type CellObject } from '@e965/xlsx';
import type { RawCell } from '../../../shared/data/table.ts';
import { fault, messageOf } from '../../../shared/fault.ts';
import { inBatches } from '../../../shared/fill/stages.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { readBytes } from '../../files/read.ts';
import { cellOfNumber, type Workbook } from './workbook.ts';

/** The old binary format is read whole. It holds 65,536 rows at most. */
export function openXls(file: string): Workbook {
  const bytes = readBytes(file, LIMITS.imageBytes);
  let book: ReturnType<typeof read>;
  try {
    book = read(bytes, { dense: true, cellNF: true, cellFormula: false, cellHTML: false });
  } catch (error) {
    throw fault(`This workbook cannot be read: ${messageOf(error)}.`, 'Save it as XLSX, without a password.');
  }
  const epoch = book.Workbook?.WBProps?.date1904 ? 1904 : 1900;
  const cellOf = ({ t: type, v: value, z: format, w: shown }: CellObject): RawCell =>
    type === 'n'
      ? cellOfNumber(value as number, String(format ?? ''), epoch)
      : type === 'e'
        ? (shown ?? null)
        : ((value as string | boolean | undefined) ?? null);
  return {
    sheets: book.SheetNames.map((name, at) => ({ name, isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden) })),
    async *rows(sheet) {
      const rows = (book.Sheets[book.SheetNames[sheet]!]!['!data'] ?? []) as CellObject[][];
      yield* inBatches(rows.flatMap((cells, at) => ({ line: at + 1, cells: cells.map(cellOf) })));
    },
  };
}
