import type { Environment } from '../formula/environment.ts';
import type { FlowBand, Spot } from '../paginate/flow.ts';
import type { Row, Value } from '../values/value.ts';
import type { ListData, Total } from './scopes.ts';

/** Where a list stands. Each row gets a new one, so that keeping it keeps that moment. */
export interface Position {
  readonly row: Row;
  /** All as it stood at the row before, if a formula looks back. */
  readonly previous: Context | undefined;
  readonly next: Row | undefined;
  /** From 1; 0 when the list has no rows. */
  readonly number: number;
  /** The outermost level that ends with this row: 0 is the list, 1 its first group. */
  readonly endingLevel: number;
  readonly variables: readonly Value[];
}

export const NO_ROW: Position = {
  row: [],
  previous: undefined,
  next: undefined,
  number: 0,
  endingLevel: 0,
  variables: [],
};

/** One occurrence of a scope: one group, or one run of a list. */
export interface Instance {
  /** The state of each total of the scope, so far. */
  readonly states: unknown[];
  /** The totals of the whole scope, if its rows were read ahead. */
  readonly known: readonly unknown[] | undefined;
  readonly firstRow: number;
  /** Its number among the groups of the scope around it. */
  readonly ordinal: number;
}

/** What a formula sees when it is evaluated. */
export class Context {
  environment: Environment;
  /** By the index of the list. */
  positions: Position[] = [];
  /** By the index of the scope. */
  instances: (Instance | undefined)[] = [];
  /** The bands that were filled inside each frame. */
  framed: (readonly FlowBand[])[] = [];
  /** Running totals as they stood when the context was frozen. */
  frozenTotals: ReadonlyMap<Total, unknown> | undefined;
  /** In the view of a page header or footer, the lists with rows on that page, the nearest first. */
  listsOnPage: ReadonlySet<ListData> | undefined;
  /** Set only while a band that reads its page is laid out. */
  spot: Spot | undefined;

  constructor(environment: Environment) {
    this.environment = environment;
  }

  /** A copy that later rows do not change. */
  freeze(running: readonly Total[] = []): Context {
    const frozen = new Context(this.environment);
    frozen.positions = this.positions.slice();
    frozen.instances = this.instances.slice();
    frozen.framed = this.framed.length ? this.framed.slice() : this.framed;
    frozen.spot = this.spot;
    frozen.frozenTotals = running.length
      ? new Map(running.map((total) => [total, this.soFar(total)]))
      : this.frozenTotals;
    return frozen;
  }

  /** A frozen context, as seen from a place on a page. */
  at(spot: Spot | undefined, environment = this.environment): Context {
    return Object.assign(new Context(environment), this, { environment, spot });
  }

  soFar(total: Total): unknown {
    if (this.frozenTotals?.has(total)) return this.frozenTotals.get(total);
    const instance = this.instances[total.scope.index];
    return total.reducer.result(instance ? instance.states[total.slot] : total.reducer.start());
  }

  whole(total: Total): unknown {
    const known = this.instances[total.scope.index]?.known;
    return known ? known[total.slot] : this.soFar(total);
  }
}
