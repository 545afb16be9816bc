import { Fault } from '../../shared/fault.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import type { ColumnProfile } from '../../shared/generate/profile.ts';
import { findNamed, indexOfName, sameName } from '../../shared/names.ts';
import { fillForm, type Answers } from '../../shared/parameters/form.ts';
import { byName } from '../../shared/parameters/values.ts';
import { keyOf, type Row, type Value } from '../../shared/values/value.ts';
import { SAMPLE_ROWS, profileSample, sampleOf } from '../data/sample.ts';
import type { Session } from '../run/session.ts';

interface Cached {
  readonly rows: Row[];
  profile?: ColumnProfile[];
}

const MOST_CACHED = 5000;
/** Outlives each request, so that an edit of the layout runs no query. */
const cache = new Map<string, Cached>();

/** Values to design with: the answers and defaults, and for a required parameter that has none, its first choice. */
export async function sampleParameters({ loaded, environment }: Session, answers: Answers): Promise<Row> {
  try {
    const { fields, values } = await fillForm(loaded, answers, environment);
    const guesses = fields.flatMap(({ name, required, answer, choices }) =>
      required && !answer.length && choices?.[0] ? [[name, [choices[0].value]]] : [],
    );
    return guesses.length
      ? (await fillForm(loaded, { ...answers, ...Object.fromEntries(guesses) }, environment)).values
      : values;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    error.problems.forEach(environment.warn);
    return loaded.report.parameters.map(() => null);
  }
}

/** The first rows of a report's sources. */
export class Sampler {
  isPartial = false;
  readonly #session: Session;
  readonly #parameters: Record<string, Value>;

  constructor(session: Session, parameters: Row, refreshes: boolean) {
    if (refreshes || cache.size > MOST_CACHED) cache.clear();
    this.#session = session;
    this.#parameters = byName(session.loaded.report, parameters);
  }

  async rows(source: RowSource, values: readonly Value[]): Promise<Cached> {
    if (!source.columns) return { rows: [] };
    const key = source.identity + JSON.stringify(values.map(keyOf));
    if (!cache.has(key)) cache.set(key, { rows: await sampleOf(source, values) });
    this.isPartial ||= cache.get(key)!.rows.length === SAMPLE_ROWS;
    return cache.get(key)!;
  }

  /** A dataset by itself. A column that its query binds comes from the first row of a dataset that has it. */
  async dataset(name: string, trail: readonly string[] = []): Promise<{ rows: Row[]; columns: ColumnProfile[] }> {
    const { loaded, environment } = this.#session;
    const source = loaded.sources.get(name);
    if (!source || source instanceof Fault || !source.columns) return { rows: [], columns: [] };
    const values: Value[] = [];
    for (const bind of source.binds) {
      const parameter = bind.qualifier === undefined ? findNamed(this.#parameters, bind.name) : undefined;
      const [parent, parentSource] =
        [...loaded.sources].find(
          ([other, candidate]) =>
            other !== name &&
            !trail.includes(other) &&
            sameName(other, bind.qualifier ?? other) &&
            !(candidate instanceof Fault) &&
            indexOfName(candidate.columns ?? [], bind.name) >= 0,
        ) ?? [];
      const [first] = parameter === undefined && parent ? (await this.dataset(parent, [...trail, name])).rows : [];
      values.push(parameter ?? first?.[indexOfName((parentSource as RowSource).columns!, bind.name)] ?? null);
    }
    const cached = await this.rows(source, values);
    return {
      rows: cached.rows,
      columns: (cached.profile ??= profileSample(source.columns, cached.rows, environment.formats)),
    };
  }
}
