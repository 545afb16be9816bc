import { fault } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { Plan } from '../fill/plan.ts';
import { LIMITS } from '../limits.ts';
import { LONGEST_PAGE } from '../model/fields.ts';
import type { Paper } from '../model/page.ts';
import type { Page } from '../page/primitives.ts';
import { assemble } from './assemble.ts';
import { compose, endsRun, type Composed, type Opening } from './compose.ts';
import type { Carried, Flow, FlowBand, FlowSection, Leaf, Numbering, PageStart } from './flow.ts';
import type { Cursor } from './pour.ts';

/** Pages' worth of bands that wait before a page is composed, so that rules which look ahead have what they need. */
const LOOK_AHEAD = 2.2;
/** What a band of no height counts for while the queue fills. */
const LEAST_WEIGHT = 0.1;

const weightOf = ({ laid, rules, lane }: FlowBand): number =>
  Math.max(LEAST_WEIGHT, typeof laid === 'function' ? rules.height : laid.height) / (lane?.columns.count ?? 1);

/** Queues bands and hands on each page as soon as it is certain. It holds about two pages, however long the report is. */
export class Paginator implements Flow {
  readonly #plan: Plan;
  readonly #onPage: (page: Page) => void;
  readonly #tracksRows: boolean;
  readonly #document: Leaf['document'] = { anchors: new Map(), isEnded: false };
  #section: FlowSection | undefined;
  #firstSection: FlowSection | undefined;
  #queue: FlowBand[] = [];
  #weight = 0;
  #threshold = 0;
  #from: Cursor = { index: 0 };
  #start: PageStart | undefined;
  #isFirst = true;
  #numbering: Numbering = { last: undefined };
  #number = 1;
  #sheets = 0;
  #carried: Carried = [];
  #view: Context | undefined;

  constructor(plan: Plan, onPage: (page: Page) => void) {
    this.#plan = plan;
    this.#onPage = onPage;
    this.#tracksRows = plan.lists.some((list) => list.isTracked);
  }

  startSection(section: FlowSection): void {
    this.#finishSection();
    this.#firstSection ??= section;
    this.#open(section);
  }

  add(band: FlowBand): void {
    this.#queue.push(band);
    this.#weight += weightOf(band);
    while (this.#weight > this.#threshold) {
      if (!this.#nextPage(false)) this.#threshold = this.#weight * 2;
    }
  }

  end(): void {
    this.#finishSection();
    // A report with nothing to print gives one page.
    if (!this.#sheets && this.#firstSection) {
      this.#open(this.#firstSection);
      this.#nextPage(true);
    }
    if (!this.#sheets) this.#emit(blankPage(this.#plan.firstPaper, 1, 'The report has nothing to print.'));
    this.#numbering.last = this.#number - 1;
    this.#document.isEnded = true;
  }

  #open(section: FlowSection): void {
    [this.#section, this.#start, this.#view, this.#isFirst] = [section, section.start, section.context, true];
    this.#resetThreshold();
  }

  #resetThreshold(): void {
    const { paper } = this.#section!;
    this.#threshold = (paper.isEndless ? LONGEST_PAGE : paper.height) * LOOK_AHEAD;
  }

  #finishSection(): void {
    while (this.#queue.length) this.#nextPage(true);
  }

  /** Returns false if more bands must come first. */
  #nextPage(isComplete: boolean): boolean {
    const section = this.#section!;
    const own = this.#from.rest ? undefined : this.#queue[0]?.start;
    const start = { oddPage: this.#start?.oddPage || own?.oddPage, number: own?.number ?? this.#start?.number };
    const needsBlank = Boolean(start.oddPage) && this.#sheets % 2 === 1;
    const restarts = start.number !== undefined;
    const opening: Opening = {
      section,
      queue: this.#queue,
      isComplete,
      from: this.#from,
      carried: this.#carried,
      view: this.#view!,
      tracksRows: this.#tracksRows,
      variesByPage: [
        ...section.furniture.pageHeader,
        ...section.furniture.pageFooter,
        ...section.furniture.background,
        ...section.furniture.overlay,
      ].some(({ rules }) => rules.dependsOnLast),
      leaf: {
        number: start.number ?? this.#number + Number(needsBlank),
        numbering: restarts ? { last: undefined } : this.#numbering,
        isFirst: this.#isFirst || restarts,
        document: this.#document,
      },
    };
    let composed = compose(opening);
    if (!composed) return false;
    const { next, entries } = composed.body;
    const isRunOver = endsRun(opening, composed.body);
    this.#queue = this.#queue.slice(next.index);
    this.#from = { index: 0, rest: next.rest };
    this.#weight = this.#queue.reduce((sum, band) => sum + weightOf(band), 0) - (next.rest?.from ?? 0);
    this.#resetThreshold();
    // Bands that all turned out hidden make no page.
    if (
      entries.length &&
      entries.every(({ band, laid, isEcho }) => !laid || (isEcho && band !== opening.queue[0])) &&
      !next.rest
    )
      return true;

    if (needsBlank)
      this.#emit(blankPage(section.paper, this.#number, 'It is blank, so that the next page is the front of a sheet.'));
    if (restarts) this.#numbering.last = this.#number - 1;
    this.#numbering = composed.leaf.numbering;
    for (;;) {
      const { leaf, closing }: Composed = composed;
      assemble(section, composed).forEach((page) => this.#emit(page));
      [this.#number, this.#carried, this.#view, this.#start, this.#isFirst] = [
        leaf.number + 1,
        closing.carried,
        closing.view,
        undefined,
        false,
      ];
      if (!isRunOver || leaf.isLast || !opening.variesByPage) return true;
      // The last page's furniture found no room beside the last band, so it gets a page of its own.
      composed = compose({
        ...opening,
        queue: [],
        isComplete: true,
        from: { index: 0 },
        carried: this.#carried,
        view: closing.view,
        leaf: { ...leaf, number: this.#number, isFirst: false },
      })!;
    }
  }

  #emit(page: Page): void {
    if (++this.#sheets > LIMITS.pages)
      throw fault(
        `A document may have ${LIMITS.pages} pages at most.`,
        'Narrow its parameters, or burst it by a group.',
      );
    if (this.#plan.readsAnchors) {
      for (const { name } of page.anchors)
        if (name && !this.#document.anchors.has(name)) this.#document.anchors.set(name, page.number);
    }
    this.#onPage(page);
  }
}

function blankPage({ width, height }: Paper, number: number, explanation: string): Page {
  return { number, width, height, layers: [], anchors: [], explanation };
}
