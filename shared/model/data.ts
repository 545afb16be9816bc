import { z } from 'zod';
import { field, flag, formula, literal, name } from './fields.ts';

export const connectionSchema = z
  .strictObject({
    driver: field(z.enum(['sqlite']), 'The kind of database.'),
    file: field(name, 'The database file.', { editor: 'file' }),
  })
  .meta({ id: 'connection', title: 'Connection', description: 'A database. It is only ever read.' });

export type Connection = z.infer<typeof connectionSchema>;

const computedColumn = z
  .strictObject({
    name: field(name, 'The name of the column.'),
    formula: formula('Its value. It may use other computed columns.'),
  })
  .meta({ id: 'computedColumn' });

export const datasetSchema = z
  .strictObject({
    connection: field(name, 'The connection that runs `sql`.', { editor: 'own' }).optional(),
    sql: field(z.string(), 'A query. `:name` binds a parameter or a column of an enclosing list.', {
      editor: 'own',
    }).optional(),
    rows: field(z.array(z.record(z.string(), literal.nullable())), 'Rows written into the report, an object each.', {
      editor: 'own',
    }).optional(),
    bookmarks: flag("The report's own bookmarks, for a table of contents: `title`, `level` and `anchor`.", {
      editor: 'own',
    }),
    computed: field(z.array(computedColumn), 'Further columns, worked out for each row.', {
      topic: 'Computed columns',
    }).default([]),
  })
  .meta({ id: 'dataset', title: 'Dataset', description: 'Rows from one source.' });

export type Dataset = z.infer<typeof datasetSchema>;
