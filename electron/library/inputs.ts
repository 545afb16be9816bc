import { randomUUID } from 'node:crypto';
import type { RowSource } from '../../shared/fill/plan.ts';
import { Shelf } from '../../shared/fill/shelf.ts';
import { batched } from '../../shared/fill/stages.ts';
import { fromPlain, toPlain } from '../../shared/formula/plain-values.ts';
import type { Statement } from '../../shared/sql/binds.ts';
import type { Row } from '../../shared/values/value.ts';
import type { Database } from '../data/driver.ts';
import type { Connection, Rows } from './types.ts';

const rowOf = (record: object, columns: readonly string[]): Row =>
  (Array.isArray(record) ? record : columns.map((name) => (record as Record<string, unknown>)[name])).map(fromPlain);

async function* all(rows: Rows): AsyncGenerator<object> {
  yield* rows;
}

/** The columns are the keys of the first batch. An iterable can be read only once, so what is wanted again is shelved. */
export function givenRows(rows: Rows): (shelf: Shelf) => Promise<RowSource> {
  let source: Promise<RowSource> | undefined;
  const open = async (shelf: Shelf): Promise<RowSource> => {
    const batches = batched(all(rows));
    const first = (await batches.next()).value as object[];
    const columns = [...new Set((Array.isArray(rows) ? rows : first).flatMap(Object.keys))];
    const kept = [shelf.keep(first.map((record) => rowOf(record, columns)))];
    const readOn = async (): Promise<boolean> => {
      const { done, value } = await batches.next();
      return !done && kept.push(shelf.keep(value.map((record) => rowOf(record, columns)))) > 0;
    };
    return {
      columns: columns.length ? columns : undefined,
      binds: [],
      identity: randomUUID(),
      async *open() {
        for (let at = 0; at < kept.length || (await readOn()); at++) yield kept[at]!.read();
      },
    };
  };
  return (shelf) => (source ??= open(shelf));
}

export function givenDatabase(connection: Connection): Database {
  const columnsOf = new Map<string, readonly string[]>();
  const describe = async ({ text, values }: Statement): Promise<string[]> => {
    if (!columnsOf.has(text))
      columnsOf.set(
        text,
        await connection.columns(
          text,
          values.map(() => null),
        ),
      );
    return [...columnsOf.get(text)!];
  };
  return {
    driver: 'odbc',
    identity: randomUUID(),
    dialect: { placeholder: (number) => connection.placeholder?.(number) ?? '?', emptyList: 'null' },
    describe,
    async *rows(statement) {
      const columns = await describe(statement);
      for await (const records of batched(all(await connection.rows(statement.text, statement.values.map(toPlain)))))
        yield records.map((record) => rowOf(record, columns));
    },
    tables: async () => [],
    async close() {},
  };
}
