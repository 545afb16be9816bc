import { fault, type Warn } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from '../model/data.ts';
import { findHeadings } from './headings.ts';
import { columnLetter, extentOf, filledIn, isFilled, textOfCell, type RawRecord, type RawTable } from './table.ts';
import { isTotalRow } from './total-row.ts';

const LOOKED_AT = 50;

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
  const heading = headerRow === 0 ? undefined : headerRow ? first[0] : findHeadings(first, warn);
  const headingLine = heading?.line ?? 0;

  const below = first.filter(({ line }) => line >= headingLine);
  // In a CSV file, a line with more values than its heading line has been cut at the wrong place.
  const width = Math.min(Math.max(...below.map(extentOf)), heading?.cells.length ?? Infinity);
  if (width > LIMITS.dataColumns)
    throw fault(`A file may have ${LIMITS.dataColumns} columns at most.`, 'Check its separator.');
  const margin = Math.min(...below.map(({ cells }) => cells.findIndex(isFilled)));
  const names = new Set<string>();
  const columns = Array.from({ length: width - margin }, (_, at) => {
    const wanted = textOfCell(heading?.cells[margin + at]) || columnLetter(margin + at);
    let name = wanted;
    for (let count = 2; names.has(name.toLowerCase()); count++) name = `${wanted}${count}`;
    names.add(name.toLowerCase());
    return { name };
  });
  const repeatsHeading = ({ cells }: RawRecord): boolean =>
    width > 1 && cells[margin] === heading?.cells[margin] && cells.every((cell, at) => cell === heading?.cells[at]);

  async function* allRows(): AsyncGenerator<RawRecord[]> {
    for await (const records of grid())
      yield records.flatMap((record) => {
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
  }

  let endsInTotal: boolean | undefined;
  return {
    columns,
    reading: { headerRow: headingLine },
    async *records() {
      let last: RawRecord | undefined;
      for await (const rows of allRows()) {
        if (last) rows.unshift(last);
        last = rows.pop();
        yield rows;
      }
      if (last && !(endsInTotal ??= await isTotalRow(last, columns.length, allRows, warn))) yield [last];
    },
  };
}
