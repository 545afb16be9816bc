import type { Warn } from '../fault.ts';
import { spellingsFor } from './spellings.ts';
import { extentOf, filledIn, isFilled, type RawCell, type RawRecord } from './table.ts';

const CURE = 'Set "headerRow" (--header-row) to the row of the headings, or to 0 if there are none.';

function usualExtent(records: readonly RawRecord[]): number {
  const extents = records.map(extentOf);
  const countOf = (extent: number): number => extents.filter((other) => other === extent).length;
  return extents.toSorted((a, b) => countOf(b) - countOf(a) || b - a)[0]!;
}

/** Finds the headings among a table's first rows. A title above them fills few cells. */
export function findHeadings(records: readonly RawRecord[], warn: Warn): RawRecord {
  const spellings = spellingsFor({});
  const isFigure = (cell: RawCell | undefined): boolean =>
    isFilled(cell) && (typeof cell !== 'string' || spellings.some(({ read }) => read(cell.trim()) !== undefined));
  const most = Math.max(...records.map(filledIn));
  const wide = records.filter((record) => filledIn(record) * 2 > most);
  const firstOfData = wide.findIndex(({ cells }) => cells.some(isFigure));
  const worded = firstOfData < 0 ? wide : wide.slice(0, firstOfData);
  const labelled = wide.find((record) => extentOf(record) >= most && !record.cells.some(isFigure));
  // "Exported, 2026-01-31" is no row of data if full headings follow it.
  const widest =
    worded.find((record) => extentOf(record) >= most) ??
    (worded.length || filledIn(wide[0]!) === most ? undefined : labelled) ??
    wide[0]!;

  // Where all is text, the widest row may be one of data with a remark beside it.
  const usual = usualExtent(records);
  const earlier = records.find((record) => usual > 1 && extentOf(record) >= usual && filledIn(record) >= usual);
  const steps = earlier ? records.indexOf(widest) - records.indexOf(earlier) : 0;
  if (firstOfData < 0 && steps > 0 && widest.line - earlier!.line === steps) {
    // One narrower row above it is more often a title.
    const [chosen, other] = steps > 1 ? [earlier!, widest] : [widest, earlier!];
    warn({
      message: `Row ${chosen.line} is taken for the headings, but they may be in row ${other.line}.`,
      cure: CURE,
      place: { line: chosen.line },
    });
    return chosen;
  }
  if (widest.cells.some(isFigure))
    warn({
      message: 'The row that is taken for the headings holds numbers or dates.',
      cure: CURE,
      place: { line: widest.line },
    });
  return widest;
}
