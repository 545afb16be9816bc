import type { DriverName } from '../model/data.ts';

interface TableColumn {
  readonly name: string;
  /** As the database declares it. */
  readonly type: string;
  readonly isKey: boolean;
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly table: string;
  readonly targets: readonly string[];
}

export interface Table {
  readonly name: string;
  readonly isView: boolean;
  readonly columns: readonly TableColumn[];
  readonly foreignKeys: readonly ForeignKey[];
}

export interface SavedConnection {
  readonly name: string;
  readonly driver: DriverName;
  /** Without its password. */
  readonly url: string;
}

export const DATABASE_EXTENSIONS = ['db', 'sqlite', 'sqlite3', 'db3'];
export const DATA_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xls', 'ods', 'json', 'jsonl', 'ndjson', 'xml'];
