import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { LoadedReport } from '../../shared/compile/loaded.ts';
import { environmentFor } from '../../shared/compile/translations.ts';
import { Fault, fault, locate, mapFault, suggest, type Problem, type Warn } from '../../shared/fault.ts';
import { Shelf } from '../../shared/fill/shelf.ts';
import type { Environment } from '../../shared/formula/environment.ts';
import type { FormulaFunction } from '../../shared/formula/functions/declare.ts';
import { LIMITS } from '../../shared/limits.ts';
import { parseReport, withLine } from '../../shared/model/read.ts';
import type { Report } from '../../shared/model/report.ts';
import { allBlocks, allElements } from '../../shared/model/visit.ts';
import { indexOfName } from '../../shared/names.ts';
import { Moment, localNow } from '../../shared/values/moment.ts';
import { Connections, type Origin, type Overrides } from '../data/connections.ts';
import type { Passwords } from '../data/saved.ts';
import { Sources, type Reach } from '../data/sources.ts';
import { Access, realPath, type Allowance } from '../files/access.ts';
import { readText } from '../files/read.ts';
import { SpillFile } from '../files/spill.ts';
import { describeFonts } from '../fonts/font-file.ts';
import { FontLibrary } from '../fonts/library.ts';
import { addFunctions } from './functions.ts';
import { Recording, type Found } from './recording.ts';

export interface SessionOptions {
  /** Where the report is. Its folder is what it may read. */
  readonly file?: string;
  /** Stands in for the content of the file, as for edits that are not saved. */
  readonly report?: Report;
  /** The content of the file, if it has been read already. */
  readonly text?: string;
  readonly allow?: Allowance;
  /** Addresses by the name of a connection, in place of the report's own. */
  readonly connections?: Overrides;
  /** Where the report's paths start from, if it has no file. */
  readonly folder?: string;
  /** What a program adds. */
  readonly extensions?: Pick<Environment, 'functions' | 'elements'>;
  /** Those of saved connections, from the keychain. */
  readonly passwords?: Passwords;
  readonly data?: Reach['data'];
  /** Datasets that keep their rows for a time read them afresh. */
  readonly refreshes?: boolean;
  readonly locale?: string;
  readonly onWarning?: Warn;
  /** A folder in which the rows are recorded, or from which they are played back. */
  readonly recording?: string;
  /** Nothing is read that the recording does not hold. */
  readonly isSealed?: boolean;
  /** The time on the report's clock, as milliseconds without a zone. */
  readonly clock?: number;
  /** A source that cannot be reached is a warning, and its columns go unchecked. */
  readonly toleratesUnreachable?: boolean;
}

/** A report with its connections open. Warnings and faults leave it with their line numbers. */
export class Session {
  readonly shelf: Shelf;
  readonly access: Access;
  readonly connections: Connections;
  loaded!: LoadedReport;
  environment!: Environment;
  origin!: Origin;
  sources!: Sources;
  #recording: Recording | undefined;
  readonly #options: SessionOptions;
  readonly #spill = new SpillFile();
  readonly #texts = new Map<string, string>();
  readonly #linked = new Map<string, LoadedReport>();
  readonly #warned = new Set<string>();
  readonly #connectionNames: string[] = [];
  readonly #datasetNames: string[] = [];
  readonly #inputs = new Set<string>();
  #scratch: string | undefined;
  readonly #functions: FormulaFunction[];

