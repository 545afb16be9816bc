import type { Table } from '../data/schema.ts';
import type { TableShape } from '../data/table.ts';
import type { Problem } from '../fault.ts';
import type { ColumnProfile } from '../generate/profile.ts';
import type { Report } from '../model/report.ts';
import type { Box } from '../page/primitives.ts';
import type { FormField } from '../parameters/form.ts';

export interface Progress {
  readonly rows: number;
  readonly pages: number;
  /** Finished documents of a burst. */
  readonly documents: number;
  /** Sent as they come, so that a long preview can be read before it ends. */
  readonly firstPages?: Pick<Sketch, 'pages' | 'faces'>;
}

export interface Listed {
  readonly file: string;
  readonly title: string;
  readonly description: string | undefined;
}

export interface Opened {
  /** Undefined for a report that has not been saved yet. */
  readonly file: string | undefined;
  readonly report: Report;
  /** For one that has just been imported, what was carried over. */
  readonly account?: string;
  /** Tells whether the file has changed since. */
  readonly stamp: string | undefined;
}

export interface Draft extends Opened {
  readonly id: string;
}

export interface Start {
  readonly host: 'electron' | 'browser';
  readonly isMac: boolean;
  /** Files that were named when the studio was started. */
  readonly files: readonly string[];
  /** Edits that were never saved, nor discarded. */
  readonly drafts: readonly Draft[];
}

export interface FormView {
  readonly title: string | undefined;
  readonly description: string | undefined;
  readonly fields: readonly FormField[];
}

/** Pages of one size that follow each other. */
export interface PaperRun {
  readonly width: number;
  readonly height: number;
  readonly count: number;
}

export interface RunResult extends Pick<Report, 'title' | 'mail' | 'distribution'> {
  /** Those that it can be burst by. */
  readonly groups: readonly string[];
  /** The `by` of each. */
  readonly groupKeys: readonly string[];
  readonly drillsDown: boolean;
  readonly pages: number;
  readonly rows: number;
  readonly bytes: number;
  readonly warnings: readonly Problem[];
  /** Why each page ends where it does. */
  readonly explanations: readonly string[];
  readonly papers: readonly PaperRun[];
}

export interface FaceUse {
  /** The name under which the window loads it. */
  readonly alias: string;
  readonly id: string;
  readonly isBold: boolean;
  readonly isItalic: boolean;
}

export interface DrawnPage {
  readonly width: number;
  readonly height: number;
  readonly svg: string;
  readonly explanation: string;
  /** Where each element drew, for a click to find it. */
  readonly targets: readonly (Box & { readonly source: string })[];
}

export interface DrawnElement extends Box {
  readonly svg: string;
  /** Its content needs more than its box on the sample row. */
  readonly grows: boolean;
}

export interface Probed {
  readonly result?: string;
  readonly problem?: Problem;
}

/** A report drawn on sample rows, for the designer. */
export interface Sketch {
  /** By source, each drawn from its own corner. Also the fills of bands, and the first rows of matrices and included reports. */
  readonly drawn: Readonly<Record<string, DrawnElement>>;
  readonly pages: readonly DrawnPage[];
  /** The sample has fewer rows than the real run would. */
  readonly isPartial: boolean;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly columns: Readonly<Record<string, readonly ColumnProfile[]>>;
  /** Those of its style sheets. */
  readonly styles: Report['styles'];
  /** The parameters of each report that it includes. */
  readonly includes: Readonly<Record<string, readonly string[]>>;
  readonly faces: readonly FaceUse[];
  readonly probed?: Probed;
}

export interface Sample {
  readonly columns: readonly ColumnProfile[];
  readonly rows: readonly (readonly (string | null)[])[];
  /** How its file was read. */
  readonly shape?: TableShape;
  readonly warnings: readonly Problem[];
  readonly isPartial: boolean;
}

export interface Schema {
  readonly tables: readonly Table[];
}

export interface FileRequest {
  readonly purpose: 'open' | 'save' | 'folder';
  readonly title: string;
  readonly kind?: { readonly name: string; readonly extensions: readonly string[] };
  /** A folder to start in, or for saving the whole path that is proposed. */
  readonly start?: string;
}

export interface Listing {
  readonly folder: string;
  readonly parent: string | undefined;
  readonly entries: readonly { readonly name: string; readonly isFolder: boolean }[];
}
