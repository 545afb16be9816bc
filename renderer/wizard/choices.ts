import { DATA_EXTENSIONS, type Table } from '../../shared/data/schema.ts';
import type { Blueprint, LayoutName } from '../../shared/generate/blueprint.ts';
import type { ColumnProfile } from '../../shared/generate/profile.ts';
import { parametersOf, type Samples } from '../../shared/generate/samples.ts';
import type { ThemeName } from '../../shared/generate/themes.ts';
import type { Connection, Reading } from '../../shared/model/data.ts';
import type { PaperName } from '../../shared/model/page.ts';
import { FORMAT_VERSION, type Report } from '../../shared/model/report.ts';
import { validateReport } from '../../shared/model/validate.ts';
import { labelOf } from '../../shared/names.ts';
import { sqlName } from '../../shared/sql/binds.ts';
import { fileName } from '../parts/words.ts';

export interface Source {
  /** A data file, with how to read it; or else a connection. */
  readonly data?: Partial<Reading> & { readonly file: string };
  readonly connection?: Connection;
  readonly connectionName?: string;
  /** Neither is set until the user has chosen. */
  readonly table?: Table;
  readonly sql?: string;
  readonly samples?: Samples;
}

/** What the user has said. What they have not follows from the data. */
export interface Choices {
  readonly hidden: readonly string[];
  readonly groups: readonly string[];
  readonly totals?: readonly string[];
  readonly title?: string;
  readonly layout?: LayoutName;
  readonly theme: ThemeName;
  readonly paper: PaperName;
  readonly labelSheet?: number;
}

export const PROBE_DATASET = 'rows';

/** A report that has only the source, to ask for its rows with. */
export function probeOf({
  data,
  connection,
  connectionName = 'main',
  table,
  sql,
  samples,
}: Source): Report | undefined {
  const query = table ? `select * from ${sqlName(table.name, connection?.driver)}` : sql?.trim();
  const dataset = data ?? (query && { sql: query });
  const connections = connection ? { [connectionName]: connection } : {};
  return dataset
    ? validateReport({
        bandwright: FORMAT_VERSION,
        parameters: parametersOf(sql, samples),
        connections,
        datasets: { [PROBE_DATASET]: dataset },
      })
    : undefined;
}

export function sourceIn(file: string): Source {
  return DATA_EXTENSIONS.includes(file.split('.').at(-1)!.toLowerCase())
    ? { data: { file } }
    : { connection: { driver: 'sqlite', file } };
}

export function usableColumns(columns: readonly ColumnProfile[], table: Table | undefined): ColumnProfile[] {
  const keys = table
    ? [
        ...table.columns.filter(({ isKey }) => isKey).map(({ name }) => name),
        ...table.foreignKeys.flatMap((key) => key.columns),
      ]
    : [];
  return columns
    .filter(({ type }) => type !== 'bytes')
    .map((column) =>
      keys.includes(column.name) && column.type === 'number'
        ? { ...column, isAmount: false, format: undefined }
        : column,
    );
}

export function blueprintOf(
  { data, connection, connectionName, table, sql, samples }: Source,
  all: readonly ColumnProfile[],
  choices: Choices,
  foundPath?: string,
): Blueprint {
  const columns = all.filter(({ name }) => !choices.hidden.includes(name) || choices.groups.includes(name));
  const groups = choices.groups.filter((name) => columns.some((column) => column.name === name));
  return {
    ...choices,
    connection,
    columns,
    groups,
    samples,
    connectionName,
    title: choices.title ?? labelOf(table?.name ?? fileName(data?.file ?? 'Report').replace(/\.\w+$/, '')),
    source: table
      ? { table: table.name, keys: table.columns.filter(({ isKey }) => isKey).map(({ name }) => name) }
      : data
        ? { ...data, path: data.path ?? (foundPath || undefined) }
        : { sql },
    totals: columns
      .filter(({ name, isAmount }) => !groups.includes(name) && (choices.totals?.includes(name) ?? isAmount))
      .map(({ name }) => name),
    layout: choices.layout ?? (groups.length ? 'group-above' : 'tabular'),
  };
}
