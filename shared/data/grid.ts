import { fault, type Warn } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from '../model/data.ts';
import { valueText, type Value } from '../values/value.ts';
import { spellingsFor } from './spellings.ts';
import { columnLetter, type RawCell, type RawRecord, type RawTable } from './table.ts';

const LOOKED_AT = 50;
const TOTAL = /^((grand )?totals?|sum|summe|gesamt(summe|ergebnis)?|totaal|totale|total général|итого|合计|合計):?$/i;

const isFilled = (cell: RawCell | undefined): boolean =>
  cell !== null && cell !== undefined && (typeof cell !== 'string' || cell.trim() !== '');
const filledIn = ({ cells }: RawRecord): number => cells.filter(isFilled).length;
const extentOf = ({ cells }: RawRecord): number => cells.findLastIndex(isFilled) + 1;
const headingOf = (cell: RawCell | undefined): string =>
  valueText((cell ?? null) as Value)
    .replace(/\s+/g, ' ')
    .trim();

/** A title above the headings fills few cells. */
function findHeadings(records: readonly RawRecord[], isFigure: (cell: RawCell | undefined) => boolean): RawRecord {
  const most = Math.max(...records.map(filledIn));
  const wide = records.filter((record) => filledIn(record) * 2 > most);
  const firstOfData = wide.findIndex(({ cells }) => cells.some(isFigure));
  const worded = firstOfData < 0 ? wide : wide.slice(0, firstOfData);
  const labelled = wide.find((record) => extentOf(record) >= most && !record.cells.some(isFigure));
  // "Exported, 2026-01-31" is no row of data if full headings follow it.
  return (
    worded.find((record) => extentOf(record) >= most) ??
    (worded.length || filledIn(wide[0]!) === most ? undefined : labelled) ??
    wide[0]!
  );
}

/** Finds the table in the rows of a sheet or a CSV file. */
export async function tableInGrid(
  grid: () => AsyncIterable<RawRecord[]>,
  { headerRow }: Partial<Reading>,
  warn: Warn,
): Promise<RawTable> {
  const first: RawRecord[] = [];
  for await (const records of grid()) {
    first.push(...records.filter((record) => record.line >= (headerRow ?? 0) && filledIn(record)));
    if (first.length >= LOOKED_AT) break;
  }
  first.splice(LOOKED_AT);
  if (!first.length || (headerRow && first[0]!.line !== headerRow))
    throw fault(
      headerRow ? `Row ${headerRow} has no headings.` : 'This file has no rows.',
      headerRow ? 'Check "headerRow".' : 'Check that it is the right file.',
    );
  const spellings = spellingsFor({});
  const isFigure = (cell: RawCell | undefined): boolean =>
    isFilled(cell) && (typeof cell !== 'string' || spellings.some(({ read }) => read(cell.trim()) !== undefined));
  const heading = headerRow === 0 ? undefined : headerRow ? first[0] : findHeadings(first, isFigure);
  const headingLine = heading?.line ?? 0;
  if (heading && headerRow === undefined && heading.cells.some(isFigure))
    warn({
      message: 'The row that is taken for the headings holds numbers or dates.',
      cure: 'Set "headerRow" (--header-row) to the row of the headings, or to 0 if there are none.',
      place: { line: headingLine },
    });

  const below = first.filter(({ line }) => line >= headingLine);
  // In a CSV file, a line with more values than its heading line has been cut at the wrong place.
  const width = Math.min(Math.max(...below.map(extentOf)), heading?.cells.length ?? Infinity);
  if (width > LIMITS.dataColumns)
    throw fault(`A file may have ${LIMITS.dataColumns} columns at most.`, 'Check its separator.');
  const margin = Math.min(...below.map(({ cells }) => cells.findIndex(isFilled)));
  const names = new Set<string>();
  const columns = Array.from({ length: width - margin }, (_, at) => {
    const wanted = headingOf(heading?.cells[margin + at]) || columnLetter(margin + at);
    let name = wanted;
    for (let count = 2; names.has(name.toLowerCase()); count++) name = `${wanted}${count}`;
    names.add(name.toLowerCase());
    return { name };
  });
  const repeatsHeading = ({ cells }: RawRecord): boolean =>
    width > 1 && cells[margin] === heading?.cells[margin] && cells.every((cell, at) => cell === heading?.cells[at]);

  let hasWarned = false;
  return {
    columns,
    reading: { headerRow: headingLine },
    async *records() {
      let last: RawRecord | undefined;
      for await (const records of grid()) {
        const rows = records.flatMap((record) => {
          const { line, cells } = record;
          if (line <= headingLine || !cells.some(isFilled) || repeatsHeading(record)) return [];
          if ((cells.length > width && extentOf(record) > width) || (margin && cells.findIndex(isFilled) < margin))
            throw fault(
              'This row has a value where there is no column.',
              'Add a heading, or put quotes around a value that holds the separator.',
              { place: { line } },
            );
          return margin ? { line, cells: cells.slice(margin) } : record;
        });
        if (last) rows.unshift(last);
        last = rows.pop();
        yield rows;
      }
      if (!last) return;
      // Taken for a row, it would double every sum.
      if (
        !TOTAL.test(headingOf(last.cells.find(isFilled))) ||
        (filledIn(last) === columns.length && columns.length > 2)
      )
        yield [last];
      else if (!hasWarned)
        warn({
          message: 'The last row is a total, and is left out.',
          cure: 'If it is a row like the others, give it another name.',
          place: { line: last.line },
        });
      hasWarned = true;
    },
  };
}
