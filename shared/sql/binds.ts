import { fault } from '../fault.ts';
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
];
const PIECE = new RegExp(`${SKIPPED.join('|')}|:(${NAME})(?:\\.(${NAME}))?`, 'gu');

const bare = (name: string): string => (name.startsWith('[') ? name.slice(1, -1) : name);

/** The `:names` of a query. Strings, quoted names, comments and `::` are left alone. */
export function findBinds(sql: string): Bind[] {
  return [...sql.matchAll(PIECE)].flatMap(({ 0: whole, 1: first, 2: second, index: start }) =>
    first ? { name: bare(second ?? first), qualifier: second && bare(first), start, end: start + whole.length } : [],
  );
}

export interface Dialect {
  /** The mark of the value with this number, from 1. */
  placeholder(number: number): string;
  /** What stands in `in ( )` to match nothing. */
  readonly emptyList: string;
}

export interface Statement {
  readonly text: string;
  readonly values: readonly Value[];
}

/** Puts a mark for each bound value. No value ever becomes text of the query. */
export function bindValues(sql: string, binds: readonly Bind[], given: readonly Value[], dialect: Dialect): Statement {
  const values: Value[] = [];
  const mark = (value: Value): string => dialect.placeholder(values.push(value));
  let text = '';
  let from = 0;
  binds.forEach((bind, at) => {
    const value = given[at] ?? null;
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
  });
  return { text: text + sql.slice(from), values };
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A name as a person would write it in a query: quoted only if it must be. */
export function sqlName(name: string): string {
  const isKeyword =
    /^(order|group|select|from|where|table|index|values|check|default|references|to|in|on|by|as|is|case|when|end|limit|user|key|primary|join|union|all|and|or|not|null|set|desc|asc|having|transaction|then|else|between|like|unique|add|using|commit|delete|update|insert|into|create|drop|distinct|exists)$/i.test(
      name,
    );
  return /^[A-Za-z_]\w*$/.test(name) && !isKeyword ? name : quoteName(name);
}
