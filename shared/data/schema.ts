export interface TableColumn {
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
