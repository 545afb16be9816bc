import { statSync } from 'node:fs';
import path from 'node:path';
import { bindNamed, joined, limited, linked } from '../../shared/data/combine.ts';
import { columnNames, type TableShape } from '../../shared/data/table.ts';
import { isWebAddress } from '../../shared/elements/image/assets.ts';
import { Fault, fault, locate, suggest, within, type Place } from '../../shared/fault.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { Shelf } from '../../shared/fill/shelf.ts';
import { inBatches } from '../../shared/fill/stages.ts';
import type { Environment } from '../../shared/formula/environment.ts';
import { LIMITS } from '../../shared/limits.ts';
import { readingSchema, type Dataset, type Reading } from '../../shared/model/data.ts';
import { findNamed, indexOfName, sameName } from '../../shared/names.ts';
import { findBinds, type Bind } from '../../shared/sql/binds.ts';
import type { Row } from '../../shared/values/value.ts';
import { Access } from '../files/access.ts';
import { download } from '../files/download.ts';
import { writeAtomically, type Output } from '../files/output.ts';
import { onFile } from '../files/system-fault.ts';
import { Recording } from '../run/recording.ts';
import { Connections, type Origin } from './connections.ts';
import { querySource, withFragments } from './query.ts';

/** What the datasets of one run are opened with. */
export interface Reach {
  readonly connections: Connections;
  readonly access: Access;
  readonly shelf: Shelf;
  readonly environment: Environment;
  /** What the user has given in place of datasets' own sources: a file, or from a program, rows. */
  readonly data: Readonly<Record<string, string | ((shelf: Shelf) => Promise<RowSource>)>>;
  readonly refreshes: boolean;
  /** What cannot be reached, or read in one way only, is a warning. */
  readonly isTolerant: boolean;
  /** A private file that goes when the run ends. */
  scratchFile(): string;
}

/** The fault lies with the machine, not with the report. */
class Unreachable extends Fault {}

async function reaching<T>(step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof Fault ? new Unreachable(...error.problems) : error;
  }
}

function typedSource(records: NonNullable<Dataset['rows']>): RowSource {
  const columns = [...new Set(records.flatMap(Object.keys))];
  const rows = records.map((record) =>
    columns.map((column) => (Object.hasOwn(record, column) ? record[column]! : null)),
  );
  return {
    columns: columns.length ? columns : undefined,
    binds: [],
    identity: JSON.stringify(records),
    open: () => inBatches(rows),
  };
}

/** A report can still be checked and designed around a source that cannot be reached. */
function unreachableSource(dataset: Dataset, cause: Fault): RowSource {
  return {
    columns: undefined,
    binds: findBinds(dataset.sql ?? ''),
    identity: '',
    open() {
      throw cause;
    },
  };
}

/** Opens the datasets of one report, each once. */
export class Sources {
  readonly #origin: Origin;
  readonly #reach: Reach;
  readonly #opened = new Map<string, RowSource | Fault>();
  readonly #shapes = new Map<string, TableShape>();

