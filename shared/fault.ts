import { closest, distance } from 'fastest-levenshtein';

export type Path = readonly (string | number)[];

export interface Place {
  readonly file?: string;
  /** Where in the report's JSON. */
  readonly path?: Path;
  /** The id of the element or block, if it has one. */
  readonly id?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A stretch of a formula or a query. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What the user would have to allow for a run to go on. */
export type Permission = { readonly kind: 'read'; readonly folder: string } | { readonly kind: 'net' };

export interface Problem {
  readonly message: string;
  readonly cure?: string;
  readonly place?: Place;
  readonly span?: Span;
  /** The text that `span` points into. */
  readonly source?: string;
  /** The row at which it happened: "row 12 of invoices". */
  readonly row?: string;
  readonly needs?: Permission;
}

export type Warn = (problem: Problem) => void;

/** Something that the user can mend. Any other error is a defect of ours. */
export class Fault extends Error {
  readonly problems: readonly [Problem, ...Problem[]];

  constructor(first: Problem, ...more: Problem[]) {
    super([first, ...more].map(describeProblem).join('\n'));
    this.problems = [first, ...more];
  }
}

export function fault(message: string, cure?: string, more?: Omit<Problem, 'message' | 'cure'>): Fault {
  return new Fault({ message, cure, ...more });
}

export function throwIfAny(problems: readonly Problem[]): void {
  const [first, ...more] = problems;
  if (first) throw new Fault(first, ...more);
}

export function mapFault(error: unknown, change: (problem: Problem) => Problem): unknown {
  if (!(error instanceof Fault)) return error;
  const [first, ...more] = error.problems;
  return new Fault(change(first), ...more.map(change));
}

/** Adds what an outer step knows. What the inner step said stands, since it is more exact. */
export function locate(error: unknown, place: Place | undefined, source?: string): unknown {
  return mapFault(error, (problem) => ({
    ...problem,
    place: problem.place ?? place,
    source: problem.source ?? source,
  }));
}

export function within(place: Place, ...keys: Path): Place {
  return { ...place, path: [...(place.path ?? []), ...keys] };
}

export function problemsOf(error: unknown): readonly Problem[] {
  return error instanceof Fault ? error.problems : [{ message: messageOf(error) }];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function describePath(path: Path): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join('');
}

export function describeProblem({ message, cure, place, span, source, row }: Problem): string {
  const where = [
    place?.file && place.line ? `${place.file}, line ${place.line}` : place?.file,
    place?.column && `column ${place.column}`,
    place?.id && `"${place.id}"`,
    place?.path && describePath(place.path),
    row && `at ${row}`,
  ].filter(Boolean);
  const details = [
    ...(where.length ? [`in ${where.join(', ')}`] : []),
    ...(span && source ? underline(source, span) : []),
    ...(cure ? [cure] : []),
  ];
  return [message, ...details].join('\n  ');
}

function underline(source: string, { start, end }: Span): string[] {
  const from = Math.max(source.slice(0, start).lastIndexOf('\n') + 1, start - 50);
  const line = source.slice(from, from + 100).split(/\r?\n/)[0]!;
  const length = Math.max(1, Math.min(end, from + line.length) - start);
  return [`  ${line}`, `  ${' '.repeat(start - from)}${'^'.repeat(length)}`];
}

/** The cure for an unknown name: its likely spelling, or else what there is to choose from. */
export function suggest(name: string, known: readonly string[]): string | undefined {
  if (!known.length) return undefined;
  const lower = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(name.toLowerCase(), lower);
  const isNear = distance(name.toLowerCase(), nearest) <= Math.max(1, Math.ceil(name.length / 3));
  if (isNear) return `Did you mean "${known[lower.indexOf(nearest)]}"?`;
  const names = [...new Set(known)];
  return `Choose from: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : '.'}`;
}

export function assertNever(value: never): never {
  throw new Error(`Unhandled case: ${JSON.stringify(value)}`);
}
