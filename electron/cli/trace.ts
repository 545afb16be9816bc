import type { Filling } from '../../shared/fill/fill.ts';
import type { Batches } from '../../shared/fill/tape.ts';
import { valueText, type Row, type Value } from '../../shared/values/value.ts';
import type { Prepared } from '../run/document.ts';
import { tell } from './terminal.ts';

/** Prints each event of a run, and keeps count of where its time goes. */
export class Trace {
  readonly #began = performance.now();
  #reading = 0;
  #tracing = 0;

  readonly observer: NonNullable<Filling['observer']> = (event, scope, context, key) => {
    const began = performance.now();
    const { row, number } = context.positions[scope.list.index]!;
    const what =
      event === 'row'
        ? `row ${number} of ${scope.list.name}`
        : `${event} ${scope.name}${key === undefined ? '' : ` = ${valueText(key)}`}`;
    const values =
      event === 'row' ? (scope.list.columns ?? []).map((name, at) => `${name}=${valueText(row[at] ?? null)}`) : [];
    const totals =
      event === 'start'
        ? []
        : scope.totals.flatMap((total) =>
            total.label
              ? `${total.label}=${valueText((event === 'row' ? context.soFar(total) : context.whole(total)) as Value)}`
              : [],
          );
    tell(
      ['  '.repeat(Math.max(0, scope.depth - Number(event !== 'row'))) + what, ...values, ...new Set(totals)].join(
        '  ',
      ),
    );
    this.#tracing += performance.now() - began;
  };

  /** Runs the work on a document whose sources are timed. */
  async around<T>(prepared: Prepared, work: (prepared: Prepared) => Promise<T>): Promise<T> {
    const ready = performance.now();
    const open: Filling['open'] = (source, values) => this.#timed(source.open(values));
    const result = await work({ ...prepared, filling: { ...prepared.filling, open } });
    const times = {
      'opening and compiling': ready - this.#began,
      'reading rows': this.#reading,
      'laying out and writing': performance.now() - ready - this.#reading - this.#tracing,
      'this trace': this.#tracing,
    };
    for (const [step, time] of Object.entries(times)) tell(`${time.toFixed(0).padStart(7)} ms ${step}`);
    return result;
  }

  async *#timed(batches: Batches): AsyncGenerator<Row[]> {
    let asked = performance.now();
    for await (const rows of batches) {
      this.#reading += performance.now() - asked;
      yield rows;
      asked = performance.now();
    }
  }
}
