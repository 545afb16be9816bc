import { TOLERANCE, type Laid } from '../page/primitives.ts';
import { pourColumns } from './columns.ts';
import { STRENGTH, stronger, type FlowBand, type Hold, type Lane, type RowLimit, type Spot } from './flow.ts';
import { laidOf, restOf, split, withoutHeadroom, type Rest, type Split } from './split.ts';

/** A point in the flow. Laying out changes nothing but this, so any try can be rolled back by forgetting it. */
export interface Cursor {
  readonly index: number;
  readonly rest?: Rest;
}

export interface Entry {
  readonly band: FlowBand;
  /** Undefined if the band is hidden on this page. */
  readonly laid: Laid | undefined;
  readonly spot: Spot | undefined;
  readonly x: number;
  readonly y: number;
  /** A repeat, a caption or the rest of a split band: the band does not start here. */
  readonly isEcho: boolean;
  readonly isRest?: boolean;
}

export type Ending =
  | { readonly kind: 'end' | 'laneEnd' | 'unknown' }
  | { readonly kind: 'forced'; readonly reason: string }
  | {
      readonly kind: 'full';
      readonly band: FlowBand;
      readonly needs: number;
      readonly left: number;
      readonly isSplit: boolean;
      readonly kept?: Hold;
      readonly broken?: Hold;
    };

export interface Poured {
  readonly entries: readonly Entry[];
  readonly height: number;
  readonly next: Cursor;
  readonly ending: Ending;
  /** The strength of the strongest hold that had to give way. */
  readonly cost: number;
}

export interface Space {
  readonly queue: readonly FlowBand[];
  /** Whether the section has no bands beyond the queue. */
  readonly isComplete: boolean;
  readonly room: number;
  /** The room that a following page would have. */
  readonly freshRoom: () => number;
  readonly spot: (isTop: boolean) => Spot;
  /** What it costs to place nothing. Infinite at the top of a page, where a fresh page would give no more room. */
  readonly idleCost: number;
  /** Repeated headers and captions give way when they leave no room at all. */
  readonly repeats: boolean;
  /** Bands from this index on must wait for the next page. */
  readonly withheld: number;
  /** The column that is being filled, if any. */
  readonly lane?: Lane;
  /** What earlier columns of the page hold. */
  readonly before?: readonly Entry[];
}

interface Checkpoint {
  readonly count: number;
  readonly y: number;
  readonly next: Cursor;
  readonly hold: Hold | undefined;
  readonly cost: number;
}

const WHOLE: Hold = { strength: STRENGTH.wholeBand, reason: 'it keeps together' };

/** Fills one page or one column, and chooses where it ends. This is the only place where a break is decided. */
export function pour(from: Cursor, space: Space): Poured {
  return new Pouring(from, space).run();
}

class Pouring {
  readonly #from: Cursor;
  readonly #space: Space;
  readonly #entries: Entry[] = [];
  readonly #notes = new Map<object, unknown>();
  #y = 0;
  #cost = 0;
  #last: FlowBand | undefined;
  #hasRow = false;
  /** The cheapest point to roll back to; of equals, the latest. */
  #best: Checkpoint | undefined;
  /** The hold that rules out the first point after `#best`. */
  #kept: Hold | undefined;

  constructor(from: Cursor, space: Space) {
    this.#from = from;
    this.#space = space;
    if (space.idleCost < Infinity) this.#best = { count: 0, y: 0, next: from, hold: undefined, cost: space.idleCost };
  }

