import { Readable } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { tableInGrid } from '../../../shared/data/grid.ts';
import type { RawRecord, RawTable } from '../../../shared/data/table.ts';
import { fault, type Warn } from '../../../shared/fault.ts';
import { batched } from '../../../shared/fill/stages.ts';
import { LIMITS } from '../../../shared/limits.ts';
import type { Reading } from '../../../shared/model/data.ts';

/** Where two split the lines equally well, the one that is rarer inside values wins. */
const SEPARATORS = ['\t', ';', '|', ','];
const DECLARATION = /^"?sep=(.)"?\s*$/im;
const LENIENT = {
  relax_column_count: true,
  relax_quotes: true,
  record_delimiter: ['\r\n', '\n', '\r'],
  ltrim: true,
  max_record_size: LIMITS.recordLength,
};

const STRAY_QUOTE = {
  message: 'A stray quote seems to have run several lines together into one value.',
  cure: 'Close it, and write a quote inside a value as two.',
};

/** The one that gives the most lines the same number of values. */
function detectSeparator(sample: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const lengths = parseWhole(sample, {
      ...LENIENT,
      ltrim: false,
      delimiter,
      skip_records_with_error: true,
      to: 100,
    }).map(({ length }) => length);
    return Math.max(
      0,
      ...lengths
        .filter((length) => length > 1)
        .map((length) => lengths.filter((other) => other === length).length + length / 1000),
    );
  });
  const best = Math.max(...scores);
  return best ? SEPARATORS.find((_, at) => Math.floor(scores[at]!) === Math.floor(best))! : ',';
}

/** Spreadsheets write ="007" to keep the zeros. */
const unwrapped = (cell: string): string =>
  cell.startsWith('="') && cell.endsWith('"')
    ? cell.slice(2, -1)
    : cell.endsWith('\0')
      ? cell.replaceAll('\0', '')
      : cell;

async function* csvRecords(chunks: AsyncIterable<string>, delimiter: string, warn: Warn): AsyncGenerator<RawRecord[]> {
  const parser = Readable.from(chunks).compose(
    parse({ ...LENIENT, ltrim: delimiter !== '\t' && delimiter !== ' ', delimiter }),
  );
  let next = 1;
  try {
    for await (const batch of batched<string[]>(parser)) {
      yield batch.map((cells) => {
        const line = next++;
        for (const cell of cells) {
          if (!cell.includes('\n')) continue;
          next += cell.split('\n').length - 1;
          // The parser keeps the opening quote of a value that is not closed where it ends.
          if (/^"[^"\n]*\n/.test(cell) && cell.split(delimiter).length >= cells.length)
            warn({ ...STRAY_QUOTE, place: { line } });
        }
        const isMark =
          (line === 1 && DECLARATION.test(cells.join(delimiter))) ||
          (cells.length === 1 && /^(\u001a|```\w*)$/.test(cells[0]!));
        return { line, cells: isMark ? [] : cells.map(unwrapped) };
      });
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fault('A quote in this file is never closed.', 'Close it, and write a quote inside a value as two.', {
      place: { line: Number(error.records) + 1 },
    });
  }
}

export async function csvTable(
  text: () => AsyncGenerator<string>,
  reading: Partial<Reading>,
  warn: Warn,
): Promise<RawTable> {
  const start = text();
  const sample = String((await start.next()).value);
  await start.return(undefined);
  // Fixed-width exports pad with NULs, but only what is no text has them among other control bytes.
  if (sample.includes('\0') && /[\x01-\x08]/.test(sample))
    throw fault('This is not a file of text.', 'Use CSV, XLSX, XLS, ODS, JSON or XML.');
  const separator =
    reading.separator?.replace(/^(tab|\\t)$/, '\t') ??
    DECLARATION.exec(sample.slice(0, 10).split(/[\r\n]/)[0]!)?.[1] ??
    detectSeparator(sample);
  const table = await tableInGrid(() => csvRecords(text(), separator, warn), reading, warn);
  return { ...table, reading: { ...table.reading, separator: separator.replace('\t', 'tab') } };
}
