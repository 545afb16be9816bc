import type { Style } from '../elements/style.ts';
import type { Shaped } from '../text/face.ts';
import type { Pen, TypeChoice } from '../text/typesetting.ts';
import type { Value } from '../values/value.ts';

/** One point in millimetres, the unit of all geometry here. */
export const POINT = 25.4 / 72;

/** A pixel of CSS and of pictures. */
export const PIXEL = 25.4 / 96;

/** Sums of lengths carry rounding errors, so what overshoots by less than this still fits. */
export const TOLERANCE = 0.001;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

interface Drawn extends Box {
  /** The path in the report of the element or band that drew it. */
  readonly source: string;
}

/** Text in one font on one line. Its box is that of the line. */
export interface TextRun extends Drawn {
  readonly kind: 'text';
  /** From the top of the box. */
  readonly baseline: number;
  readonly text: string;
  readonly pen: Pen;
  /** Set where the face's own table cannot place the glyphs. */
  readonly shaped: Shaped | undefined;
}

export type Command =
  | readonly ['M' | 'L', number, number]
  | readonly ['C', number, number, number, number, number, number]
  | readonly ['Z'];

export interface Stroke {
  readonly color: string;
  readonly width: number;
  readonly dash?: readonly number[];
  readonly isRound?: boolean;
}

export interface PathShape extends Drawn {
  readonly kind: 'path';
  /** Measured from the corner of the box. */
  readonly commands: readonly Command[];
  readonly fill?: string;
  readonly isEvenOdd?: boolean;
  readonly stroke?: Stroke;
  /** A page break may cut through it, as through a background or an upright rule. */
  readonly isDivisible?: boolean;
}

export interface Picture {
  /** Equal for equal bytes, so that a writer stores each picture once. */
  readonly key: string;
  readonly type: 'png' | 'jpeg';
  readonly bytes: Uint8Array;
}

export interface Image extends Drawn {
  readonly kind: 'image';
  readonly picture: Picture;
}

export interface Link extends Drawn {
  readonly kind: 'link';
  /** An address, or `#` and the name of an anchor. */
  readonly target: string;
}

export type Transform = readonly [number, number, number, number, number, number];

/** Primitives that a page break does not part. They, and `clip`, are measured from the corner of the box. */
export interface Cluster extends Drawn {
  readonly kind: 'cluster';
  readonly children: readonly Primitive[];
  /** Says what it shows, to a screen reader. */
  readonly description?: string;
  /** Equal for equal children, so that a writer stores them once. */
  readonly key?: string;
  readonly clip?: readonly Command[];
  readonly transform?: Transform;
  readonly opacity?: number;
  readonly isDivisible?: boolean;
}

/** Text whose value is known only later, such as the count of pages. It draws from the corner of the box. */
export interface Late extends Drawn {
  readonly kind: 'late';
  readonly isKnown: () => boolean;
  readonly draw: () => readonly Primitive[];
}

/** An element as a whole, for outputs that have no pages. No page holds one. */
export interface Cell extends Drawn {
  readonly kind: 'cell';
  /** Its id, or else its formula. */
  readonly name: string | undefined;
  readonly text: string;
  /** Set if the text is one value and nothing else. */
  readonly value?: Value;
  readonly style: Style;
  /** The text in stretches, where they differ. */
  readonly stretches?: readonly Stretch[];
  /** Of a picture, a barcode or a chart, from the corner of the box. */
  readonly drawing?: readonly Primitive[];
}

export interface Stretch {
  readonly text: string;
  readonly choice?: TypeChoice;
  readonly link?: string;
  /** A word processor counts the pages itself. */
  readonly field?: 'page' | 'pages';
}

export type Primitive = TextRun | PathShape | Image | Link | Cluster | Late | Cell;

/** A band that has been measured and drawn, from its own top left corner. */
export interface Laid {
  /** What its template gives, in that form. */
  readonly text?: string;
  readonly height: number;
  readonly primitives: readonly Primitive[];
}

export interface Anchor {
  readonly name?: string;
  /** Makes it a bookmark. */
  readonly title?: string;
  readonly level: number;
}

export interface Layer extends Laid {
  /** It is of the page's header, footer or background, which a screen reader passes over. */
  readonly isFurniture?: boolean;
  readonly source: string;
  readonly x: number;
  readonly y: number;
}

export interface Page {
  /** As `page()` prints it. */
  readonly number: number;
  readonly width: number;
  readonly height: number;
  /** From back to front. */
  readonly layers: readonly Layer[];
  readonly anchors: readonly (Anchor & { readonly y: number })[];
  /** Why the page ends where it does. */
  readonly explanation: string;
}

export function moved<T extends Box>(primitive: T, dx: number, dy: number): T {
  return { ...primitive, x: primitive.x + dx, y: primitive.y + dy };
}

/** Whether any of them, at any depth, is late text that passes the test. */
export function hasLate(primitives: readonly Primitive[], test: (late: Late) => boolean = () => true): boolean {
  return primitives.some((primitive) =>
    primitive.kind === 'late' ? test(primitive) : primitive.kind === 'cluster' && hasLate(primitive.children, test),
  );
}
