import type { Warn } from '../fault.ts';
import { add, compareNumbers, isNumeric, type Numeric } from '../values/number.ts';
import { spellingsFor } from './spellings.ts';
import { filledIn, isFilled, textOfCell, type RawCell, type RawRecord } from './table.ts';

const TOTAL = /^((grand )?totals?|sum|summe|gesamt(summe|ergebnis)?|totaal|totale|total général|итого|合计|合計):?$/i;

/** Whether a number of the last row is the sum of its column, under either decimal mark. */
async function addsUp(last: RawRecord, rows: AsyncIterable<readonly RawRecord[]>): Promise<boolean> {
  const tallies = spellingsFor({}).flatMap(({ read }) => {
    const numberIn = (cell: RawCell | undefined): unknown => (typeof cell === 'string' ? read(cell.trim()) : cell);
    return last.cells.flatMap((cell, at) => {
      const stated = numberIn(cell);
      return isNumeric(stated) && stated !== 0 ? { at, numberIn, stated, sum: 0 as Numeric, count: 0 } : [];
    });
  });
  for await (const batch of rows)
    for (const { cells, line } of batch)
      for (const tally of tallies) {
        const value = line < last.line && tally.numberIn(cells[tally.at]);
        if (isNumeric(value)) [tally.sum, tally.count] = [add(tally.sum, value), tally.count + 1];
      }
  return tallies.some(({ stated, sum, count }) => count > 1 && compareNumbers(stated, sum) === 0);
}

/** Taken for a row, a closing total would double every sum. */
export async function isTotalRow(
  last: RawRecord,
  width: number,
  rows: () => AsyncIterable<readonly RawRecord[]>,
  warn: Warn,
): Promise<boolean> {
  if (!TOTAL.test(textOfCell(last.cells.find(isFilled)))) return false;
  const place = { line: last.line };
  const isTotal = filledIn(last) < width || width <= 2 || (await addsUp(last, rows()));
  warn(
    isTotal
      ? {
          message: 'The last row is a total, and is left out.',
          cure: 'If it is a row like the others, give it another name.',
          place,
        }
      : {
          message: 'The last row is named like a total but is no sum, so it is kept.',
          cure: 'If it is one, remove it.',
          place,
        },
  );
  return isTotal;
}
