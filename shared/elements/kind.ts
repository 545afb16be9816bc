import type { Site } from '../compile/site.ts';
import type { Place } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Element, ElementKind } from '../model/elements.ts';
import type { Primitive } from '../page/primitives.ts';
import type { Style } from './style.ts';

/** What an element holds for one row, measured but not yet placed. Lengths leave out the padding. */
export interface Content {
  /** The height that it needs. The element grows to it. */
  readonly height: number;
  /** The width that it needs, if it has a natural one. */
  readonly width?: number;
  /** It has nothing to show, so the element may collapse. */
  readonly isEmpty?: boolean;
  /** It may be lower than the element's own height. */
  readonly shrinks?: boolean;
  draw(x: number, y: number, width: number, height: number, out: Primitive[]): void;
}

export type Measure = (context: Context, width: number, height: number, style: Style) => Content;

export interface ElementSite {
  readonly site: Site;
  readonly place: Place;
  readonly source: string;
}

/** An element kind's part in the engine. Position, style, box, padding, turning and links are done for it. */
export interface Painter<Kind extends Element = Element> {
  compile(element: Kind, at: ElementSite): Measure;
  /** It takes the box and the padding of the default style. */
  readonly isText?: boolean;
  /** It is a picture of some kind, so outputs without pages take it as one. */
  readonly isGraphic?: boolean;
  /** It draws fill and border itself, and has no padding. */
  readonly isShape?: boolean;
}

export type Painters = { readonly [Kind in ElementKind]?: Painter<Extract<Element, { kind: Kind }>> };

export const NOTHING: Content = { height: 0, width: 0, isEmpty: true, draw() {} };
