import type { Warn } from '../fault.ts';
import type { Formats } from '../format/format.ts';
import type { Moment } from '../values/moment.ts';
import type { Value } from '../values/value.ts';
import type { FormulaFunction } from './functions/declare.ts';
import type { PlainValue } from './plain-values.ts';

/** All that a function may know beyond its arguments. */
export interface Environment {
  readonly formats: Formats;
  /** One reading of the clock for the whole run. */
  readonly now: Moment;
  readonly warn: Warn;
  /** Looks a text up in the report's translations. */
  readonly translate: (text: string) => string;
  /** Those of the report and of the program that runs it. */
  readonly functions?: readonly FormulaFunction[];
  /** The program's own kinds of element, each of which draws an SVG. */
  readonly elements?: Readonly<
    Record<string, (box: { width: number; height: number; values: Record<string, PlainValue> }) => string>
  >;
  /** Which printed copy this is, and of how many. */
  readonly copy: { readonly number: number; readonly count: number };
}

export interface HasEnvironment {
  readonly environment: Environment;
}

export type Evaluate<Context> = (context: Context) => Value;
