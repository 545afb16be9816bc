import { existsSync } from 'node:fs';
import path from 'node:path';
import { requireDataset } from '../../shared/compile/outline.ts';
import type { Table } from '../../shared/data/schema.ts';
import { fault, suggest } from '../../shared/fault.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { Formats } from '../../shared/format/format.ts';
import { localeOf } from '../../shared/format/locale.ts';
import type { Blueprint, LayoutName } from '../../shared/generate/blueprint.ts';
import { generateReport } from '../../shared/generate/generate.ts';
import type { ColumnProfile } from '../../shared/generate/profile.ts';
import { sampleValue, type Samples } from '../../shared/generate/samples.ts';
import type { ThemeName } from '../../shared/generate/themes.ts';
import { readingSchema, type Reading } from '../../shared/model/data.ts';
import { FORMAT_VERSION } from '../../shared/model/report.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { writeReport } from '../../shared/model/write.ts';
import { indexOfName, labelOf } from '../../shared/names.ts';
import { sqlName } from '../../shared/sql/binds.ts';
import { querySource } from '../data/query.ts';
import { profileSample, sampleOf } from '../data/sample.ts';
import { isServerUrl } from '../data/servers/address.ts';
import { isSqliteFile } from '../data/sqlite.ts';
import { isInside, realPath } from '../files/access.ts';
import { relativeTo } from '../files/locations.ts';
import { saveFile } from '../files/output.ts';
import { reportName } from '../files/report-name.ts';
import { Session } from '../run/session.ts';
import { connectionTo } from './connections.ts';
import { showWarning } from './terminal.ts';

interface Flags extends Partial<Reading> {
  readonly table?: string;
  readonly sql?: string;
  readonly parameter?: readonly (readonly [string, string])[];
  readonly group?: readonly string[];
  readonly style?: LayoutName;
  readonly theme: ThemeName;
  readonly title?: string;
  readonly output: string;
  readonly force?: boolean;
}

type Found = Pick<Blueprint, 'title' | 'connection' | 'connectionName' | 'source' | 'columns'>;

const samplesOf = ({ parameter = [] }: Flags): Samples => Object.fromEntries(parameter);

async function profile(source: RowSource, table?: Table, samples: Samples = {}): Promise<ColumnProfile[]> {
  const values = source.binds.map(({ name }) => sampleValue(name, samples));
  return profileSample(source.columns!, await sampleOf(source, values), new Formats(localeOf('en-US')), table).filter(
    ({ type }) => type !== 'bytes',
  );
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

function fromDatabase(given: string, stored: string, flags: Flags): Promise<Found> {
  const { name, options } = connectionTo(given);
  return Session.with(options, async ({ connections, origin }) => {
    const database = await connections.named(name, origin);
    const { driver } = database;
    const table = flags.sql === undefined ? chooseTable(await database.tables(), flags.table) : undefined;
    return {
      title: labelOf(table?.name ?? reportName(flags.output)),
      connectionName: name,
      connection: { driver, file: driver === 'sqlite' ? stored : undefined },
      source: table
        ? { table: table.name, keys: table.columns.filter(({ isKey }) => isKey).map((key) => key.name) }
        : { sql: flags.sql },
      columns: await profile(
        await querySource(database, flags.sql ?? `select * from ${sqlName(table!.name, driver)}`, {}),
        table,
        samplesOf(flags),
      ),
    };
  });
}

function fromFile(file: string, stored: string, flags: Flags): Promise<Found> {
  const source = { ...readingSchema.strip().parse(flags), file: stored };
  const report = validateReport({ bandwright: FORMAT_VERSION, datasets: { rows: source } });
  return Session.with({ report, data: { rows: file }, onWarning: showWarning }, async ({ loaded, sources }) => {
    const rows = requireDataset(loaded, 'rows').source!;
    if (!rows.columns) throw fault(`${file} has no rows to design on.`, 'Use a file that has some.');
    // Stated, so that a day with few rows finds the same ones.
    const found = sources.shapeOf('rows')?.reading.path || undefined;
    return {
      title: labelOf(path.parse(file).name),
      source: { ...source, path: source.path ?? found },
      columns: await profile(rows),
    };
  });
}

export async function newReport(given: string, flags: Flags): Promise<void> {
  if (existsSync(flags.output) && !flags.force)
    throw fault(`${flags.output} exists already.`, 'Choose another name, or add --force to replace it.');
  const folder = path.resolve(path.dirname(flags.output));
  const isFile = existsSync(given);
  const found = await (isFile && !isSqliteFile(given) ? fromFile : fromDatabase)(
    given,
    relativeTo(folder, path.resolve(given)),
    flags,
  );
  const names = found.columns.map(({ name }) => name);
  const groups = [
    ...new Set(
      flags.group?.map((wanted) => {
        if (indexOfName(names, wanted) < 0)
          throw fault(`There is no column "${wanted}" to group by.`, suggest(wanted, names));
        return names[indexOfName(names, wanted)]!;
      }),
    ),
  ];
  const report = generateReport({
    ...found,
    title: flags.title ?? found.title,
    samples: samplesOf(flags),
    groups,
    totals: found.columns.filter(({ name, isAmount }) => isAmount && !groups.includes(name)).map(({ name }) => name),
    layout: flags.style ?? (groups.length ? 'group-above' : 'tabular'),
    theme: flags.theme,
    paper: 'A4',
  });
  saveFile(flags.output, writeReport(report));
  const real = realPath(path.resolve(given));
  if (isFile && !isInside(realPath(folder), real))
    showWarning({
      message: "The data lies outside the report's folder.",
      cure: `Run the report with --allow-read "${path.dirname(real)}".`,
    });
  if (isServerUrl(given))
    showWarning({
      message: 'A report holds no address of a server.',
      cure: 'Run it with --connection main=URL, or save a connection named "main".',
    });
}
