import { Fault, fault, locate, mapFault, type Place } from '../../shared/fault.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { inBatches } from '../../shared/fill/stages.ts';
import type { Dataset } from '../../shared/model/data.ts';
import { bindValues, findBinds } from '../../shared/sql/binds.ts';
import type { Connections, Origin } from './connections.ts';
import type { Database } from './driver.ts';

/** Points at the word that a database's message names. */
function inQuery(error: unknown, sql: string, place: Place): unknown {
  return locate(
    mapFault(error, (problem) => {
      const word = /near "(.+?)"|no such \w+: "?([^\s"]+?)"?(?:\.$| -)/.exec(problem.message)?.slice(1).find(Boolean);
      const start = word ? sql.search(new RegExp(`(?<!\\w)${word.replace(/\W/g, '\\$&')}(?!\\w)`)) : -1;
      return start < 0 || problem.span ? problem : { ...problem, span: { start, end: start + word!.length } };
    }),
    place,
    sql,
  );
}

export async function querySource(database: Database, sql: string, place: Place): Promise<RowSource> {
  const binds = findBinds(sql);
  const columns = await database.describe(bindValues(sql, binds, [], database.dialect)).catch((error: unknown) => {
    throw inQuery(error, sql, place);
  });
  return {
    columns,
    binds,
    async *open(values) {
      try {
        yield* database.rows(bindValues(sql, binds, values, database.dialect));
      } catch (error) {
        throw inQuery(error, sql, place);
      }
    },
  };
}

function typedSource(records: NonNullable<Dataset['rows']>): RowSource {
  const columns = [...new Set(records.flatMap(Object.keys))];
  const rows = records.map((record) =>
    columns.map((column) => (Object.hasOwn(record, column) ? record[column]! : null)),
  );
  return { columns: columns.length ? columns : undefined, binds: [], open: () => inBatches(rows) };
}

/** A source that cannot be reached. A report can still be checked and designed around it. */
export function unreachableSource(dataset: Dataset, cause: Fault): RowSource {
  return {
    columns: undefined,
    binds: findBinds(dataset.sql ?? ''),
    open() {
      throw cause;
    },
  };
}

export interface Opened {
  readonly source: RowSource | Fault;
  /** The fault lies with the machine, not with the report. */
  readonly isUnreachable?: boolean;
}

export async function openSource(name: string, origin: Origin, connections: Connections): Promise<Opened> {
  const { connection, sql, rows } = origin.report.datasets[name]!;
  const place = { file: origin.file, path: ['datasets', name] };
  const failed = (error: unknown, isUnreachable = false): Opened => {
    if (!(error instanceof Fault)) throw error;
    return { source: locate(error, place) as Fault, isUnreachable };
  };
  if (rows && sql !== undefined) return failed(fault(`The dataset "${name}" has both "sql" and "rows".`, 'Keep one.'));
  if (rows) return { source: typedSource(rows) };
  if (!sql?.trim()) return failed(fault(`The dataset "${name}" has no source.`, 'Give it a query.'), true);

  const [only, ...others] = Object.keys(origin.report.connections);
  const wanted = connection ?? (others.length ? undefined : only);
  if (wanted === undefined) return failed(fault(`The dataset "${name}" names no connection.`, 'Set "connection".'));
  let database: Database;
  try {
    database = await connections.named(wanted, origin);
  } catch (error) {
    return failed(error, error instanceof Fault && error.problems[0].place !== undefined);
  }
  return querySource(database, sql, { ...place, path: [...place.path, 'sql'] }).then((source) => ({ source }), failed);
}
