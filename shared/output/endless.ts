import { Context } from '../fill/context.ts';
import type { Plan } from '../fill/plan.ts';
import { hasLate } from '../page/primitives.ts';
import { furnish } from '../paginate/compose.ts';
import {
  layAt,
  type Carried,
  type Flow,
  type FlowBand,
  type FlowSection,
  type Leaf,
  type Spot,
} from '../paginate/flow.ts';
import { carry, viewOf } from '../paginate/ledger.ts';
import { stripOf, type StripWriter } from './strip.ts';

/** Lays each section out as one endless page: its header once, its bands, its footer once. */
export class EndlessPage implements Flow {
  readonly #writer: StripWriter;
  readonly #hasPageTotals: boolean;
  readonly #partsAtBreaks: boolean;
  #section: FlowSection | undefined;
  #leaf!: Leaf;
  #view!: Context;
  #carried: Carried = [];
  #isOpen = false;
  /** A page total that prints before its rows holds up all that follows, until the page ends. */
  readonly #waiting: Parameters<typeof stripOf>[] = [];

  /** With `keepsBreaks`, a page break that the report asks for starts a section, so that its page header can name other rows. */
  constructor(plan: Plan, writer: StripWriter, keepsBreaks = false) {
    this.#writer = writer;
    this.#partsAtBreaks = keepsBreaks && plan.lists.some(({ isTracked }) => isTracked);
    this.#hasPageTotals = plan.placed.length > 0;
  }

  startSection(section: FlowSection): void {
    this.#close();
    this.#section = section;
    this.#view = section.context;
    const document = { anchors: new Map(), isEnded: true };
    this.#leaf = { number: 1, numbering: { last: 1 }, isFirst: true, isLast: true, document, closing: undefined };
    this.#writer.startSection?.(section.paper);
  }

  add(band: FlowBand): void {
    if (this.#partsAtBreaks && band.start && this.#isOpen) this.startSection(this.#section!);
    const isTop = !this.#isOpen;
    if (band.context) this.#view = viewOf(band.marks ?? [], band.context);
    this.#open();
    const spot = this.#spot(isTop);
    const laid = layAt(band, spot);
    if (this.#hasPageTotals)
      this.#carried = carry(this.#carried, [{ band, laid, spot, x: 0, y: 0, isEcho: false }], this.#leaf);
    // Such a band only rules the room that is left, and an endless page has none.
    if (laid && !band.rules.fillPage) this.#put(band, laid);
  }

  end(): void {
    this.#close();
    this.#writer.end();
  }

  #spot(isTop: boolean): Spot {
    return { leaf: this.#leaf, isTop, view: this.#view, carried: this.#carried };
  }

  #furnish(part: 'pageHeader' | 'pageFooter'): void {
    for (const { band, laid } of furnish(this.#section!.furniture[part], this.#spot(part === 'pageHeader')))
      this.#put(band, laid, part);
  }

  #open(): void {
    if (this.#isOpen) return;
    this.#isOpen = true;
    this.#furnish('pageHeader');
  }

  #close(): void {
    if (!this.#section) return;
    this.#open();
    this.#leaf.closing = this.#carried;
    this.#furnish('pageFooter');
    for (const held of this.#waiting.splice(0)) this.#writer.add(stripOf(...held));
    this.#isOpen = false;
  }

  #put(...printed: Parameters<typeof stripOf>): void {
    if (this.#waiting.length || (this.#hasPageTotals && hasLate(printed[1].primitives))) this.#waiting.push(printed);
    else this.#writer.add(stripOf(...printed));
  }
}