  private constructor(options: SessionOptions) {
    this.#options = options;
    this.shelf = new Shelf(this.#spill);
    this.#functions = [...(options.extensions?.functions ?? [])];
    this.access = new Access(options.file ? path.dirname(options.file) : options.folder, options.allow ?? {});
    this.connections = new Connections(this.access, this.shelf, options.connections, options.passwords);
  }

  static async with<T>(options: SessionOptions, work: (session: Session) => Promise<T>): Promise<T> {
    const session = new Session(options);
    try {
      await session.#open();
      return await work(session);
    } catch (error) {
      throw mapFault(error, (problem) => session.#withLine(problem));
    } finally {
      session.#spill.close();
      if (session.#scratch) rmSync(session.#scratch, { recursive: true, force: true });
      session.#recording?.close();
      await session.connections.close();
    }
  }

  /** Each warning is given once for each place, however many rows cause it. */
  readonly warn: Warn = (problem) => {
    const key = problem.place?.path
      ? `${problem.place.file}${problem.place.path.join()}${problem.cure}`
      : problem.message;
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    this.#options.onWarning?.(this.#withLine(problem));
  };

  /** A document named after its report would otherwise replace the data that both are named after. */
  readonly checkTarget = (file: string): void => {
    const whole = path.resolve(file);
    if (this.#inputs.has(whole) || this.#inputs.has(realPath(whole)))
      throw fault(`The output would replace ${file}, which the report reads.`, 'Give it another name.');
  };

  #noteInputs({ report, file, folder }: Origin): void {
    const { data = {}, connections = {} } = this.#options;
    const given = [file, ...Object.values(data), ...Object.values(connections)].filter(
      (each) => typeof each === 'string',
    );
    const named = [...Object.values(report.datasets), ...Object.values(report.connections)].flatMap(
      (each) => each.file ?? [],
    );
    for (const each of given) this.#inputs.add(realPath(path.resolve(each)));
    for (const each of named) this.#inputs.add(path.resolve(folder, each)).add(path.resolve(realPath(folder), each));
  }

  async #open(): Promise<void> {
    const { file, locale, connections = {}, data = {}, recording, isSealed = false, clock } = this.#options;
    const now = clock === undefined ? localNow() : new Moment('datetime', clock);
    if (recording) this.#recording = new Recording(recording, now, isSealed);
    const report = this.#options.report ?? this.#read(file!, this.#options.text);
    this.origin = { report, file, folder: path.resolve(file ? path.dirname(file) : (this.#options.folder ?? '.')) };
    this.environment = environmentFor(report, locale ?? report.locale, {
      now: this.#recording?.now ?? now,
      elements: this.#options.extensions?.elements,
      functions: this.#functions,
      warn: this.warn,
      copy: { number: 1, count: 1 },
    });
    this.loaded = await this.#load(this.origin, file ? [realPath(path.resolve(file))] : []);

    for (const [kind, given, known] of [
      ['connection', connections, this.#connectionNames],
      ['dataset', data, this.#datasetNames],
    ] as const) {
      const unknown = Object.keys(given).find((name) => indexOfName(known, name) < 0);
      if (unknown) throw fault(`The report has no ${kind} "${unknown}".`, suggest(unknown, known) ?? 'It uses none.');
    }
  }

  #read(file: string, text = readText(file)): Report {
    this.#texts.set(file, text);
    return parseReport(text, file);
  }

  async #load(origin: Origin, trail: readonly string[]): Promise<LoadedReport> {
    const { report, file, folder } = origin;
    this.#connectionNames.push(
      ...Object.keys(report.connections),
      ...Object.values(report.datasets).flatMap(({ connection }) => connection ?? []),
    );
    this.#noteInputs(origin);
    this.#datasetNames.push(...Object.keys(report.datasets));
    const linked = new Map<string, LoadedReport | Fault>();
    for (const named of new Set([
      ...report.libraries,
      ...report.styleSheets,
      ...allBlocks(report).flatMap(({ node }) => (node.kind === 'include' ? node.file : [])),
    ])) {
      linked.set(
        named,
        await this.#link(folder, named, trail).catch((error: unknown) => {
          if (error instanceof Fault) return error;
          throw error;
        }),
      );
    }
    report.libraries.forEach((named, at) => {
      if (linked.get(named) instanceof Fault) throw locate(linked.get(named), { file, path: ['libraries', at] });
    });
    await addFunctions(this.#functions, origin);
    const opener = this.#sourcesOf(origin);
    if (origin === this.origin) this.sources = opener;
    const sources = await opener.all(this.#recording);
    const fonts = report.fonts.flatMap((named, at) => {
      try {
        return describeFonts(this.#find(folder, named).content);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        (locate(error, { file, path: ['fonts', at] }) as Fault).problems.forEach(this.warn);
        return [];
      }
    });
    // The decoders are heavy, so they are loaded only for a report that can show a picture.
    const hasAssets = allElements(report).some(({ node }) => node.kind === 'image' || node.kind === 'richText');
    const assets = hasAssets
      ? (await import('../assets/assets.ts')).assetsIn(
          (named) => this.#find(folder, named).content,
          this.access,
          this.#recording,
        )
      : undefined;
    return { report, file, sources, linked, assets, fonts: new FontLibrary(fonts) };
  }

  #find(folder: string, named: string): Found {
    if (this.#recording) return this.#recording.file(`${folder}\0${named}`, () => this.access.file(folder, named));
    const file = this.access.file(folder, named);
    return { file, content: file };
  }

  #sourcesOf(origin: Origin): Sources {
    const { data = {}, refreshes = false, toleratesUnreachable: isTolerant = false } = this.#options;
    const { connections, access, shelf, environment } = this;
    const scratchFile = (): string =>
      path.join((this.#scratch ??= mkdtempSync(path.join(tmpdir(), 'bandwright-'))), crypto.randomUUID());
    return new Sources(origin, { connections, access, shelf, environment, data, refreshes, isTolerant, scratchFile });
  }

  async #link(folder: string, named: string, trail: readonly string[]): Promise<LoadedReport> {
    const { file, content } = this.#find(folder, named);
    if (trail.includes(file)) {
      const circle = [...trail.slice(trail.indexOf(file)), file].map((each) => path.basename(each)).join(' → ');
      throw fault(`These reports include each other in a cycle: ${circle}.`, 'Remove one of the includes.');
    }
    if (trail.length > LIMITS.includeDepth)
      throw fault(
        `Reports may include each other ${LIMITS.includeDepth} levels deep at most.`,
        'Flatten some of them.',
      );
    if (!this.#linked.has(file))
      this.#linked.set(
        file,
        await this.#load({ report: this.#read(file, readText(content)), file, folder: path.dirname(file) }, [
          ...trail,
          file,
        ]),
      );
    return this.#linked.get(file)!;
  }

  #withLine(problem: Problem): Problem {
    const text = this.#texts.get(problem.place?.file ?? '');
    return text === undefined ? problem : withLine(problem, text);
  }
}
