import type { Table } from '../../shared/data/schema.ts';
import type { Batches } from '../../shared/fill/tape.ts';
import type { DriverName } from '../../shared/model/data.ts';
import type { Dialect, Statement } from '../../shared/sql/binds.ts';

/** An open connection. It only reads, and sees one snapshot from its first query to `close`. */
export interface Database {
  readonly dialect: Dialect;
  readonly driver: DriverName;
  /** Tells it from other databases and, for a file, from its own earlier states. It holds no secret. */
  readonly identity: string;
  /** The names of a query's columns, found without running it. */
  describe(statement: Statement): Promise<string[]>;
  /** Several of these may be under way at once: a child list's query runs while its parent's is open. */
  rows(statement: Statement): Batches;
  tables(): Promise<Table[]>;
  close(): Promise<void>;
}
