import { mapFault } from '../fault.ts';
import { STRENGTH, stronger, type FlowBand, type Hold, type RowLimit } from '../paginate/flow.ts';
import { describeValue, keyOf } from '../values/value.ts';
import type { Context } from './context.ts';
import type { BandPlan, BlockPlan, LevelPlan, ListPlan, Supply } from './plan.ts';
import { Reader } from './reader.ts';
import { RowsAcross, blankLike, lineOf } from './rows-across.ts';
import { addInput, descendants, newInstance } from './scopes.ts';
import type { Walk } from './walk.ts';

/** How many keys of one group are remembered to notice rows that are out of order. */
const KEYS_REMEMBERED = 20_000;

const isCaption = (block: BlockPlan): block is BandPlan => block.kind === 'band' && block.printOn === 'notLast';

/** One run of one list: its groups, its rows and its totals. */
export class ListWalk {
  readonly #walk: Walk;
  readonly #list: ListPlan;
  readonly #context: Context;
  readonly #reader: Reader;
  readonly #limit: RowLimit | undefined;
  readonly #across: RowsAcross | undefined;

  constructor(walk: Walk, list: ListPlan) {
    const { context, emitter } = walk;
    const { columns, mostRowsPerPage } = list;
    const isAcross = columns && (columns.order === 'across' || emitter.captured || emitter.around.lane);
    this.#walk = walk;
    this.#list = list;
    this.#context = context;
    this.#reader = new Reader(list, context, walk.tapeOf(list), () => list.rows(context, walk.supply));
    this.#limit = mostRowsPerPage
      ? { most: isAcross ? Math.floor(mostRowsPerPage / columns.count) || 1 : mostRowsPerPage }
      : undefined;
    this.#across = isAcross
      ? new RowsAcross(columns, (line) => {
          emitter.startRow(undefined, this.#limit, undefined);
          walk.emit(line);
        })
      : undefined;
  }

  async run(): Promise<void> {
    const { data, levels, empty } = this.#list;
    const { environment } = this.#context;
    try {
      if (await this.#reader.start()) await this.#level(0, 1);
      else {
        for (const { scope } of levels) this.#context.instances[scope.index] = newInstance(scope);
        await this.#walk.blocks(empty);
      }
    } catch (error) {
      const { number } = this.#reader.position;
      if (!number || data.isReport) throw error;
      throw mapFault(error, (problem) =>
        problem.span && !problem.row ? { ...problem, row: `row ${number} of ${data.name}` } : problem,
      );
    }
    this.#context.environment = environment;
  }

  async #level(level: number, ordinal: number): Promise<void> {
    const { scope } = this.#list.levels[level]!;
    const walk = this.#walk;
    let known: unknown[] | undefined;
    const passes = walk.prints || scope.feedsTotals ? scope.passes : 0;
    for (let pass = 1; pass <= passes; pass++) {
      const rewinds = [
        this.#reader.mark(),
        ...[scope.list, ...descendants(scope.list)].map((list) => walk.markTape(list)),
      ];
      await walk.silently(() => this.#instance(level, ordinal, known), scope.depth, pass < passes);
      const { states } = this.#context.instances[scope.index]!;
      known = scope.totals.map(({ reducer, slot }) => reducer.result(states[slot]));
      for (const rewind of rewinds) rewind();
    }
    await this.#instance(level, ordinal, known);
  }

  async #instance(level: number, ordinal: number, known: readonly unknown[] | undefined): Promise<void> {
    const walk = this.#walk;
    const { emitter, prints } = walk;
    const { levels, environment } = this.#list;
    const plan = levels[level]!;
    const { around, last } = emitter;
    this.#context.instances[plan.scope.index] = newInstance(plan.scope, this.#reader.position.number, ordinal, known);
    if (environment) this.#context.environment = environment(this.#context);
    this.#setVariables((variable) => variable.level >= level, 'start');

    const key = level ? this.#reader.keyAt(level) : undefined;
    this.#observer?.('start', plan.scope, this.#context, key);
    await (prints && !this.#list.data.isReport ? this.#open(plan, level) : walk.blocks(plan.header));
    await (level + 1 < levels.length ? this.#groups(level) : this.#rows(level));
    if (prints && !level) emitter.around = { ...emitter.around, lane: around.lane };
    await walk.blocks(plan.footer.filter((block) => !isCaption(block)));
    this.#observer?.('end', plan.scope, this.#context, key);
    // An included report is no scope to break at: in a header, its bands stay with the row that follows.
    if (prints && !this.#list.data.isReport) emitter.close(around, last);
  }

  async #open(plan: LevelPlan, level: number): Promise<void> {
    const walk = this.#walk;
    const { emitter } = walk;
    const columns = level ? undefined : this.#list.columns;
    const lane = columns && !this.#across ? { columns } : emitter.around.lane;
    if (plan.start) emitter.startPage(walk.pageStart(plan.start, `each ${plan.label} starts a page`));
    const isMarked = walk.bookmark(plan.bookmark, plan.place);
    emitter.around = {
      ...emitter.around,
      level: emitter.around.level + Number(isMarked),
      run: { name: plan.scope.name, key: level ? this.#reader.keyAt(level) : undefined, outer: emitter.around.run },
      keep: plan.keepTogether
        ? { strength: STRENGTH.group + plan.scope.depth, reason: `each ${plan.label} keeps together` }
        : emitter.around.keep,
      lane: columns?.headerInEach ? lane : emitter.around.lane,
    };

    const repeated: FlowBand[] = [];
    const inEach = (band: FlowBand): FlowBand =>
      columns?.headerInEach && this.#across
        ? lineOf(
            columns.offsets.map(() => [band]),
            columns,
          )
        : band;
    for (const block of plan.header) {
      const printOn = block.kind === 'band' ? block.printOn : 'all';
      const repeats = printOn === 'notFirst' || (printOn === 'all' && (plan.repeatHeader || columns?.headerInEach));
      await walk.header(block, printOn !== 'notFirst', inEach, repeats ? repeated : undefined);
    }
    const captions = await walk.capture(plan.footer.filter(isCaption));
    for (const band of [...repeated, ...captions]) band.lane = emitter.around.lane;
    const { headers, captions: outerCaptions } = emitter.around;
    emitter.around = {
      ...emitter.around,
      lane,
      headers: [...headers, ...repeated],
      captions: [...captions, ...outerCaptions],
    };
    if (columns) this.#skipLabels(columns.start(this.#context) - 1);
  }

  #skipLabels(count: number): void {
    const bands = this.#list.detail.filter((block) => block.kind === 'band');
    for (let skipped = 0; skipped < count; skipped++) {
      const blanks = bands.map(({ rules }) => blankLike(rules));
      if (this.#across) this.#across.add(blanks);
      else for (const blank of blanks) this.#walk.emit(blank);
    }
  }

  async #groups(level: number): Promise<void> {
    const { checksOrder, scope, place } = this.#list.levels[level + 1]!;
    const seen = checksOrder && this.#walk.prints ? new Set<unknown>() : undefined;
    for (let ordinal = 1; ; ordinal++) {
      const key = this.#reader.keyAt(level + 1);
      if (seen?.has(keyOf(key))) {
        this.#context.environment.warn({
          message: `The group "${scope.name}" comes to ${describeValue(key)} a second time, so its totals are split.`,
          cure: 'Sort the rows by the value of the group, in the query or in the list.',
          place,
        });
      }
      if (seen && seen.size < KEYS_REMEMBERED) seen.add(keyOf(key));
      await this.#level(level + 1, ordinal);
      if (this.#reader.position.endingLevel <= level) return;
      await this.#reader.advance();
    }
  }

  async #rows(level: number): Promise<void> {
    const walk = this.#walk;
    const { emitter, prints } = walk;
    const { leastRowsAtFoot, leastRowsAtHead, environment } = this.#list;
    const across = prints ? this.#across : undefined;
    const atFoot: Hold = {
      strength: STRENGTH.leastRows,
      reason: `at least ${leastRowsAtFoot} rows stand at the foot of a page`,
    };
    const firstBands: FlowBand[] | undefined = leastRowsAtHead > 1 ? [] : undefined;
    for (let count = 1; ; count++) {
      if (environment) this.#context.environment = environment(this.#context);
      if (across) across.add(await emitter.capture(() => this.#row()));
      else {
        if (prints && !this.#list.data.isReport)
          emitter.startRow(count > 1 && count <= leastRowsAtFoot ? atFoot : undefined, this.#limit, firstBands);
        const busy = this.#row();
        if (busy) await busy;
        if (firstBands && firstBands.length > leastRowsAtHead) firstBands.shift();
      }
      if (this.#reader.position.endingLevel <= level) break;
      const loading = this.#reader.advance();
      if (loading) await loading;
    }
    across?.flush();
    const atHead: Hold = {
      strength: STRENGTH.leastRows,
      reason: `at least ${leastRowsAtHead} rows stand at the head of a page`,
    };
    for (const band of firstBands?.slice(1) ?? []) band.hold = stronger(band.hold, atHead);
  }

  /** Rows that are read ahead, or only for a chart or a look-up, are not told of. */
  get #observer(): Supply['observer'] {
    const { prints, supply } = this.#walk;
    return supply.observer && prints && !this.#list.data.isReport && !this.#list.data.isHidden
      ? supply.observer
      : undefined;
  }

  #row(): Promise<void> | undefined {
    this.#tally();
    this.#observer?.('row', this.#list.levels.at(-1)!.scope, this.#context);
    return this.#walk.blocks(this.#list.detail);
  }

  #tally(): void {
    const context = this.#context;
    const { data, variables } = this.#list;
    const { floor, prints, emitter } = this.#walk;
    if (variables.length) this.#setVariables(() => true, 'step');
    for (const total of data.totals) {
      const instance = context.instances[total.scope.index]!;
      // A scope that reads ahead must not add its rows to the scopes around it a second time.
      if (total.scope.depth >= floor && (!instance.known || total.isRunning || total.scope.depth === floor))
        addInput(instance, total, total.read(context));
    }
    if (prints && (data.isTracked || data.placed.length))
      emitter.mark({ list: data, context: context.freeze(), inputs: data.placed.map((total) => total.read(context)) });
  }

  #setVariables(isDue: (variable: ListPlan['variables'][number]) => boolean, formula: 'start' | 'step'): void {
    this.#list.variables.forEach((variable, at) => {
      if (!isDue(variable)) return;
      const { position } = this.#reader;
      const variables = [...position.variables];
      variables[at] = variable[formula](this.#context);
      this.#reader.position = { ...position, variables };
    });
  }
}
