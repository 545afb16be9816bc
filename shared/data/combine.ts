import { fault, suggest } from '../fault.ts';
import type { RowSource } from '../fill/plan.ts';
import { Shelf, type Kept } from '../fill/shelf.ts';
import { firstRows, mapBatches, sortRows } from '../fill/stages.ts';
import type { Batches } from '../fill/tape.ts';
import type { Dataset } from '../model/data.ts';
import { indexOfName } from '../names.ts';
import type { Bind } from '../sql/binds.ts';
import { keyOf, valueText, type Row, type Value } from '../values/value.ts';

/** Rows are shelved in lots this small, so that finding one key reads little else. */
const LOT = 50;

/** Keys match by their text, since one source may give 42 as a number and another as text. Null matches nothing. */
const keyText = (values: readonly Value[]): string | undefined =>
  values.includes(null) ? undefined : values.map(valueText).join('\0');

function columnsAt({ columns = [] }: RowSource, names: readonly string[]): number[] {
  return names.map((name) => {
    const at = indexOfName(columns, name);
    if (at < 0 && columns.length) throw fault(`There is no column "${name}" to match by.`, suggest(name, columns));
    return at;
  });
}

/** Reads a source once, and then finds the rows of any key at once. */
async function indexRows(
  batches: Batches,
  keys: readonly number[],
  shelf: Shelf,
): Promise<(key: string | undefined) => Generator<Row[]>> {
  const keyed = mapBatches(batches, (rows) =>
    rows.flatMap((row) => {
      const key = keyText(keys.map((at) => row[at] ?? null));
      return key === undefined ? [] : [[...row, key]];
    }),
  );
  const lots: Kept[] = [];
  const firstLots = new Map<string | undefined, number>();
  const byKey = (a: Row, b: Row): number => (a.at(-1)! < b.at(-1)! ? -1 : Number(a.at(-1) !== b.at(-1)));
  for await (const rows of sortRows(keyed, byKey, shelf)) {
    for (let at = 0; at < rows.length; at += LOT) {
      const lot = rows.slice(at, at + LOT);
      for (const row of lot) if (!firstLots.has(row.at(-1) as string)) firstLots.set(row.at(-1) as string, lots.length);
      lots.push(shelf.keep(lot));
    }
  }
  return function* (key) {
    for (let at = firstLots.get(key) ?? Infinity; at < lots.length; at++) {
      const lot = lots[at]!.read();
      yield lot.filter((row) => row.at(-1) === key).map((row) => row.slice(0, -1));
      if (lot.at(-1)!.at(-1) !== key) return;
    }
  };
}

function indexOf(
  source: RowSource,
  keys: readonly number[],
  shelf: Shelf,
): (values: readonly Value[]) => ReturnType<typeof indexRows> {
  let last: { given: string; index: ReturnType<typeof indexRows> } | undefined;
  return (values) => {
    const given = JSON.stringify(values.map(keyOf));
    if (last?.given !== given) last = { given, index: indexRows(source.open(values), keys, shelf) };
    return last.index;
  };
}

/** `invoices.id`, `id` or `:id`, as a query would bind it. */
export function bindNamed(written: string): Bind {
  const [first, ...rest] = written.replace(/^:/, '').split('.') as [string, ...string[]];
  return { ...(rest.length ? { qualifier: first, name: rest.join('.') } : { name: first }), start: 0, end: 0 };
}

export function linked(source: RowSource, link: Dataset['link'], shelf: Shelf): RowSource {
  const index = indexOf(source, columnsAt(source, Object.keys(link)), shelf);
  const own = source.binds.length;
  return {
    columns: source.columns,
    binds: [...source.binds, ...Object.values(link).map(bindNamed)],
    identity: source.identity + JSON.stringify(link),
    async *open(values) {
      yield* (await index(values.slice(0, own)))(keyText(values.slice(own)));
    },
  };
}

async function* oneByOne(batches: Batches): AsyncGenerator<Row> {
  for await (const rows of batches) yield* rows;
}

export function joined(
  source: RowSource,
  other: RowSource,
  { dataset, on, every }: Dataset['joins'][number],
  shelf: Shelf,
): RowSource {
  const keys = columnsAt(source, Object.values(on));
  const index = indexOf(other, columnsAt(other, Object.keys(on)), shelf);
  const none = (other.columns ?? []).map(() => null);
  return {
    columns: source.columns &&
      other.columns && [...source.columns, ...other.columns.map((name) => `${dataset}.${name}`)],
    binds: [...source.binds, ...other.binds],
    identity: source.identity + other.identity + JSON.stringify([on, every]),
    async *open(values) {
      const [own, theirs] = [values.slice(0, source.binds.length), values.slice(source.binds.length)];
      const find = keys.length ? await index(theirs) : undefined;
      const follower = oneByOne(find ? [] : other.open(theirs));
      try {
        for await (const rows of source.open(own)) {
          const longer: Row[] = [];
          for (const row of rows) {
            const matches = find?.(keyText(keys.map((at) => row[at] ?? null)));
            const [first, ...more] = !matches
              ? [(await follower.next()).value]
              : every
                ? [...matches].flat()
                : (matches.next().value ?? []).slice(0, 1);
            for (const match of [first, ...more] as (Row | undefined)[]) longer.push([...row, ...(match ?? none)]);
          }
          yield longer;
        }
      } finally {
        await follower.return(undefined);
      }
    },
  };
}

export function limited(source: RowSource, limit: number): RowSource {
  return { ...source, identity: source.identity + limit, open: (values) => firstRows(source.open(values), limit) };
}
