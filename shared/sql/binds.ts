import { fault } from '../fault.ts';
import type { DriverName } from '../model/data.ts';
import type { Parameter } from '../model/parameter.ts';
import { isList, type Value } from '../values/value.ts';

export interface Bind {
  readonly name: string;
  readonly qualifier?: string;
  readonly start: number;
  readonly end: number;
}

const NAME = String.raw`(?:[\p{L}_][\p{L}\p{M}\p{N}_]*|\[[^\]]+\])`;
const SKIPPED = [
  `'[^']*'?`,
  `"[^"]*"?`,
  '`[^`]*`?',
  String.raw`\[[^\]]*\]?`,
  '--.*',
  String.raw`/\*[^]*?(?:\*/|$(?![^]))`,
  '::+',
  String.raw`(?<!\w)\$(?<tag>\w*)\$[^]*?\$\k<tag>\$`,
];
const PIECE = new RegExp(`${SKIPPED.join('|')}|:(${NAME})(?:\\.(${NAME}))?`, 'gu');

const bare = (name: string): string => (name.startsWith('[') ? name.slice(1, -1) : name);

/** The `:names` of a query. Strings, quoted names, comments and `::` are left alone. */
export function findBinds(sql: string): Bind[] {
  return [...sql.matchAll(PIECE)].flatMap(({ 0: whole, 2: first, 3: second, index: start }) =>
    first ? { name: bare(second ?? first), qualifier: second && bare(first), start, end: start + whole.length } : [],
  );
}

/** The query with its strings, quoted names, comments and binds blanked out. */
export function codeOfQuery(sql: string): string {
  return sql.replace(PIECE, (piece) => ' '.repeat(piece.length));
}

/** What a parameter is declared as. A column's value has none, and `tested` is one that is only asked whether it is null. */
export type BindType = Parameter['type'] | 'tested' | undefined;

export interface Dialect {
  /** The mark of the value with this number, from 1. */
  placeholder(number: number, type: BindType, value: Value): string;
  /** What stands in `in ( )` to match nothing. */
  readonly emptyList: string;
}

export interface Statement {
  readonly text: string;
  readonly values: readonly Value[];
  readonly types: readonly BindType[];
  /** Turns a place in `text` into the place in the query as it was written. */
  readonly written: (offset: number) => number;
}

/** Puts a mark for each bound value. No value ever becomes text of the query. */
export function bindValues(
  sql: string,
  binds: readonly Bind[],
  given: readonly Value[],
  dialect: Dialect,
  declared: readonly BindType[] = [],
): Statement {
  const values: Value[] = [];
  const types: BindType[] = [];
  const shifts = [{ from: 0, by: 0 }];
  let text = '';
  let from = 0;
  binds.forEach((bind, at) => {
    const value = given[at] ?? null;
    const type = /^\s+is\s+(not\s+)?null/i.test(sql.slice(bind.end, bind.end + 40)) ? 'tested' : declared[at];
    const mark = (one: Value): string => (types.push(type), dialect.placeholder(values.push(one), type, one));
    text += sql.slice(from, bind.start);
    from = bind.end;
    if (!isList(value)) text += mark(value);
    else if (/\bin\s*\(\s*$/i.test(text.slice(-100)))
      text += value.length ? value.map(mark).join(', ') : dialect.emptyList;
    else if (value.length < 2 || /^\s+is\b/i.test(sql.slice(from))) text += mark(value[0] ?? null);
    else
      throw fault(`:${bind.name} has several values, but stands where one is wanted.`, `Write in (:${bind.name}).`, {
        span: bind,
        source: sql,
      });
    shifts.push({ from: text.length, by: from - text.length });
  });
  return {
    text: text + sql.slice(from),
    values,
    types,
    written: (offset) => offset + shifts.findLast((shift) => shift.from <= offset)!.by,
  };
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A name as a person would write it in a query: quoted only if it must be. */
export function sqlName(name: string, driver: DriverName = 'sqlite'): string {
  const isKeyword =
    /^(order|group|select|from|where|table|index|values|check|default|references|to|in|on|by|as|is|case|when|end|limit|user|key|primary|join|union|all|and|or|not|null|set|desc|asc|having|transaction|then|else|between|like|unique|add|using|commit|delete|update|insert|into|create|drop|distinct|exists)$/i.test(
      name,
    );
  // These two fold a name that is not quoted into one letter case.
  const plain =
    driver === 'postgres' ? /^[a-z_][a-z\d_]*$/ : driver === 'oracle' ? /^[A-Z][A-Z\d_]*$/ : /^[A-Za-z_]\w*$/;
  if (plain.test(name) && !isKeyword) return name;
  return driver === 'mysql' ? `\`${name.replaceAll('`', '``')}\`` : quoteName(name);
}
