import type { Context } from '../fill/context.ts';
import { copyState } from '../fill/reducers.ts';
import { ancestry, type ListData, type PlacedTotal } from '../fill/scopes.ts';
import type { Carried, FlowBand, Leaf, RowMark } from './flow.ts';
import { startsOf, type Start } from './markers.ts';
import type { Cursor, Entry } from './pour.ts';

const copyOf = (carried: Carried): Carried[number][] =>
  carried.map((tally) => tally && { owner: tally.owner, state: copyState(tally.state) });

function ownerOf({ scope }: PlacedTotal, context: Context, leaf: Leaf): object | undefined {
  return scope ? context.instances[scope.index] : leaf;
}

export function readPlaced(total: PlacedTotal, carried: Carried, context: Context, leaf: Leaf): unknown {
  const tally = carried[total.slot];
  return total.reducer.result(
    tally && tally.owner === ownerOf(total, context, leaf) ? tally.state : total.reducer.start(),
  );
}

export function startsAt({ band, laid, isEcho, isRest = false }: Entry): Start[] {
  return isEcho && !isRest ? [] : startsOf(band, laid, isRest);
}

export function marksOf(entries: readonly Entry[]): RowMark[] {
  return entries.flatMap(startsAt).flatMap(({ marks }) => marks ?? []);
}

/** Adds the rows that start on a page to the totals brought forward, and tells each band how they stand at its place. */
export function carry(opening: Carried, entries: readonly Entry[], leaf: Leaf): Carried {
  const carried = copyOf(opening);
  for (const entry of entries) {
    const { band, spot } = entry;
    for (const { list, context, inputs } of band.marks || band.rules.holdsBands ? marksOf([entry]) : []) {
      list.placed.forEach((total, at) => {
        const owner = ownerOf(total, context, leaf);
        let tally = carried[total.slot];
        if (!tally || tally.owner !== owner) tally = carried[total.slot] = { owner, state: total.reducer.start() };
        if (inputs[at] !== null) tally.state = total.reducer.add(tally.state, inputs[at]);
      });
    }
    if (spot) spot.carried = copyOf(carried);
  }
  return carried;
}

/** Takes each list's row from the first of the marks that has one, and what they leave open from `base`. */
export function viewOf(marks: readonly RowMark[], base: Context): Context {
  if (!marks.length) return base;
  const view = base.freeze();
  const settled = new Set<ListData>();
  view.environment = marks[0]!.context.environment;
  view.listsOnPage = settled;
  for (const { list, context } of marks) {
    if (settled.has(list)) continue;
    for (const outer of ancestry(list).filter((candidate) => !settled.has(candidate))) {
      settled.add(outer);
      view.positions[outer.index] = context.positions[outer.index]!;
      for (const { index } of outer.scopes) view.instances[index] = context.instances[index];
    }
  }
  return view;
}

/** The first row of each list that may start on a page, found before the page is laid out: its header needs them. */
export function marksAhead(queue: readonly FlowBand[], { index, rest }: Cursor, room: number): RowMark[] {
  const firsts = new Map<ListData, RowMark>();
  for (let at = index, y = 0; at < queue.length && y <= room && !(at > index && queue[at]!.start); at++) {
    const band = queue[at]!;
    const starts =
      rest && at === index ? [] : startsOf(band, typeof band.laid === 'function' ? undefined : band.laid, false);
    for (const mark of starts.flatMap((start) => start.marks ?? []))
      if (!firsts.has(mark.list)) firsts.set(mark.list, mark);
    y += band.rules.height;
  }
  return [...firsts.values()];
}
