import type { Context, Instance } from './context.ts';
import type { Reducer } from './reducers.ts';

interface Tally {
  /** What one row adds; null for nothing. */
  readonly read: (context: Context) => unknown;
  readonly reducer: Reducer;
  readonly slot: number;
}

/** A total that follows the rows as they are read. */
export interface Total extends Tally {
  readonly scope: Scope;
  isRunning: boolean;
  /** As a formula writes it, for a trace. */
  label?: string;
}

/** A total that follows the rows as they land on pages. */
export interface PlacedTotal extends Tally {
  /** Undefined for the page. */
  readonly scope: Scope | undefined;
}

/** What a total can cover: a report, a list or a group. */
export interface Scope {
  readonly index: number;
  readonly name: string;
  readonly list: ListData;
  /** 0 for the list itself, 1 for its outermost group. */
  readonly level: number;
  readonly outer: Scope | undefined;
  readonly depth: number;
  readonly totals: Total[];
  /** How often its rows are read ahead: once if a total prints before its rows, more if totals use totals. */
  passes: number;
  /** Other totals use its totals, so it must read ahead even while an outer scope does. */
  feedsTotals: boolean;
}

/** The data side of a list. A report counts as a list whose one row holds its parameters. */
export interface ListData {
  readonly index: number;
  /** The name of its dataset. */
  readonly name: string;
  readonly isReport: boolean;
  /** Undefined when the source could not be reached, as `check` allows. */
  readonly columns: readonly string[] | undefined;
  readonly variables: readonly string[];
  /** Equal for lists that keep the same rows of a dataset. */
  readonly selection?: string;
  readonly parent: ListData | undefined;
  readonly children: ListData[];
  /** Itself, then its groups. */
  readonly scopes: Scope[];
  /** The totals that each of its rows adds to. */
  readonly totals: Total[];
  readonly placed: PlacedTotal[];
  /** A scope around it totals its rows, so they are read even when it does not print. */
  feedsOutward: boolean;
  /** It serves a look-up, a matrix or a chart, and other totals do not range over it. */
  isHidden?: boolean;
  /** It stands in a page header or footer. */
  isFurniture?: boolean;
  /** Set if a formula reads the row before, to the running totals that it needs from there. */
  looksBack?: Total[];
  /** A page header or footer reads its rows. */
  isTracked: boolean;
}

export function isWithin(scope: Scope | undefined, outer: Scope): boolean {
  return scope !== undefined && (scope === outer || isWithin(scope.outer, outer));
}

/** The list and those around it, innermost first. */
export function ancestry(list: ListData | undefined): ListData[] {
  return list ? [list, ...ancestry(list.parent)] : [];
}

export function descendants(list: ListData): ListData[] {
  return list.children.flatMap((child) => [child, ...descendants(child)]);
}

export function newInstance(scope: Scope, firstRow = 1, ordinal = 1, known?: readonly unknown[]): Instance {
  return { states: scope.totals.map((total) => total.reducer.start()), known, firstRow, ordinal };
}

export function addInput({ states }: Instance, { slot, reducer }: Total, input: unknown): void {
  if (input !== null) states[slot] = reducer.add(states[slot], input);
}
