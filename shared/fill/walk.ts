import { assertNever, describePath, type Place } from '../fault.ts';
import type { SectionPart } from '../model/report.ts';
import { flowBand, type Flow, type FlowBand, type PageStart } from '../paginate/flow.ts';
import type { Context } from './context.ts';
import { Emitter } from './emitter.ts';
import { ListWalk } from './list-walk.ts';
import type {
  BandPlan,
  BlockPlan,
  ListPlan,
  Plan,
  Preparation,
  SectionPlan,
  StartPlan,
  Supply,
  TablePlan,
  TextFormula,
} from './plan.ts';
import type { ListData } from './scopes.ts';
import { Tape } from './tape.ts';

/** A step that waits only if it must: most bands need no query, and a promise for each would be slow. */
type Step = Promise<void> | undefined;

/** Walks the blocks of a plan and sends the bands that they give to a flow. */
export class Walk {
  readonly context: Context;
  readonly supply: Supply;
  readonly emitter: Emitter;
  /** False while rows are read only for their totals. */
  prints = true;
  /** While a scope reads ahead, its depth; otherwise -1. */
  floor = -1;
  readonly #plan: Plan;
  readonly #tapes: Tape[];
  readonly #tracksRows: boolean;
  readonly #bookmarkCounts = new Map<Place, number>();
  /** Set while the blocks of a header are walked. */
  #header: ((band: FlowBand) => void) | undefined;

  constructor(plan: Plan, context: Context, supply: Supply, tapes: Tape[], flow: Flow) {
    this.#plan = plan;
    this.context = context;
    this.supply = supply;
    this.#tapes = tapes;
    this.emitter = new Emitter(flow);
    this.#tracksRows = plan.lists.some((list) => list.isTracked);
  }

  tapeOf({ data }: ListPlan): Tape {
    return this.#tapes[data.index]!;
  }

  markTape(list: ListData): () => void {
    return this.#tapes[list.index]!.mark();
  }

  blocks(blocks: readonly BlockPlan[], from = 0): Step {
    for (let at = from; at < blocks.length; at++) {
      const step = this.#block(blocks[at]!);
      if (step) return step.then(() => this.blocks(blocks, at + 1));
    }
    return undefined;
  }

