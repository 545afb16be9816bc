import { existsSync, rmSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import type { SchemaField, SchemaTable } from '../../shared/data/metabase.ts';
import { fault, messageOf } from '../../shared/fault.ts';
import { indexOfName, sameName } from '../../shared/names.ts';
import { quoteName } from '../../shared/sql/binds.ts';
import { loadSqlite } from './sqlite-module.ts';

const list = (names: readonly string[]): string => `(${names.map(quoteName).join(', ')})`;

/** A column that is added to rows which exist cannot be required without a default. */
function columnSql({ name, type, length, isRequired, default: given }: SchemaField, isAdded = false): string {
  const fallback =
    given === undefined || (given === '' && type !== 'text') ? undefined : `default '${given.replaceAll("'", "''")}'`;
  return [
    quoteName(name),
    type === 'text' && length ? `varchar(${length})` : type,
    isRequired && (fallback || !isAdded) && 'not null',
    fallback,
  ]
    .filter(Boolean)
    .join(' ');
}

function create(database: Sqlite.Database, { name, fields, indexes, foreignKeys, rows }: SchemaTable): string[] {
  const primary = indexes.find(({ kind }) => kind === 'primary');
  const parts = [
    ...fields.map((field) => columnSql(field)),
    ...(primary ? [`primary key ${list(primary.fields)}`] : []),
    ...foreignKeys.map(
      ({ columns, table, targets }) =>
        `foreign key ${list(columns)} references ${quoteName(table)} ${targets.length ? list(targets) : ''}`,
    ),
  ];
  database.exec(`create table ${quoteName(name)} (${parts.join(', ')})`);
  for (const row of rows)
    database
      .prepare(`insert into ${quoteName(name)} ${list(Object.keys(row))} values (${Object.keys(row).map(() => '?')})`)
      .run(Object.values(row));
  return [`Created ${name}.`];
}

function upgrade(database: Sqlite.Database, { name, fields }: SchemaTable, columns: readonly string[]): string[] {
  const alter = (change: string, said: string): string => (
    database.exec(`alter table ${quoteName(name)} ${change}`),
    said
  );
  const has = (column: string | undefined): boolean => column !== undefined && indexOfName(columns, column) >= 0;
  const changes = fields
    .filter((field) => !has(field.name))
    .map((field) =>
      has(field.was)
        ? alter(
            `rename ${quoteName(field.was!)} to ${quoteName(field.name)}`,
            `Renamed ${name}.${field.was} to ${field.name}.`,
          )
        : alter(`add ${columnSql(field, true)}`, `Added ${name}.${field.name}.`),
    );
  const left = columns.filter(
    (column) =>
      !fields.some((field) => sameName(field.name, column) || (sameName(field.was ?? '', column) && !has(field.name))),
  );
  return [...changes, ...left.map((column) => `Kept ${name}.${column}, which the schema does not have.`)];
}

/** Creates or upgrades a SQLite database in one transaction. Nothing is ever dropped. Returns what it did. */
export function updateStandIn(file: string, tables: readonly SchemaTable[]): string[] {
  const isNew = !existsSync(file);
  let database: Sqlite.Database | undefined;
  try {
    const open = (database = new (loadSqlite())(file));
    const columnsOf = (table: string): string[] =>
      open.prepare<[string], string>('select name from pragma_table_info(?)').pluck().all(table);
    const apply = (table: SchemaTable): string[] => {
      const { name, was, indexes } = table;
      const renames = was !== undefined && columnsOf(was).length > 0 && !columnsOf(name).length;
      if (renames) open.exec(`alter table ${quoteName(was)} rename to ${quoteName(name)}`);
      const done = columnsOf(name).length ? upgrade(open, table, columnsOf(name)) : create(open, table);
      for (const index of indexes.filter(({ kind }) => kind !== 'primary'))
        open.exec(
          `create ${index.kind === 'unique' ? 'unique' : ''} index if not exists ${quoteName(`${name}_${index.name}`)} on ${quoteName(name)} ${list(index.fields)}`,
        );
      return renames ? [`Renamed ${was} to ${name}.`, ...done] : done;
    };
    open.pragma('foreign_keys = off');
    const done = open.transaction(() => tables.flatMap(apply))();
    open.close();
    return done;
  } catch (error) {
    database?.close();
    if (isNew) rmSync(file, { force: true });
    throw fault(
      `Cannot bring ${file} up to the schema: ${messageOf(error)}.`,
      'Nothing was changed. Mend the schema, or name another file.',
    );
  }
}
