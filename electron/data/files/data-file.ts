import { statSync } from 'node:fs';
import { columnPaths, compileConversion } from '../../../shared/data/convert.ts';
import { spellingsFor } from '../../../shared/data/spellings.ts';
import { Survey, type Findings, type SurveyedTable } from '../../../shared/data/survey.ts';
import { columnNames, type RawTable, type TableShape } from '../../../shared/data/table.ts';
import { tableInTree, type TreeReading } from '../../../shared/data/tree-table.ts';
import { fault, mapFault, suggest, throwIfAny, type Problem, type Warn } from '../../../shared/fault.ts';
import type { RowSource } from '../../../shared/fill/plan.ts';
import { inBatches } from '../../../shared/fill/stages.ts';
import type { Environment } from '../../../shared/formula/environment.ts';
import { memo } from '../../../shared/memo.ts';
import { readingSchema, type Reading } from '../../../shared/model/data.ts';
import { indexOfName } from '../../../shared/names.ts';
import type { Row } from '../../../shared/values/value.ts';
import { versionOf } from '../../files/read.ts';
import { onFile, systemFault } from '../../files/system-fault.ts';
import { csvTable } from './csv.ts';
import { encodingOf, headOf, textChunks } from './encoding.ts';
import { openOds } from './ods.ts';
import { jsonSource, xmlSource } from './trees.ts';
import { workbookTable } from './workbook.ts';
import { openXlsx } from './xlsx.ts';
import { openArchive } from './zip.ts';

export interface FileSetting {
  readonly environment: Environment;
  /** What messages call the file. */
  readonly shownAs: string;
  /** A column that can be read in two ways is a warning, and text. */
  readonly isTolerant: boolean;
  /** The columns that the report reads as lists. */
  readonly nested?: readonly string[];
}

interface Surveyed extends Findings {
  readonly table: RawTable;
  readonly shape: SurveyedTable;
}

/** By content, since names lie: many a .xls is text. */
async function rawTable(file: string, reading: TreeReading, warn: Warn): Promise<RawTable> {
  const tagged = (format: Reading['format'], table: RawTable, encoding?: string): RawTable => ({
    ...table,
    reading: { format, encoding, ...table.reading },
  });
  const magic = (await headOf(file)).toString('hex', 0, 4);
  if (magic === 'd0cf11e0')
    return tagged('xls', await workbookTable(await (await import('./xls.ts')).openXls(file), reading, warn));
  if (magic === '504b0304') {
    const archive = await openArchive(file);
    const isOds = archive.has('content.xml');
    if (!isOds && !archive.has('xl/workbook.xml'))
      throw fault('This archive is not a workbook.', 'Unpack it, or save it as XLSX or ODS.');
    return tagged(
      isOds ? 'ods' : 'xlsx',
      await workbookTable(await (isOds ? openOds : openXlsx)(archive), reading, warn),
    );
  }
  const encoding = await encodingOf(file, reading.encoding, warn);
  const text = (): AsyncGenerator<string> => textChunks(file, encoding);
  let start = '';
  for await (const chunk of text()) if ((start = chunk.trimStart())) break;
  const isPlain = /\.(csv|tsv)$/i.test(file);
  const format =
    reading.format ??
    (isPlain
      ? 'csv'
      : start.startsWith('<')
        ? 'xml'
        : /^[[{]/.test(start) || /\.(nd)?jsonl?$/i.test(file)
          ? 'json'
          : 'csv');
  if (format === 'json' || format === 'xml')
    return tagged(
      format,
      await tableInTree((format === 'json' ? jsonSource : xmlSource)(text), reading, format === 'json', warn),
      encoding,
    );
  return tagged('csv', await csvTable(text, reading, warn), encoding);
}

async function survey(file: string, reading: TreeReading): Promise<Surveyed> {
  const findings: Findings = { warnings: [], doubts: [] };
  const table = await rawTable(file, reading, (problem) => findings.warnings.push(problem));
  const { separator, format } = table.reading;
  const spellings = spellingsFor(reading);
  const columns = new Survey(table.columns, spellings, reading.columns);
  for await (const records of table.records()) columns.add(records);
  const evidence = columns.evidence();
  // Where commas part the values, and in XML and JSON, the decimal mark is a point unless the file shows otherwise.
  const isPointUsual =
    (separator === ',' || format === 'xml' || format === 'json') && !evidence.some(({ type }) => type === 'number');
  const shape = columns.conclude(
    isPointUsual ? [...evidence, spellings[0]!] : evidence,
    table.isTyped ?? false,
    findings,
  );
  return { ...findings, table, shape: { ...shape, reading: { ...table.reading, ...shape.reading } } };
}

/** The designer opens a report's files again at each edit. */
const surveyOf = memo((identity: string) => survey(...(JSON.parse(identity) as [string, TreeReading])), 20);

export async function openDataFile(
  file: string,
  given: Reading,
  { environment, shownAs, isTolerant, nested }: FileSetting,
): Promise<{ source: RowSource; shape: TableShape }> {
  const inFile = (problem: Problem): Problem => ({ ...problem, place: { ...problem.place, file: shownAs } });
  const located = (error: unknown): unknown => mapFault(systemFault(error, 'read', shownAs), inFile);
  if (!onFile('read', shownAs, () => statSync(file)).isFile())
    throw fault(`${shownAs} is not an ordinary file.`, 'Name a file.');
  const reading = readingSchema.strip().parse(given);
  const version = versionOf(file);
  const identity = JSON.stringify([file, { ...reading, lists: nested }, version]);
  const { table, shape, warnings, doubts } = await surveyOf(identity).catch((error: unknown) =>
    Promise.reject(located(error)),
  );
  for (const problem of isTolerant ? [...warnings, ...doubts] : warnings) environment.warn(inFile(problem));
  if (!isTolerant) throwIfAny(doubts.map(inFile));
  const known = columnPaths(shape);
  const stray = reading.columns.find(({ name }) => indexOfName(known, name) < 0);
  if (stray && known.length) throw fault(`${shownAs} has no column "${stray.name}".`, suggest(stray.name, known));
  const convert = compileConversion(shape, reading.columns, environment, shownAs);

  async function* open(): AsyncGenerator<Row[]> {
    try {
      for await (const records of table.records()) {
        if (versionOf(file) !== version)
          throw fault('This file changed while it was being read.', 'Run the report again.');
        yield* inBatches(records.map(convert));
      }
    } catch (error) {
      throw located(error);
    }
  }
  return { shape, source: { columns: columnNames(shape), binds: [], identity, open } };
}
