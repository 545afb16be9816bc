import type { Compiled } from '../compile/report.ts';
import { standOn } from '../compile/rows.ts';
import { fault, suggest } from '../fault.ts';
import { rootContext, supplyFor, type Filling } from '../fill/fill.ts';
import type { ListPlan, RowSource } from '../fill/plan.ts';
import type { Kept } from '../fill/shelf.ts';
import { slices } from '../fill/slices.ts';
import { Tape } from '../fill/tape.ts';
import { Walk } from '../fill/walk.ts';
import { sameName } from '../names.ts';
import { describeValue, keyOf, type Row } from '../values/value.ts';

const KEYS_REMEMBERED = 100_000;

function* read(kept: readonly Kept[]): Generator<Row[]> {
  for (const batch of kept) yield batch.read();
}

export function findBurst({ plan }: Compiled, group: string): { list: ListPlan; level: number } {
  const lists = plan.root.detail
    .flatMap((block) => (block.kind === 'section' ? block.parts.body : []))
    .filter((block) => block.kind === 'list');
  for (const list of lists) {
    const level = list.levels.findIndex(({ scope }) => scope.level && sameName(scope.name, group));
    if (level > 0 && list.source) return { list, level };
  }
  const names = lists.flatMap(({ levels }) => levels.slice(1).map(({ scope }) => scope.name));
  throw fault(
    `There is no group "${group}" to burst by in the report's outermost lists.`,
    suggest(group, names) ?? 'Add a group to one of them.',
  );
}

/** Gives each source's rows again, without its query, for as long as it is asked with the same values. */
function repeating({ open = (source, values) => source.open(values), shelf }: Filling): NonNullable<Filling['open']> {
  const last = new Map<RowSource, { key: string; kept: Kept[] }>();
  return async function* (source, values) {
    const key = JSON.stringify(values.map(keyOf));
    if (last.get(source)?.key !== key) {
      const kept: Kept[] = [];
      for await (const rows of open(source, values)) kept.push(shelf.keep(rows));
      for (const batch of last.get(source)?.kept ?? []) batch.drop();
      last.set(source, { key, kept });
    }
    yield* read(last.get(source)!.kept);
  };
}

/**
 * Reads a list once, and gives a filling for each instance of one of its groups.
 * In it, the dataset has only that group's rows, wherever the report uses it.
 */
export async function* burst(compiled: Compiled, filling: Filling, group: string): AsyncGenerator<Filling> {
  const { plan } = compiled;
  const { list, level } = findBurst(compiled, group);
  const others = repeating(filling);
  const context = rootContext(plan, filling);
  // The list's filter and its query may read the first row of another dataset.
  const lookups = plan.root.detail.filter((block) => block.kind === 'list');
  const silent = { startSection() {}, add() {}, end() {} };
  await new Walk(
    plan,
    context,
    supplyFor({ ...filling, open: others }),
    plan.lists.map(() => new Tape(filling.shelf)),
    silent,
  ).blocks(lookups);

  const levels = list.levels.slice(1, level + 1);
  const keysOf = (row: Row): Row => levels.map(({ by }) => by!(standOn(context, list.data, row)));
  const seen = new Set<unknown>();
  let kept: Kept[] = [];
  for await (const { rows, endingLevel } of slices(list.rows(context.freeze(), supplyFor(filling)), keysOf)) {
    kept.push(filling.shelf.keep(rows));
    if (endingLevel > level) continue;
    const [own, keys] = [kept, keysOf(rows[0]!)];
    if (seen.has(keyOf(keys))) {
      const message = `The group "${group}" comes to ${describeValue(keys.at(-1)!)} a second time, so that gets two documents.`;
      filling.environment.warn({
        message,
        cure: 'Sort the rows by the value of the group.',
        place: levels.at(-1)!.place,
      });
    }
    if (seen.size < KEYS_REMEMBERED) seen.add(keyOf(keys));
    yield {
      ...filling,
      breathe: () => filling.breathe(0),
      open: (source, values) => (source === list.source ? read(own) : others(source, values)),
    };
    for (const batch of own) batch.drop();
    kept = [];
  }
}
