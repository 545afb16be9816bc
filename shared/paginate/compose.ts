import { fault, type Fault } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import { LONGEST_PAGE } from '../model/fields.ts';
import { TOLERANCE, type Laid } from '../page/primitives.ts';
import { millimetres } from './explain.ts';
import {
  STRENGTH,
  layAt,
  type Carried,
  type FlowBand,
  type FlowSection,
  type Leaf,
  type RowMark,
  type Spot,
} from './flow.ts';
import { carry, marksAhead, marksOf, viewOf } from './ledger.ts';
import { pour, type Cursor, type Poured, type Space } from './pour.ts';

export interface Furnished {
  readonly band: FlowBand;
  readonly laid: Laid;
}

/** All that a page starts from. Composing reads it and changes none of it. */
export interface Opening {
  readonly section: FlowSection;
  readonly queue: readonly FlowBand[];
  readonly isComplete: boolean;
  readonly from: Cursor;
  readonly leaf: Omit<Leaf, 'isLast' | 'closing'>;
  readonly carried: Carried;
  /** The rows at the end of the page before. */
  readonly view: Context;
  readonly tracksRows: boolean;
  /** Whether the furniture of the first or the last page differs from the rest. */
  readonly variesByPage: boolean;
}

export interface Composed {
  readonly leaf: Leaf;
  readonly header: readonly Furnished[];
  readonly footer: readonly Furnished[];
  readonly body: Poured;
  readonly room: number;
  readonly opening: Spot;
  readonly closing: Spot;
}

export const heightOfAll = (bands: readonly Furnished[]): number =>
  bands.reduce((sum, { laid }) => sum + laid.height, 0);

export function furnish(bands: readonly FlowBand[], spot: Spot): Furnished[] {
  return bands.flatMap((band) => {
    const laid = layAt(band, spot);
    return laid ? { band, laid } : [];
  });
}

/** Whether the count of pages, or the section, ends with this page. */
export function endsRun({ queue, from }: Opening, { ending, next }: Poured): boolean {
  return (
    ending.kind === 'end' || (next.index > from.index && !next.rest && queue[next.index]?.start?.number !== undefined)
  );
}

/** Lays out one page. Undefined means that the queue ends too soon to tell where the page does. */
export function compose(opening: Opening): Composed | undefined {
  if (!opening.variesByPage) return composeAs(opening, false, Infinity);
  const asLast = tryComposing(opening, true, Infinity);
  if (asLast && endsRun(opening, asLast.body)) return asLast;
  // With nothing to place, only the last page's own furniture can be at fault.
  if (opening.from.index >= opening.queue.length) return composeAs(opening, true, Infinity);
  const plain = composeAs(opening, false, Infinity);
  if (!plain || !endsRun(opening, plain.body)) return plain;
  // All fits, but not beside the last page's furniture: that page then gets the last band for company.
  const lastShown = plain.body.entries.findLast(({ laid, isEcho }) => laid && !isEcho);
  const shortened = lastShown && tryComposing(opening, false, opening.queue.indexOf(lastShown.band));
  return shortened && shortened.body.cost < STRENGTH.header ? shortened : plain;
}

function tryComposing(opening: Opening, isLast: boolean, withheld: number): Composed | undefined {
  const result = attempt(opening, isLast, withheld);
  return typeof result === 'function' ? undefined : result;
}

function composeAs(opening: Opening, isLast: boolean, withheld: number): Composed | undefined {
  const result = attempt(opening, isLast, withheld);
  if (typeof result === 'function') throw result();
  return result;
}