  run(): Poured {
    const { queue, lane, isComplete } = this.#space;
    const first = queue[this.#from.index];
    if (first) this.#echo(first.headers.filter((header) => header.lane === lane));
    let carried: Hold | undefined;
    for (let cursor = this.#from; ;) {
      const band = queue[cursor.index];
      if (!band) return this.#end(cursor, { kind: isComplete ? 'end' : 'unknown' });
      if (lane && band.lane !== lane) return this.#end(cursor, { kind: 'laneEnd' });
      if (band.start && this.#last && !this.#isHidden(band.start.after)) return this.#force(cursor, band.start.reason);

      if (band.lane !== lane) {
        if (this.#last) this.#checkpoint(cursor, stronger(carried, band.hold));
        const region = this.#columns(cursor, band.lane!);
        if (!('index' in region)) return region;
        [cursor, carried] = [region, undefined];
        continue;
      }
      const spot =
        typeof band.laid === 'function' ? { ...this.#space.spot(!this.#hasRow), above: this.#notes } : undefined;
      const laid = cursor.rest ? undefined : typeof band.laid === 'function' ? band.laid(spot!) : band.laid;
      if (laid || cursor.rest) {
        if (this.#last?.rules.atBottom && !band.rules.atBottom)
          return this.#force(cursor, `${this.#last.rules.name} sits at the foot of the page`);
        if (this.#last) this.#checkpoint(cursor, stronger(carried, band.hold));
        const stop = this.#place(cursor, band, laid, spot);
        if (stop) return stop;
        carried = undefined;
      } else {
        this.#entries.push({ band, laid, spot, x: 0, y: this.#y, isEcho: false });
        carried = stronger(carried, band.hold);
      }
      cursor = { index: cursor.index + 1 };
    }
  }

  #place(cursor: Cursor, band: FlowBand, laid: Laid | undefined, spot: Spot | undefined): Poured | undefined {
    const { room, withheld, queue } = this.#space;
    const needs = cursor.rest ? cursor.rest.to - cursor.rest.from : band.rules.fillPage ? 0 : laid!.height;
    const left = room - this.#y;
    const overflow = { kind: 'full', band, needs, left, isSplit: false } as const;
    if (cursor.index >= withheld)
      return this.#rollBack({
        kind: 'forced',
        reason: 'the last page needs its own header or footer, and cannot be empty',
      });
    if (band.limit && !cursor.rest && this.#rowsOf(band.limit) >= band.limit.most)
      return this.#rollBack({ kind: 'forced', reason: `a page holds ${band.limit.most} rows at most` });

    const add = (part: Laid): void => {
      this.#entries.push({
        band,
        laid: part,
        spot,
        x: 0,
        y: this.#y,
        isEcho: cursor.rest !== undefined,
        isRest: cursor.rest !== undefined,
      });
      this.#y += band.rules.fillPage ? 0 : part.height;
      this.#last = band;
      this.#hasRow ||= queue[cursor.index + 1]?.hold?.strength !== STRENGTH.header;
    };
    if (needs <= left + TOLERANCE) return void add(laid ?? laidOf(cursor.rest!));

    const parts = this.#split(band, cursor.rest ?? restOf(laid!), left - this.#heightOf(band.captions));
    if (!parts) return this.#rollBack(overflow);
    add(parts.head);
    if (!parts.rest) return undefined;
    this.#echo(this.#captionsOf(band));
    return this.#end({ index: cursor.index, rest: parts.rest }, { ...overflow, isSplit: true });
  }

  /** Splits the band if that costs no more than any earlier point to break at. */
  #split(band: FlowBand, rest: Rest, room: number): Split | undefined {
    const height = rest.to - rest.from;
    const fresh = this.#space.freshRoom() - this.#heightOf(band.headers);
    const isTall = height > fresh + TOLERANCE;
    const { keepTogether, leastLines } = band.rules;
    const cost = stronger(band.holdInside, keepTogether && !isTall && !rest.from ? WHOLE : undefined)?.strength ?? 0;
    if (this.#best && this.#best.cost < cost) return undefined;
    let parts = split(rest, { room, leastLines, tallerThan: isTall ? fresh : undefined });
    if (!parts && !this.#best) {
      const forced = { room, leastLines: 1, tallerThan: room };
      parts = split(rest, forced) ?? split(withoutHeadroom(rest, room), forced);
    }
    if (parts) this.#cost = Math.max(this.#cost, cost);
    return parts;
  }

  /** Returns the point after the columns if they end on this page. */
  #columns(cursor: Cursor, lane: Lane): Poured | Cursor {
    const top = this.#y;
    const idleCost = this.#best?.cost ?? Infinity;
    const captions = this.#heightOf(this.#captionsOf(this.#space.queue[cursor.index]!));
    const region = pourColumns(cursor, { ...this.#space, room: this.#space.room - top - captions, idleCost, lane });
    if (region.ending.kind === 'unknown') return region;
    if (!region.entries.length) return this.#rollBack(region.ending);
    for (const entry of region.entries) this.#entries.push({ ...entry, y: entry.y + top });
    this.#y += region.height;
    this.#last = region.entries.at(-1)!.band;
    this.#cost = Math.max(this.#cost, region.cost);
    if (region.ending.kind === 'laneEnd' || region.ending.kind === 'end') {
      // What follows the columns may take no part of them along: that would unbalance them.
      this.#best = undefined;
      return region.next;
    }
    this.#echo(this.#captionsOf(this.#space.queue[cursor.index]!));
    return this.#end(region.next, region.ending);
  }

  #checkpoint(next: Cursor, hold: Hold | undefined): void {
    const { queue, room } = this.#space;
    const cost = hold?.strength ?? 0;
    if (this.#y + this.#heightOf(this.#captionsOf(queue[next.index]!)) > room + TOLERANCE) return;
    if (this.#best && cost > this.#best.cost) this.#kept = stronger(this.#kept, hold);
    else [this.#best, this.#kept] = [{ count: this.#entries.length, y: this.#y, next, hold, cost }, undefined];
  }

  #rollBack(ending: Ending): Poured {
    const { count = 0, y = 0, next = this.#from, hold, cost = Infinity } = this.#best ?? {};
    this.#entries.length = count;
    this.#y = y;
    this.#cost = Math.max(this.#cost, cost);
    if (count) this.#echo(this.#captionsOf(this.#space.queue[next.index]!));
    return this.#end(
      next,
      ending.kind === 'full' ? { ...ending, kept: ending.kept ?? this.#kept, broken: hold } : ending,
    );
  }

  /** A break that the report asks for comes earlier only if its captions need the room. */
  #force(next: Cursor, reason: string): Poured {
    const captions = this.#captionsOf(this.#space.queue[next.index]!);
    const fits = this.#y + this.#heightOf(captions) <= this.#space.room + TOLERANCE;
    if (!fits && this.#best)
      return this.#rollBack({ kind: 'forced', reason: `${captions[0]!.rules.name} needs its room` });
    if (fits) this.#echo(captions);
    return this.#end(next, { kind: 'forced', reason });
  }

  #end(next: Cursor, ending: Ending): Poured {
    return { entries: this.#entries, height: this.#y, next, ending, cost: this.#cost };
  }

  #echo(bands: readonly FlowBand[]): void {
    if (!this.#space.repeats) return;
    for (const band of bands) {
      const spot = typeof band.laid === 'function' ? this.#space.spot(true) : undefined;
      const laid = typeof band.laid === 'function' ? band.laid(spot!) : band.laid;
      this.#entries.push({ band, laid, spot, x: 0, y: this.#y, isEcho: true });
      this.#y += laid?.height ?? 0;
    }
  }

  #isHidden(band: FlowBand | undefined): boolean {
    const last = this.#entries.at(-1);
    return band !== undefined && last?.band === band && !last.laid;
  }

  #captionsOf({ captions }: FlowBand): readonly FlowBand[] {
    return captions.length ? captions.filter((caption) => caption.lane === this.#space.lane) : captions;
  }

  #heightOf(bands: readonly FlowBand[]): number {
    if (!bands.length || !this.#space.repeats) return 0;
    return bands.reduce(
      (sum, { laid }) => sum + ((typeof laid === 'function' ? laid(this.#space.spot(true)) : laid)?.height ?? 0),
      0,
    );
  }

  #rowsOf(limit: RowLimit): number {
    return [...(this.#space.before ?? []), ...this.#entries].filter(
      ({ band, isEcho }) => band.limit === limit && !isEcho,
    ).length;
  }
}
