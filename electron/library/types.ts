// The public types. They stand alone, so that a program needs no other package to use them.

/** A number that a double cannot hold exactly is given as text, and a date as ISO text. */
export type Value = null | boolean | number | string | Uint8Array | readonly Value[];

/** A Date is an instant, and counts in UTC. Give a calendar date as ISO text. */
export type Input = Value | bigint | Date | undefined | readonly Input[];

export type Rows = Iterable<object> | AsyncIterable<object>;

/** What a report file holds. It is checked when it is used. */
export interface ReportDefinition {
  bandwright: 1;
  title?: string;
  [key: string]: unknown;
}

/** The path of a report file, or a report that is built in memory. */
export type ReportSource = string | ReportDefinition;

export interface Problem {
  readonly message: string;
  readonly cure?: string;
  readonly place?: {
    readonly file?: string;
    readonly line?: number;
    readonly id?: string;
    readonly path?: readonly (string | number)[];
  };
}

/** A database of the program's own. The program opens it, guards it against writing, and closes it. */
export interface Connection {
  /** The mark of the nth bound value, from 1. By default `?`. */
  placeholder?(number: number): string;
  /** The names of a query's columns. Its values are all null. */
  columns(sql: string, values: readonly Value[]): readonly string[] | Promise<readonly string[]>;
  /** Each row is an array, or an object with the columns as its keys. */
  rows(sql: string, values: readonly Value[]): Rows | Promise<Rows>;
}

export interface Progress {
  readonly rows: number;
  readonly pages: number;
}

export interface GroupEvent {
  readonly group: string;
  readonly key: Value;
  /** The group's first row at its start, and its last at its end. */
  readonly row: Readonly<Record<string, Value>>;
}

export interface Hooks {
  onStart?(): void;
  onPage?(event: { readonly number: number; readonly explanation: string }): void;
  onGroupStart?(event: GroupEvent): void;
  onGroupEnd?(event: GroupEvent): void;
  onRow?(event: {
    readonly dataset: string;
    readonly number: number;
    readonly row: Readonly<Record<string, Value>>;
  }): void;
  onEnd?(result: Progress): void;
  onProgress?(progress: Progress): void;
  onWarning?(warning: Problem): void;
}

export interface RunOptions extends Hooks {
  readonly parameters?: Readonly<Record<string, Input>>;
  /** For a dataset, its rows or the path of a file, in place of its own source. */
  readonly data?: Readonly<Record<string, Rows | string>>;
  /** For a connection, a path, a URL or a database that is open. */
  readonly connections?: Readonly<Record<string, string | Connection>>;
  readonly locale?: string;
  /** Where the paths of a report that has no file start from. It may read that folder. */
  readonly folder?: string;
  readonly allowRead?: readonly string[];
  readonly allowNet?: boolean;
  /** Stops the run between two batches of rows. */
  readonly signal?: AbortSignal;
  /** Functions for the report's formulas. */
  readonly functions?: Readonly<Record<string, (...args: never[]) => Input>>;
  /** For each `type` of `custom` element, the inside of an SVG whose units are millimetres. */
  readonly elements?: Readonly<
    Record<string, (box: { width: number; height: number; values: Record<string, Value> }) => string>
  >;
}

export type Format =
  'pdf' | 'xlsx' | 'csv' | 'html' | 'docx' | 'rtf' | 'text' | 'template' | 'json' | 'xml' | 'svg' | 'png' | 'ps';

