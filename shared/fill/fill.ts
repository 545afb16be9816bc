import type { Environment } from '../formula/environment.ts';
import type { Flow } from '../paginate/flow.ts';
import type { Row, Value } from '../values/value.ts';
import { NO_ROW, Context } from './context.ts';
import type { Plan, RowSource, Supply } from './plan.ts';
import { descendants } from './scopes.ts';
import type { Shelf } from './shelf.ts';
import { Tape, type Batches } from './tape.ts';
import { Walk } from './walk.ts';

export interface Filling {
  /** In the order in which the report declares them. */
  readonly parameters: Row;
  readonly environment: Environment;
  readonly shelf: Shelf;
  /** Called between batches with the count of rows that were read since. The run waits for it. */
  readonly breathe: (rows: number) => Promise<void> | void;
  readonly observer?: Supply['observer'];
  /** Gives a source's rows in place of the source itself, as a burst does. */
  readonly open?: (source: RowSource, values: readonly Value[]) => Batches;
}

export function supplyFor({ parameters, shelf, breathe, open }: Filling, bookmarks: Row[] = []): Supply {
  return {
    parameters,
    shelf,
    bookmarks: () => bookmarks,
    breathe: async () => breathe(0),
    async *open(source, values) {
      for await (const rows of open ? open(source, values) : source.open(values)) {
        yield rows;
        await breathe(rows.length);
      }
    },
  };
}

export function rootContext(plan: Plan, { environment, parameters }: Filling): Context {
  const context = new Context(environment);
  context.positions = plan.lists.map(() => NO_ROW);
  context.positions[plan.root.data.index] = { ...NO_ROW, row: parameters };
  return context;
}

/** Walks the rows of a report and gives its bands to the flow. */
export async function fill(plan: Plan, filling: Filling, flow: Flow): Promise<void> {
  const tapes = plan.lists.map(() => new Tape(filling.shelf));
  const walkInto = async (target: Flow, bookmarks: Row[]): Promise<void> => {
    const supply = { ...supplyFor(filling, bookmarks), observer: target === flow ? filling.observer : undefined };
    const walk = new Walk(plan, rootContext(plan, filling), supply, tapes, target);
    await walk.blocks([plan.root]);
    walk.emitter.end();
  };
  try {
    const bookmarks: Row[] = [];
    if (plan.contents.length) {
      // A table of contents needs the bookmarks before they come. Its own rows differ between the passes.
      const own = plan.contents.flatMap((list) => [list, ...descendants(list)]);
      const rewinds = plan.lists.filter((list) => !own.includes(list)).map((list) => tapes[list.index]!.mark());
      await walkInto(bookmarkCollector(bookmarks), []);
      for (const rewind of rewinds) rewind();
    }
    await walkInto(flow, bookmarks);
  } finally {
    for (const tape of tapes.toReversed()) await tape.close();
  }
}

function bookmarkCollector(rows: Row[]): Flow {
  return {
    startSection() {},
    end() {},
    add() {},
    onAnchor({ title, level, name }) {
      if (title) rows.push([title, level + 1, name!]);
    },
  };
}