  constructor(origin: Origin, reach: Reach) {
    [this.#origin, this.#reach] = [origin, reach];
  }

  async all(recording?: Recording): Promise<Map<string, RowSource | Fault>> {
    const names = Object.entries(this.#origin.report.datasets).flatMap(([name, { bookmarks }]) =>
      bookmarks ? [] : name,
    );
    const sources = new Map<string, RowSource | Fault>();
    for (const name of names) {
      const open = (): Promise<RowSource | Fault> => this.#open(name, []);
      sources.set(name, await (recording?.source(`${this.#origin.file}\0${name}`, open) ?? open()));
    }
    return sources;
  }

  /** How a dataset's file was read. */
  shapeOf(name: string): TableShape | undefined {
    return this.#shapes.get(name);
  }

  async #open(name: string, trail: readonly string[]): Promise<RowSource | Fault> {
    const { report, file } = this.#origin;
    const place = { file, path: ['datasets', name] };
    if (!this.#opened.has(name)) {
      const opened = await this.#combined(name, report.datasets[name]!, place, [...trail, name]).catch(
        (error: unknown) => {
          if (!(error instanceof Fault)) throw error;
          const located = locate(error, place) as Fault;
          if (!(error instanceof Unreachable && this.#reach.isTolerant)) return located;
          located.problems.forEach(this.#reach.environment.warn);
          return unreachableSource(report.datasets[name]!, located);
        },
      );
      this.#opened.set(name, opened);
    }
    return this.#opened.get(name)!;
  }

  async #other(wanted: string, trail: readonly string[]): Promise<[string, RowSource]> {
    const names = Object.keys(this.#origin.report.datasets);
    const name = names[indexOfName(names, wanted)];
    if (name === undefined) throw fault(`There is no dataset "${wanted}".`, suggest(wanted, names));
    if (trail.includes(name))
      throw fault(`Datasets use each other in a circle: ${[...trail, name].join(' → ')}.`, 'Remove one of the joins.');
    const source = await this.#open(name, trail);
    if (source instanceof Fault) throw source;
    return [name, source];
  }

  async #combined(name: string, dataset: Dataset, place: Place, trail: readonly string[]): Promise<RowSource> {
    const { shelf, refreshes } = this.#reach;
    let source = await this.#plain(name, dataset, place, trail);
    if (dataset.limit) source = limited(source, dataset.limit);
    const isDownload = isWebAddress(findNamed(this.#reach.data, name) ?? dataset.file);
    if (dataset.cache && !isDownload) source = (await import('./cache.ts')).cached(source, dataset.cache, refreshes);
    for (const join of dataset.joins) source = joined(source, (await this.#other(join.dataset, trail))[1], join, shelf);
    return Object.keys(dataset.link).length ? linked(source, dataset.link, shelf) : source;
  }

  async #plain(name: string, dataset: Dataset, place: Place, trail: readonly string[]): Promise<RowSource> {
    const given = findNamed(this.#reach.data, name);
    if (typeof given === 'function') return given(this.#reach.shelf);
    if (given !== undefined) {
      // What says how the dataset's own file is written need not hold for another.
      const reading =
        path.extname(given) === path.extname(dataset.file ?? '')
          ? dataset
          : readingSchema.parse({ columns: dataset.columns });
      return this.#file(
        name,
        await this.#local(given, new Access(undefined, { net: true }), () => path.resolve(given), dataset.cache),
        reading,
        given,
      );
    }
    const [kind, second] = (['sql', 'file', 'nested', 'rows'] as const).filter((key) => dataset[key] !== undefined);
    if (second) throw fault(`The dataset "${name}" has both "${kind}" and "${second}".`, 'Keep one.');
    const { access } = this.#reach;
    const { file, nested, rows } = dataset;
    if (rows) return typedSource(rows);
    if (nested) return this.#nested(name, bindNamed(nested), trail);
    if (file)
      return this.#file(
        name,
        await reaching(() => this.#local(file, access, () => access.file(this.#origin.folder, file), dataset.cache)),
        dataset,
        file,
      );
    return this.#query(name, dataset, within(place, 'sql'));
  }

  async #local(named: string, access: Access, resolve: () => string, cache?: number): Promise<string> {
    const file = isWebAddress(named) ? this.#reach.scratchFile() : resolve();
    if (isWebAddress(named)) {
      const fetch = (output: Output): Promise<void> =>
        download(named, access, LIMITS.dataBytes, (bytes) => output.write(bytes));
      // What another report was allowed to fetch is not open to this one.
      if (cache && URL.canParse(named)) access.url(new URL(named));
      await writeAtomically(
        file,
        cache ? (await import('./cache.ts')).cachedBytes(named, cache, this.#reach.refreshes, fetch) : fetch,
      );
    }
    onFile('read', file, () => statSync(file));
    return file;
  }

  async #file(name: string, file: string, reading: Reading, named: string): Promise<RowSource> {
    const { openDataFile } = await import('./files/data-file.ts');
    const nested = this.#nestedIn(name);
    const { source, shape } = await openDataFile(file, reading, {
      ...this.#reach,
      nested,
      shownAs: named.replace(/\?.*/, ''),
    });
    this.#shapes.set(name, shape);
    return source;
  }

  /** The columns that other datasets take their rows from, at any depth. */
  #nestedIn(name: string, trail: readonly string[] = []): string[] {
    return Object.entries(this.#origin.report.datasets).flatMap(([child, { nested }]) => {
      const bind = nested && !trail.includes(child) && bindNamed(nested);
      return bind && sameName(bind.qualifier ?? '', name)
        ? [bind.name, ...this.#nestedIn(child, [...trail, child])]
        : [];
    });
  }

  async #nested(name: string, bind: Bind, trail: readonly string[]): Promise<RowSource> {
    const [parent, { identity, columns }] = await this.#other(bind.qualifier ?? bind.name, trail);
    if (!columns && !this.#shapes.has(parent))
      throw new Unreachable({ message: `The rows of "${name}" lie in "${parent}", which cannot be read.` });
    const arrays = this.#shapes.get(parent)?.columns.filter(({ nested }) => nested) ?? [];
    const shape = columns
      ? arrays.find((column) => sameName(column.name, bind.name))?.nested
      : this.#shapes.get(parent);
    if (!shape)
      throw fault(
        `"${parent}" has no nested array "${bind.name}".`,
        suggest(
          bind.name,
          arrays.map((column) => column.name),
        ) ?? 'Only JSON and XML files have them.',
      );
    this.#shapes.set(name, shape);
    return {
      columns: columnNames(shape),
      binds: [bind],
      identity: identity + name,
      open: ([rows]) => inBatches((rows ?? []) as Row[]),
    };
  }

  async #query(name: string, { connection, sql, fragments }: Dataset, place: Place): Promise<RowSource> {
    const { report } = this.#origin;
    if (!sql?.trim())
      throw new Unreachable({
        message: `The dataset "${name}" has no source.`,
        cure: `Give it a query or a file, or use --data ${name}=FILE.`,
      });
    const [only, ...others] = Object.keys(report.connections);
    const wanted = connection ?? (others.length ? undefined : only);
    if (wanted === undefined) throw fault(`The dataset "${name}" names no connection.`, 'Set "connection".');
    const database = await reaching(() => this.#reach.connections.named(wanted, this.#origin));
    return withFragments(sql, fragments, place, (text) => querySource(database, text, place, report.parameters));
  }
}
