import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Table } from '../../shared/data/schema.ts';
import { fault, suggest } from '../../shared/fault.ts';
import { Formats } from '../../shared/format/format.ts';
import { localeOf } from '../../shared/format/locale.ts';
import type { LayoutName } from '../../shared/generate/blueprint.ts';
import { generateReport } from '../../shared/generate/generate.ts';
import type { ThemeName } from '../../shared/generate/themes.ts';
import { writeReport } from '../../shared/model/write.ts';
import { indexOfName, labelOf } from '../../shared/names.ts';
import { sqlName } from '../../shared/sql/binds.ts';
import { profileSample, sampleOf } from '../data/sample.ts';
import { querySource } from '../data/sources.ts';
import { openSqlite } from '../data/sqlite.ts';
import { isInside, realPath } from '../files/access.ts';
import { relativeTo } from '../files/locations.ts';
import { saveFile } from '../files/output.ts';
import { reportName } from '../files/report-name.ts';
import { showWarning } from './terminal.ts';

interface Flags {
  readonly table?: string;
  readonly sql?: string;
  readonly group?: readonly string[];
  readonly style?: LayoutName;
  readonly theme: ThemeName;
  readonly title?: string;
  readonly output: string;
  readonly force?: boolean;
}

function chooseTable(tables: readonly Table[], wanted: string | undefined): Table {
  const names = tables.map(({ name }) => name);
  const table =
    wanted === undefined ? (tables.length === 1 ? tables[0] : undefined) : tables[indexOfName(names, wanted)];
  if (table) return table;
  throw fault(
    wanted ? `There is no table "${wanted}".` : 'Name a table with --table, or give a query with --sql.',
    suggest(wanted ?? '', names) ?? 'This database has no tables.',
  );
}

export async function newReport(file: string, flags: Flags): Promise<void> {
  if (existsSync(flags.output) && !flags.force)
    throw fault(`${flags.output} exists already.`, 'Choose another name, or add --force to replace it.');
  const database = openSqlite(file);
  try {
    const table = flags.sql === undefined ? chooseTable(await database.tables(), flags.table) : undefined;
    const source = await querySource(database, flags.sql ?? `select * from ${sqlName(table!.name)}`, {});
    const names = source.columns!;
    const columns = profileSample(names, await sampleOf(source, []), new Formats(localeOf('en-US')), table).filter(
      ({ type }) => type !== 'bytes',
    );
    const groups = [
      ...new Set(
        flags.group?.map((wanted) => {
          const found =
            columns[
              indexOfName(
                columns.map(({ name }) => name),
                wanted,
              )
            ];
          if (!found) throw fault(`There is no column "${wanted}" to group by.`, suggest(wanted, names));
          return found.name;
        }),
      ),
    ];
    const folder = path.resolve(path.dirname(flags.output));
    const report = generateReport({
      title: flags.title ?? labelOf(table?.name ?? reportName(flags.output)),
      connection: { driver: 'sqlite', file: relativeTo(folder, path.resolve(file)) },
      source: table
        ? { table: table.name, keys: table.columns.filter(({ isKey }) => isKey).map(({ name }) => name) }
        : { sql: flags.sql },
      columns,
      groups,
      totals: columns.filter(({ name, isAmount }) => isAmount && !groups.includes(name)).map(({ name }) => name),
      layout: flags.style ?? (groups.length ? 'group-above' : 'tabular'),
      theme: flags.theme,
      paper: 'A4',
    });
    saveFile(flags.output, writeReport(report));
    const real = realPath(path.resolve(file));
    if (!isInside(realPath(folder), real))
      showWarning({
        message: "The data lies outside the report's folder.",
        cure: `Run the report with --allow-read "${path.dirname(real)}".`,
      });
  } finally {
    await database.close();
  }
}