/** As the flags of `bandwright run`. */
export interface RenderOptions extends RunOptions {
  /** By default that of the file's extension, or PDF. */
  readonly format?: Format;
  readonly dataOnly?: boolean;
  readonly separator?: string;
  readonly quoteAll?: boolean;
  readonly encoding?: string;
  readonly sheetPer?: string;
  readonly pages?: string;
  readonly dpi?: number;
  readonly password?: string;
  readonly ownerPassword?: string;
  readonly deny?: readonly ('print' | 'copy')[];
  readonly pdfa?: '2b' | '3b';
  readonly tagged?: boolean;
  readonly attachments?: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

/** As the flags of `bandwright print`. */
export interface PrintOptions extends RunOptions {
  readonly printer?: string;
  readonly copies?: number;
  readonly pages?: string;
  readonly duplex?: 'off' | 'long' | 'short';
  readonly tray?: string;
  readonly burst?: string;
}

/** As the flags of `bandwright mail`. The texts are templates on a document's first row. */
export interface MailOptions extends RunOptions {
  readonly smtp: string;
  readonly from?: string;
  readonly to: string;
  readonly cc?: string;
  readonly bcc?: string;
  readonly subject?: string;
  readonly body?: string;
  readonly attachment?: string;
  readonly format?: Exclude<Format, 'svg' | 'png'>;
  readonly password?: string;
  readonly burst?: string;
}

export interface MailResult {
  /** Its number in the outbox, by which it can be resumed. */
  readonly mailing: number;
  readonly messages: readonly {
    readonly to: string;
    readonly state: 'waiting' | 'sending' | 'sent' | 'failed' | 'unknown';
    readonly problem: string | null;
  }[];
}

export interface ImportResult {
  /** The tool that the definition was recognised as being of. */
  readonly tool: string;
  readonly report: ReportDefinition;
  /** All that was not carried over, or was changed. */
  readonly losses: readonly { readonly message: string; readonly line?: number; readonly file?: string }[];
}

export type Totals<Name extends string> = Readonly<Record<Name, Value>>;

export interface Summary<Name extends string> {
  /** For each group, outermost first, the formula of its key. The rows must come in that order. */
  readonly groups?: Readonly<Record<string, string>>;
  /** Formulas such as `sum(amount)`, worked out for each group and for all. */
  readonly totals: Readonly<Record<Name, string>>;
  onGroupStart?(event: { readonly group: string; readonly key: Value }): void;
  onRow?(row: Readonly<Record<string, Value>>): void;
  onGroupEnd?(event: { readonly group: string; readonly key: Value; readonly totals: Totals<Name> }): void;
}

/** Anything that takes bytes as Node's streams do. */
export interface ByteStream {
  write(bytes: Uint8Array): boolean;
  on(event: string, listener: (error: Error) => void): unknown;
}

/** A fault in the report, the data or the delivery. Any other error is the program's own, or a defect. */
export interface ReportError extends Error {
  readonly problems: readonly Problem[];
}

export interface Library {
  /** Reads and checks a report file, to be changed in memory. Give its folder as `folder` when you run it. */
  loadReport(file: string): ReportDefinition;
  /** Makes a report from another tool's definition. Its paths are whole. */
  importReport(
    file: string,
    options?: { readonly name?: string; readonly allowRead?: readonly string[] },
  ): Promise<ImportResult>;
  /** Rejects with all the faults of a report that can be found without running it. */
  check(report: ReportSource, options?: RunOptions): Promise<void>;
  render(report: ReportSource, options?: RenderOptions): Promise<Uint8Array>;
  /** A run that fails leaves the old file whole. */
  renderToFile(report: ReportSource, file: string, options?: RenderOptions): Promise<Progress>;
  /** It waits for a slow stream, and does not end it. */
  renderToStream(report: ReportSource, stream: ByteStream, options?: RenderOptions): Promise<Progress>;
  /** Gives the ids of the jobs that were queued. */
  print(report: ReportSource, options?: PrintOptions): Promise<string[]>;
  mail(report: ReportSource, options: MailOptions): Promise<MailResult>;
  /** Groups and totals rows with no report and no page. Gives the grand totals. */
  summarize<Name extends string>(rows: Rows, summary: Summary<Name>, options?: RunOptions): Promise<Totals<Name>>;
  isReportError(error: unknown): error is ReportError;
}
