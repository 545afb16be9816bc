import type { Connection, Dataset } from '../model/data.ts';
import type { PaperName } from '../model/page.ts';
import type { ColumnProfile } from './profile.ts';
import type { Samples } from './samples.ts';
import type { ThemeName } from './themes.ts';

export const LAYOUTS = {
  tabular: 'Tabular',
  'group-left': 'Group left',
  'group-above': 'Group above',
  form: 'Form',
  letter: 'Letter',
  labels: 'Labels',
  matrix: 'Matrix',
  'matrix-groups': 'Matrix with groups',
} as const;

export type LayoutName = keyof typeof LAYOUTS;

/** What the wizard and `bandwright new` ask for. */
export interface Blueprint {
  readonly title: string;
  readonly connection?: Connection;
  readonly connectionName?: string;
  /** A table, from which a query is written, or a dataset as it is. */
  readonly source: { readonly table: string; readonly keys: readonly string[] } | Partial<Dataset>;
  readonly samples?: Samples;
  /** Those that print, and those that make groups. */
  readonly columns: readonly ColumnProfile[];
  readonly groups: readonly string[];
  readonly totals: readonly string[];
  readonly layout: LayoutName;
  readonly theme: ThemeName;
  readonly paper: PaperName;
  readonly labelSheet?: number;
}
