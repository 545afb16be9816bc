import { z } from 'zod';
import { count, datasetName, field, flag, formula, literal, name } from './fields.ts';

export const DRIVERS = {
  sqlite: 'SQLite',
  postgres: 'PostgreSQL',
  mysql: 'MySQL or MariaDB',
  sqlserver: 'SQL Server',
  oracle: 'Oracle',
  odbc: 'ODBC',
} as const;
export type DriverName = keyof typeof DRIVERS;
const driverName = z.enum(Object.keys(DRIVERS) as DriverName[]);

export const connectionSchema = z
  .strictObject({
    driver: field(driverName, 'The kind of database.'),
    file: field(name, "A SQLite database. With no file, the user's saved connection of this name is used.", {
      editor: 'file',
    }).optional(),
  })
  .meta({ id: 'connection', title: 'Connection', description: 'A database. It is only ever read.' });
export type Connection = z.infer<typeof connectionSchema>;

const computedColumn = z
  .strictObject({
    name: field(name, 'The name of the column.'),
    formula: formula('Its value. It may use other computed columns.'),
  })
  .meta({ id: 'computedColumn' });

const bound = z.union([z.number(), z.string()]);

const columnRule = z
  .strictObject({
    name: field(name, 'The column. One of a nested array is written `lines.quantity`.'),
    type: field(
      z.enum(['text', 'number', 'boolean', 'date', 'time', 'datetime']),
      'Its type, in place of the one that is detected.',
    ).optional(),
    pattern: field(name, 'The Unicode pattern in which its dates are written.').optional(),
    required: flag('It may not be empty.'),
    min: field(bound, 'The least number or date.').optional(),
    max: field(bound, 'The greatest number or date.').optional(),
    minLength: field(count, 'The fewest characters, or how often a nested element occurs at least.').optional(),
    maxLength: field(count, 'The most characters, or how often a nested element occurs at most.').optional(),
    validate: formula('Must hold for each row, or give text that says what is wrong.').optional(),
  })
  .meta({ id: 'columnRule' });
export type ColumnRule = z.infer<typeof columnRule>;

export const READING = { topic: 'Reading the file' };

/** Each is detected unless it is given. */
export const readingSchema = z.strictObject({
  format: field(z.enum(['csv', 'xlsx', 'xls', 'ods', 'json', 'xml']), 'The kind of file.', READING).optional(),
  encoding: field(name, 'The encoding of a text file, such as `windows-1252`.', READING).optional(),
  separator: field(name, 'What stands between the values of a CSV file. `tab` is a tab.', READING).optional(),
  sheet: field(name, 'The sheet of a workbook. By default the first that is not hidden.', READING).optional(),
  headerRow: field(z.int().min(0), 'The line or row of the headings. 0 if there are none.', READING).optional(),
  path: field(z.string(), 'The way to the rows of JSON or XML, as in `orders/order`.', READING).optional(),
  decimal: field(z.enum(['point', 'comma']), 'The decimal mark.', READING).optional(),
  dateOrder: field(z.enum(['dmy', 'mdy', 'ymd']), 'The order of day, month and year.', READING).optional(),
  columns: field(z.array(columnRule), 'Types and rules for its columns.', {
    ...READING,
    title: 'Rules for columns',
  }).default([]),
});
export type Reading = z.infer<typeof readingSchema>;

const joinSchema = z
  .strictObject({
    dataset: datasetName('Its columns are added, as `dataset.column`.'),
    on: field(
      z.record(name, name),
      'For each key column of that dataset, the column of this one that equals it. With none, its rows follow one by one.',
    ).default({}),
    every: flag('A row repeats for each of its matches, instead of taking the first.', { title: 'Every match' }),
  })
  .meta({ id: 'join' });

const OWN = { editor: 'own' } as const;
const COMBINING = { topic: 'Combining' };

export const datasetSchema = z
  .strictObject({
    connection: field(name, 'The connection that runs `sql`.', OWN).optional(),
    sql: field(z.string(), 'A query. `:name` binds a parameter or a column of an enclosing list.', OWN).optional(),
    fragments: field(
      z.record(name, z.record(z.string(), z.string())),
      'For a parameter, the SQL that each of its values puts in the place of `:name`.',
      { topic: 'SQL fragments' },
    ).default({}),
    file: field(name, 'A data file, or an http(s) address.', { ...READING, editor: 'file' }).optional(),
    ...readingSchema.shape,
    nested: field(
      name,
      'A nested array of a file, as `dataset.column`: the rows in the current row of that list.',
      COMBINING,
    ).optional(),
    rows: field(
      z.array(z.record(z.string(), literal.nullable())),
      'Rows written into the report, an object each.',
      OWN,
    ).optional(),
    bookmarks: flag("The report's own bookmarks, for a table of contents: `title`, `level` and `anchor`.", OWN),
    link: field(
      z.record(name, name),
      "For each of its key columns, the enclosing list's column or the parameter that it must equal.",
      COMBINING,
    ).default({}),
    joins: field(z.array(joinSchema), 'Other datasets in which each row looks up its first match.', COMBINING).default(
      [],
    ),
    limit: field(count, 'The most rows that are read.', { title: 'Most rows' }).optional(),
    cache: field(count, 'Keeps its rows for this long, between runs too.', {
      unit: 's',
      title: 'Keep rows for',
    }).optional(),
    computed: field(z.array(computedColumn), 'Further columns, worked out for each row.', {
      topic: 'Computed columns',
    }).default([]),
  })
  .meta({ id: 'dataset', title: 'Dataset', description: 'Rows from one source.' });
export type Dataset = z.infer<typeof datasetSchema>;
