/** Runs one statement, whose values are marked with `?`. */
export type Sql = <Row = unknown>(text: string, ...values: unknown[]) => Promise<Row[]>;

export interface Transaction {
  readonly sql: Sql;
  /** Says that a job waits, and from when. */
  offer(job: number, due: number): Promise<void>;
  /** Hands out a job that was offered. It may have been cancelled since. */
  take(now: number): Promise<number | undefined>;
}

/** Where jobs live: an SQLite file, or a PostgreSQL server. The same SQL runs on both. */
export interface Store {
  readonly isShared: boolean;
  readonly sql: Sql;
  /** One such transaction runs at a time, among all processes. */
  atomically<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Gives a way to run work one piece after another. */
export function turns(): <T>(work: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}
