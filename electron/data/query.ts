import { fault, locate, mapFault, suggest, type Place } from '../../shared/fault.ts';
import type { RowSource } from '../../shared/fill/plan.ts';
import { memo } from '../../shared/memo.ts';
import type { Dataset } from '../../shared/model/data.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { findNamed, sameName } from '../../shared/names.ts';
import { bindValues, findBinds, type Bind } from '../../shared/sql/binds.ts';
import { valueText, type Value } from '../../shared/values/value.ts';
import type { Database } from './driver.ts';

/** Points at the word that a database's message names. */
function inQuery(error: unknown, sql: string, place: Place): unknown {
  return locate(
    mapFault(error, (problem) => {
      const word = /near "(.+?)"|no such \w+: "?([^\s"]+?)"?(?:\.$| -)/.exec(problem.message)?.slice(1).find(Boolean);
      const start = word ? sql.search(new RegExp(`(?<!\\w)${word.replace(/\W/g, '\\$&')}(?!\\w)`)) : -1;
      return start < 0 || problem.span ? problem : { ...problem, span: { start, end: start + word!.length } };
    }),
    place,
    sql,
  );
}

export async function querySource(
  database: Database,
  sql: string,
  place: Place,
  parameters: readonly Parameter[] = [],
): Promise<RowSource> {
  const binds = findBinds(sql);
  const types = binds.map(
    ({ name, qualifier }) => parameters.find((parameter) => !qualifier && sameName(parameter.name, name))?.type,
  );
  const columns = await database
    .describe(bindValues(sql, binds, [], database.dialect, types))
    .catch((error: unknown) => {
      throw inQuery(error, sql, place);
    });
  return {
    columns,
    binds,
    identity: database.identity + sql,
    async *open(values) {
      try {
        yield* database.rows(bindValues(sql, binds, values, database.dialect, types));
      } catch (error) {
        throw inQuery(error, sql, place);
      }
    },
  };
}

/** A parameter's value only chooses among pieces of SQL that the author wrote. It never becomes SQL itself. */
export async function withFragments(
  sql: string,
  fragments: Dataset['fragments'],
  place: Place,
  sourceOf: (sql: string) => Promise<RowSource>,
): Promise<RowSource> {
  const slots = findBinds(sql).flatMap((bind) => {
    const pieces = bind.qualifier ? undefined : findNamed(fragments, bind.name);
    return pieces ? { ...bind, pieces: new Map(Object.entries(pieces)) } : [];
  });
  if (!slots.length) return sourceOf(sql);
  const inner = slots.flatMap(({ pieces, start, end }) =>
    [...pieces.values()].flatMap(findBinds).map((bind) => ({ ...bind, start, end })),
  );
  const binds = [...findBinds(sql), ...inner];
  const variant = memo(sourceOf);
  const textFor = (choose: (slot: (typeof slots)[number]) => string): string =>
    slots.reduceRight((text, slot) => text.slice(0, slot.start) + choose(slot) + text.slice(slot.end), sql);
  const { columns, identity } = await variant(textFor(({ pieces }) => [...pieces.values()][0] ?? ''));
  return {
    columns,
    binds,
    identity: identity + JSON.stringify(fragments),
    async *open(values) {
      const valueOf = ({ name, qualifier }: Bind): Value =>
        values[binds.findIndex((bind) => bind.name === name && bind.qualifier === qualifier)]!;
      const source = await variant(
        textFor((slot) => {
          const chosen = valueText(valueOf(slot));
          if (slot.pieces.has(chosen)) return slot.pieces.get(chosen)!;
          throw fault(
            `There is no SQL fragment for "${chosen}" of :${slot.name}.`,
            suggest(chosen, [...slot.pieces.keys()]),
            { place },
          );
        }),
      );
      if (source.columns!.join() !== columns!.join())
        throw fault('Every SQL fragment must leave the query the same columns.', 'Name them alike with "as".', {
          place,
        });
      yield* source.open(source.binds.map(valueOf));
    },
  };
}