function attempt(
  opening: Opening,
  isLast: boolean,
  withheld: number,
  knownMarks?: readonly RowMark[],
): Composed | undefined | (() => Fault) {
  const { section, queue, from, isComplete, carried, tracksRows } = opening;
  const { paper, furniture } = section;
  const inner = (paper.isEndless ? LONGEST_PAGE : paper.height) - paper.margin.top - paper.margin.bottom;
  const leaf: Leaf = { ...opening.leaf, isLast, closing: undefined };
  const expected = knownMarks ?? (tracksRows ? marksAhead(queue, from, inner) : []);
  const view = viewOf(expected, queue[from.index]?.context ?? opening.view);
  const spot = (isTop: boolean): Spot => ({ leaf, isTop, view, carried });
  const header = furnish(furniture.pageHeader, spot(true));
  let footer = furnish(furniture.pageFooter, spot(true));

  // A footer may grow with the page's last row. The room only shrinks from try to try, so this ends.
  for (;;) {
    const room = inner - heightOfAll(header) - heightOfAll(footer);
    const blocked = [...header, ...footer];
    if (room < -TOLERANCE || (room <= TOLERANCE && blocked.length && queue[from.index]?.rules.height))
      return () => noRoom(blocked, inner, section);
    const freshRoom = (): number => {
      if (!leaf.isFirst) return room;
      const later: Spot = { ...spot(true), leaf: { ...leaf, number: leaf.number + 1, isFirst: false } };
      return inner - heightOfAll(furnish([...furniture.pageHeader, ...furniture.pageFooter], later));
    };
    const space: Space = { queue, isComplete, room, freshRoom, spot, idleCost: Infinity, repeats: true, withheld };
    let body = pour(from, space);
    if (body.cost === Infinity && withheld === Infinity && !isLast) body = pour(from, { ...space, repeats: false });
    if (body.ending.kind === 'unknown') return undefined;
    const isStuck = body.cost === Infinity && (isLast || withheld < Infinity || freshRoom() <= room + TOLERANCE);
    if (isStuck) return () => cannotPlace(body, queue[from.index]!, room, blocked);

    // The header must not name a row that turns out to start on a later page.
    const marks = tracksRows ? marksOf(body.entries) : [];
    const arrived = expected.filter(({ list }) => marks.some((mark) => mark.list === list));
    if (arrived.length < expected.length) return attempt(opening, isLast, withheld, arrived);

    leaf.closing = carry(carried, body.entries, leaf);
    const base = body.entries.findLast(({ band, isEcho }) => band.context && !isEcho)?.band.context ?? view;
    const closing: Spot = {
      leaf,
      isTop: false,
      view: viewOf(marks.toReversed(), base),
      carried: leaf.closing,
    };
    const reserved = heightOfAll(footer);
    footer = furnish(furniture.pageFooter, closing);
    if (body.height + heightOfAll(footer) <= room + reserved + TOLERANCE) {
      return { leaf, header, footer, body, room: room + reserved - heightOfAll(footer), opening: spot(true), closing };
    }
  }
}

const tallestOf = (bands: readonly Furnished[]): Furnished =>
  bands.reduce((most, next) => (next.laid.height > most.laid.height ? next : most));

function noRoom(bands: readonly Furnished[], inner: number, section: FlowSection): Fault {
  if (!bands.length)
    return fault('The margins leave no room on the page.', 'Make them smaller.', { place: section.place });
  const { band, laid } = tallestOf(bands);
  const message = `${band.rules.name} is ${millimetres(laid.height)} mm tall and leaves no room on a page that has ${millimetres(inner)} mm between its margins.`;
  return fault(message, 'Make it lower, move it to the body, or use larger paper.', { place: band.rules.place });
}

function cannotPlace({ ending }: Poured, first: FlowBand, room: number, furniture: readonly Furnished[]): Fault {
  const { name, place } = (ending.kind === 'full' ? ending.band : first).rules;
  const beside = furniture.length ? ` beside ${tallestOf(furniture).band.rules.name}` : '';
  const message = `${name} holds something that cannot be split and is taller than the ${millimetres(room)} mm that a page has${beside}.`;
  return fault(message, 'Make it smaller, or give the page more room.', { place });
}