  emit(band: FlowBand): void {
    if (this.#header && !this.emitter.captured) this.#header(band);
    else this.emitter.add(band, false, this.#rows());
  }

  /** Walks one block of a header. Its bands stay with what follows; `repeated` collects them to print again. */
  async header(
    block: BlockPlan,
    printsNow: boolean,
    adapt: (band: FlowBand) => FlowBand,
    repeated: FlowBand[] | undefined,
  ): Promise<void> {
    const outer = this.#header;
    const isSimple = block.kind === 'band' || (block.kind === 'list' && block.data.isReport);
    if (this.emitter.captured && !printsNow) return;
    this.#header = (own) => {
      const band = isSimple ? adapt(own) : own;
      if (printsNow) this.emitter.add(band, isSimple, this.#rows());
      if (isSimple) repeated?.push(band);
    };
    await this.#block(block);
    this.#header = outer;
  }

  capture(blocks: readonly BlockPlan[]): Promise<FlowBand[]> {
    return this.emitter.capture(() => this.blocks(blocks));
  }

  /** Reads rows for their totals alone. A pass whose totals are not final yet keeps its warnings to itself. */
  async silently(walk: () => Step, floor = this.floor, isMuted = false): Promise<void> {
    const outer = [this.prints, this.floor, this.context.environment] as const;
    [this.prints, this.floor] = [false, floor];
    if (isMuted) this.context.environment = { ...this.context.environment, warn() {} };
    await walk();
    [this.prints, this.floor, this.context.environment] = outer;
  }

  pageStart({ oddPage, firstPageNumber }: StartPlan, reason: string): PageStart {
    return { reason, oddPage, number: firstPageNumber?.(this.context) };
  }

  /** Returns whether there is a bookmark. Its name is the same in both passes that a table of contents needs. */
  bookmark(text: TextFormula | undefined, place: Place): boolean {
    const title = text?.(this.context);
    if (!title) return false;
    const count = (this.#bookmarkCounts.get(place) ?? 0) + 1;
    this.#bookmarkCounts.set(place, count);
    const name = this.#plan.contents.length ? `${describePath(place.path!).replace(/\W+/g, '-')}${count}` : undefined;
    this.emitter.anchor({ name, title, level: this.emitter.around.level });
    return true;
  }

  #rows(): Context | undefined {
    return this.#tracksRows ? this.context.freeze() : undefined;
  }

  #block(block: BlockPlan): Step {
    if (this.prints && block.when && !block.when(this.context)) {
      return block.kind === 'band' && !block.preparations.length ? undefined : this.silently(() => this.#block(block));
    }
    switch (block.kind) {
      case 'band':
        return block.preparations.length
          ? this.#prepare(block.preparations).then(() => this.#band(block))
          : this.#band(block);
      case 'table':
        return this.#prepare(block.preparations).then(() => this.#table(block));
      case 'list':
        return this.prints || block.data.feedsOutward ? new ListWalk(this, block).run() : undefined;
      case 'section':
        return this.#section(block);
      default:
        return assertNever(block);
    }
  }

  async #prepare(preparations: readonly Preparation[]): Promise<void> {
    for (const { blocks, frame, load, when } of preparations) {
      const shows = this.prints && (when?.(this.context) ?? true);
      if (shows) await load?.(this.context);
      const bands = await this.emitter.capture(() =>
        shows ? this.blocks(blocks) : this.silently(() => this.blocks(blocks)),
      );
      if (frame !== undefined) this.context.framed[frame] = bands;
    }
  }

  #band(plan: BandPlan): undefined {
    if (!this.prints) return;
    const { rules } = plan;
    const laid = plan.readsPage ? layLater(plan, this.context.freeze(plan.running)) : plan.lay(this.context);
    if (!laid) return;
    if (plan.bookmark) this.bookmark(plan.bookmark, rules.place);
    if (plan.anchor) this.emitter.anchor({ name: plan.anchor(this.context), level: 0 });
    this.emit(flowBand(rules, laid));
  }

  async #table(plan: TablePlan): Promise<void> {
    if (!this.prints) return;
    const { emitter } = this;
    const rules = { ...plan.rules, role: 'detail' } as const;
    for (const { heading, rows } of plan.panels(this.context)) {
      const { around, last } = emitter;
      const header = flowBand({ ...plan.rules, role: 'header', height: heading.height }, heading);
      emitter.add(header, true, this.#rows());
      header.lane = around.lane;
      emitter.around = { ...around, headers: [...around.headers, header] };
      for (const { laid, hold } of rows) {
        emitter.add({ ...flowBand(rules, laid), hold }, false, this.#rows());
        await this.supply.breathe();
      }
      emitter.close(around, last);
    }
  }

  async #section({ place, paper, start, parts }: SectionPlan): Promise<void> {
    if (this.prints) {
      const part = (name: SectionPart): Promise<FlowBand[]> => this.capture(parts[name]);
      const furniture = {
        background: await part('background'),
        pageHeader: await part('pageHeader'),
        pageFooter: await part('pageFooter'),
        overlay: await part('overlay'),
      };
      this.emitter.startSection({
        place,
        paper,
        furniture,
        start: this.pageStart(start, 'a section starts'),
        context: this.context.freeze(),
      });
    }
    await this.blocks(parts.body);
  }
}

function layLater(plan: BandPlan, frozen: Context): FlowBand['laid'] {
  // A page header speaks the language of the rows on its page.
  return (spot) => plan.lay(frozen.at(spot, plan.isFurniture ? spot.view.environment : frozen.environment));
}
