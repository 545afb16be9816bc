import { sameKey, type Row, type Value } from '../values/value.ts';
import { NO_ROW, type Context, type Position } from './context.ts';
import type { ListPlan } from './plan.ts';
import type { Batches, Tape } from './tape.ts';

/** Steps through one run of a list, always knowing which groups end with the current row. */
export class Reader {
  readonly #list: ListPlan;
  readonly #context: Context;
  readonly #fetch: () => Promise<Row[] | undefined>;
  #batch: Row[] | undefined = [];
  #at = 0;
  #next: Row | undefined;
  #nextKeys: readonly Value[] = [];
  #keys: readonly Value[] = [];

  constructor(list: ListPlan, context: Context, tape: Tape, open: () => Batches) {
    this.#list = list;
    this.#context = context;
    this.#fetch = () => tape.next(open);
  }

  get position(): Position {
    return this.#context.positions[this.#list.data.index]!;
  }

  set position(position: Position) {
    this.#context.positions[this.#list.data.index] = position;
  }

  /** The current row's value of a group's `by`. */
  keyAt(level: number): Value {
    return this.#keys[level - 1]!;
  }

  /** Moves to the first row, and says whether there is one. */
  async start(): Promise<boolean> {
    this.position = NO_ROW;
    await this.#refill();
    this.#peek(1);
    this.position = NO_ROW;
    if (!this.#next) return false;
    await this.advance();
    return true;
  }

  /** Returns a promise only at the end of a batch, so that most rows cost no turn of the event loop. */
  advance(): Promise<void> | undefined {
    if (this.#batch && this.#at === this.#batch.length) return this.#refill().then(() => this.#step());
    return void this.#step();
  }

  /** Returns the way back to this row. The tape needs its own mark. */
  mark(): () => void {
    const saved = [this.#batch, this.#at, this.#next, this.#nextKeys, this.#keys, this.position] as const;
    return () => void ([this.#batch, this.#at, this.#next, this.#nextKeys, this.#keys, this.position] = saved);
  }

  async #refill(): Promise<void> {
    this.#batch = await this.#fetch();
    this.#at = 0;
  }

  #step(): void {
    const { number, variables } = this.position;
    const previous = number ? this.#remembered() : undefined;
    const row = this.#next!;
    const keys = (this.#keys = this.#nextKeys);
    this.#peek(number + 2);
    let endingLevel = 0;
    if (this.#next)
      for (
        endingLevel = 1;
        endingLevel <= keys.length && sameKey(keys[endingLevel - 1]!, this.#nextKeys[endingLevel - 1]!);
      )
        endingLevel++;
    this.position = {
      row,
      previous,
      next: this.#next,
      number: number + 1,
      endingLevel,
      variables,
    };
  }

  #remembered(): Context | undefined {
    const { looksBack } = this.#list.data;
    if (!looksBack) return undefined;
    const frozen = this.#context.freeze(looksBack);
    // Each row would otherwise keep all those before it alive.
    frozen.positions = frozen.positions.map((position) =>
      position.previous ? { ...position, previous: undefined } : position,
    );
    frozen.framed = [];
    return frozen;
  }

  #peek(number: number): void {
    const { levels } = this.#list;
    const row = (this.#next = this.#batch?.[this.#at++]);
    if (!row || levels.length === 1) return;
    this.position = { row, previous: undefined, next: undefined, number, endingLevel: 0, variables: NO_ROW.variables };
    const keys: Value[] = [];
    for (let level = 1; level < levels.length; level++) keys.push(levels[level]!.by!(this.#context));
    this.#nextKeys = keys;
  }
}
