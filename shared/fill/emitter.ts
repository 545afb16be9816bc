import type { Anchor } from '../page/primitives.ts';
import {
  STRENGTH,
  stronger,
  type Flow,
  type FlowBand,
  type FlowSection,
  type Hold,
  type Lane,
  type Occurrence,
  type PageStart,
  type RowLimit,
  type RowMark,
} from '../paginate/flow.ts';
import type { Context } from './context.ts';

const UNDER_HEADER: Hold = { strength: STRENGTH.header, reason: 'a header stays with the first row under it' };
const WITH_PREVIOUS: Hold = { strength: STRENGTH.neighbour, reason: 'it keeps with the row before' };
const WITH_NEXT: Hold = { strength: STRENGTH.neighbour, reason: 'the band before keeps with it' };

const joined = <T>(a: readonly T[] | undefined, b: readonly T[] | undefined): T[] | undefined =>
  a || b ? [...(a ?? []), ...(b ?? [])] : undefined;

/** What the open lists and groups mean for each band inside them. */
export interface Surroundings {
  readonly headers: readonly FlowBand[];
  readonly captions: readonly FlowBand[];
  readonly lane: Lane | undefined;
  readonly run: Occurrence | undefined;
  /** The innermost group that keeps together. */
  readonly keep: Hold | undefined;
  /** The depth of the next bookmark. */
  readonly level: number;
}

/** Turns the events of the walk into bands that each know what bears on a break before them. */
export class Emitter {
  around: Surroundings = { headers: [], captions: [], lane: undefined, run: undefined, keep: undefined, level: 0 };
  /** While set, bands go here instead of to the flow: they belong to a frame, a label or a page header. */
  captured: FlowBand[] | undefined;
  readonly #flow: Flow;
  /** Headers wait for their first row, since a page that it starts must start before them. */
  #waiting: FlowBand[] = [];
  #last: FlowBand | undefined;
  /** The last band waits too: rows that print nothing may yet join it. */
  #tail: FlowBand | undefined;
  /** The surroundings of the last band. A break after it cuts only what both bands stand in. */
  #shared = this.around;
  #hold: Hold | undefined;
  #start: PageStart | undefined;
  #limit: RowLimit | undefined;
  #marks: RowMark[] | undefined;
  #anchors: Anchor[] | undefined;
  #sinceLast: FlowBand[] | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  get last(): FlowBand | undefined {
    return this.#last;
  }

  startSection(section: FlowSection): void {
    this.#drain();
    [this.#last, this.#hold, this.#start] = [undefined, undefined, undefined];
    this.#flow.startSection(section);
  }

  end(): void {
    this.#drain();
    this.#flow.end();
  }

  startPage(start: PageStart): void {
    if (this.captured) return;
    const first = this.#waiting[0];
    const before = first ? first.start : this.#start;
    const merged = {
      reason: before?.reason ?? start.reason,
      oddPage: before?.oddPage || start.oddPage,
      number: start.number ?? before?.number,
    };
    if (first) first.start = merged;
    else this.#start = merged;
  }

  mark(mark: RowMark): void {
    const marks = (this.#marks ??= []);
    // Where rows add to no total, only the first and the last of a band matter.
    const replacesLast = !mark.inputs.length && marks.at(-1)?.list === mark.list && marks.at(-2)?.list === mark.list;
    marks[marks.length - Number(replacesLast)] = mark;
  }

  anchor(anchor: Anchor): void {
    (this.#anchors ??= []).push(anchor);
    this.#flow.onAnchor?.(anchor);
  }

  /** Gathers the bands of a step instead of sending them. What waited for the next band goes on waiting. */
  async capture(step: () => Promise<void> | undefined): Promise<FlowBand[]> {
    const [outer, marks, anchors] = [this.captured, this.#marks, this.#anchors];
    const bands: FlowBand[] = (this.captured = []);
    this.#marks = this.#anchors = undefined;
    await step();
    const last = bands.at(-1);
    if (last) [last.marks, this.#marks] = [joined(last.marks, this.#marks), undefined];
    [this.captured, this.#marks, this.#anchors] = [outer, joined(marks, this.#marks), joined(anchors, this.#anchors)];
    return bands;
  }

  /** Says that the next band starts a row. `firstBands` gets that band. */
  startRow(hold: Hold | undefined, limit: RowLimit | undefined, firstBands: FlowBand[] | undefined): void {
    if (this.captured) return;
    this.#hold = stronger(this.#hold, hold);
    this.#limit ??= limit;
    this.#sinceLast = firstBands;
  }

  add(band: FlowBand, isHeader: boolean, context: Context | undefined): void {
    band.marks = this.#marks;
    band.anchors = this.#anchors;
    this.#marks = this.#anchors = undefined;
    if (this.captured) return void this.captured.push(band);
    const { rules } = band;
    if (rules.breakBefore) this.startPage({ reason: `${rules.name} starts a page` });
    band.hold = stronger(
      stronger(band.hold, this.#hold),
      stronger(this.#shared.keep, rules.keepWithPrevious ? WITH_PREVIOUS : undefined),
    );
    band.holdInside = this.around.keep;
    band.headers = this.around.headers;
    band.captions = this.#shared.captions;
    band.lane = this.around.lane;
    band.run = this.around.run;
    band.context = context;
    band.start = this.#start;
    band.limit = this.#limit;
    this.#sinceLast?.push(band);
    this.#limit = this.#sinceLast = undefined;
    this.#start = rules.breakAfter ? { reason: `${rules.name} ends its page`, after: band } : undefined;
    this.#hold = isHeader ? UNDER_HEADER : rules.keepWithNext ? WITH_NEXT : undefined;
    this.#shared = this.around;
    this.#last = band;
    if (isHeader && !rules.breakAfter) return void this.#waiting.push(band);
    if (this.#waiting.length) this.#flush();
    this.#send(band);
  }

  /** Ends a list or a group. `outer` and `lastBefore` are `around` and `last` as they were when it began. */
  close(outer: Surroundings, lastBefore: FlowBand | undefined): void {
    this.around = outer;
    if (this.captured) return;
    this.#limit = this.#sinceLast = undefined;
    const last = this.#last;
    if (!last || last === lastBefore) return;
    this.#shared = outer;
    if (this.#hold === UNDER_HEADER) this.#hold = undefined;
    this.#settleMarks();
    this.#flush();
  }

  /** Rows that printed nothing belong with their own group, not with the next. */
  #settleMarks(): void {
    if (this.#last && this.#marks) [this.#last.marks, this.#marks] = [joined(this.#last.marks, this.#marks), undefined];
  }

  #flush(): void {
    for (const header of this.#waiting.splice(0)) this.#send(header);
  }

  #send(band: FlowBand | undefined): void {
    if (this.#tail) this.#flow.add(this.#tail);
    this.#tail = band;
  }

  #drain(): void {
    this.#settleMarks();
    this.#flush();
    this.#send(undefined);
  }
}
