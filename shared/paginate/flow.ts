import type { Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { ColumnsPlan } from '../fill/plan.ts';
import type { ListData } from '../fill/scopes.ts';
import type { Band } from '../model/blocks.ts';
import type { Paper } from '../model/page.ts';
import type { SectionPart } from '../model/report.ts';
import type { Anchor, Box, Laid } from '../page/primitives.ts';
import type { Value } from '../values/value.ts';

/** A reason not to break at a point. When the reasons cannot all be met, the weakest gives way. */
export interface Hold {
  readonly strength: number;
  /** Completes "… and": "it keeps with the row before". */
  readonly reason: string;
}

export const STRENGTH = { group: 10, leastRows: 400, neighbour: 600, wholeBand: 800, header: 1000 } as const;

export function stronger(a: Hold | undefined, b: Hold | undefined): Hold | undefined {
  return !a || (b && b.strength > a.strength) ? b : a;
}

export interface BandRules extends Pick<
  Band,
  | 'height'
  | 'keepTogether'
  | 'keepWithNext'
  | 'keepWithPrevious'
  | 'breakBefore'
  | 'breakAfter'
  | 'atBottom'
  | 'fillPage'
  | 'leastLines'
> {
  /** What messages call it: its id, or "Customer footer". */
  readonly name: string;
  readonly place: Place;
  readonly source: string;
  /** Set for the heading and the rows of a matrix. A band's own follows from its place. */
  readonly role?: 'header' | 'detail';
  /** Other bands lie inside it: in a frame, or side by side. */
  readonly holdsBands?: boolean;
  /** In a page header or footer: it prints on the last page only, or on all others. */
  readonly dependsOnLast?: boolean;
  readonly optionalTexts?: readonly OptionalText[];
  /** The left and right edges of its elements, if some lie beyond the page. */
  readonly wideEdges?: readonly (readonly [number, number])[];
}

/** A text that prints only under a condition. Where a table is wanted, it keeps its column. */
export interface OptionalText extends Omit<Box, 'height'> {
  readonly source: string;
  readonly name: string | undefined;
}

export function plainRules(name: string, place: Place, source: string, height = 0): BandRules {
  return {
    name,
    place,
    source,
    height,
    keepTogether: true,
    keepWithNext: false,
    keepWithPrevious: false,
    breakBefore: false,
    breakAfter: false,
    atBottom: false,
    fillPage: false,
    leastLines: 1,
  };
}

export interface PageStart {
  readonly reason: string;
  readonly oddPage?: boolean;
  /** The band that asks for a break after itself, which does not count if that band is hidden. */
  readonly after?: FlowBand;
  /** Starts the count of pages again. */
  readonly number?: number;
}

/** A row that starts in a band. Page totals follow these, so they move when the band does. */
export interface RowMark {
  readonly list: ListData;
  readonly context: Context;
  /** What it adds to each of `list.placed`. */
  readonly inputs: readonly unknown[];
}

/** One run of a list whose rows flow down columns. */
export interface Lane {
  readonly columns: ColumnsPlan;
}

/** One run of a list, or one instance of a group. */
export interface Occurrence {
  readonly name: string;
  /** Undefined for a list. */
  readonly key: Value | undefined;
  readonly outer: Occurrence | undefined;
}

export interface RowLimit {
  readonly most: number;
}

/** A band on its way to the paginator, with all that bears on a break before it. */
export interface FlowBand {
  readonly rules: BandRules;
  /** The band, or a way to lay it out once its page is known. That gives nothing if it is hidden there. */
  readonly laid: Laid | ((spot: Spot) => Laid | undefined);
  hold: Hold | undefined;
  /** Weighs against splitting it. */
  holdInside: Hold | undefined;
  start: PageStart | undefined;
  /** Print again above it when it starts a page or a column. */
  headers: readonly FlowBand[];
  /** Print at the foot of the page when the break comes before it. */
  captions: readonly FlowBand[];
  lane: Lane | undefined;
  run: Occurrence | undefined;
  marks: readonly RowMark[] | undefined;
  anchors: readonly Anchor[] | undefined;
  /** Set on the first band of a row whose list limits the rows of a page. */
  limit: RowLimit | undefined;
  /** Its rows, if a page header or footer reads them. */
  context: Context | undefined;
}

const NONE: readonly FlowBand[] = [];

export function flowBand(rules: BandRules, laid: FlowBand['laid']): FlowBand {
  return {
    rules,
    laid,
    hold: undefined,
    holdInside: undefined,
    start: undefined,
    headers: NONE,
    captions: NONE,
    lane: undefined,
    run: undefined,
    marks: undefined,
    anchors: undefined,
    limit: undefined,
    context: undefined,
  };
}

export function layAt({ laid }: FlowBand, spot: Spot): Laid | undefined {
  return typeof laid === 'function' ? laid(spot) : laid;
}

export interface FlowSection {
  readonly place: Place;
  readonly paper: Paper;
  readonly start: PageStart;
  readonly context: Context;
  readonly furniture: Readonly<Record<Exclude<SectionPart, 'body'>, readonly FlowBand[]>>;
}

/** Takes the bands of a report in their order. */
export interface Flow {
  startSection(section: FlowSection): void;
  add(band: FlowBand): void;
  /** Hears of each anchor as it comes, before its page is known. */
  onAnchor?(anchor: Anchor): void;
  end(): void;
}

/** The pages that are counted together. */
export interface Numbering {
  last: number | undefined;
}

export interface Leaf {
  readonly number: number;
  readonly numbering: Numbering;
  /** In its section, or since the count started again. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** The page number of each anchor; complete when `isEnded`. */
  readonly document: { readonly anchors: Map<string, number>; isEnded: boolean };
  /** The placed totals at the end of the page. */
  closing: Carried | undefined;
}

/** For each placed total, its state and the scope instance or page to which that belongs. */
export type Carried = readonly ({ readonly owner: object | undefined; state: unknown } | undefined)[];

/** A place on a page, as formulas see it. */
export interface Spot {
  readonly leaf: Leaf;
  /** No row stands above it in its column. */
  readonly isTop: boolean;
  /** What elements have noted further up its column. Missing where a band only repeats. */
  readonly above?: Map<object, unknown>;
  /** The rows that a page header or footer reads. */
  readonly view: Context;
  /** The placed totals up to here. */
  carried: Carried;
}
