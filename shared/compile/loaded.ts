import type { Assets } from '../elements/image/assets.ts';
import type { Fault } from '../fault.ts';
import type { RowSource } from '../fill/plan.ts';
import type { Report } from '../model/report.ts';
import type { FontSource } from '../text/typesetting.ts';

/** A report with all that it names outside itself. What failed to load counts only if the report uses it. */
export interface LoadedReport {
  readonly report: Report;
  readonly file: string | undefined;
  /** By the name of the dataset. */
  readonly sources: ReadonlyMap<string, RowSource | Fault>;
  /** Included reports and style sheets, by their path as the report writes it. */
  readonly linked: ReadonlyMap<string, LoadedReport | Fault>;
  readonly fonts: FontSource;
  /** There only if it has an element that needs them. */
  readonly assets: Assets | undefined;
}
