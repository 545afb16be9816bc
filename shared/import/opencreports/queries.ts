import { fault } from '../../fault.ts';
import { findNamed } from '../../names.ts';
import { childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import { withoutDoubledQuotes, type Expression } from '../expression.ts';
import { attribute, connectionFor, withoutSemicolon } from '../pieces.ts';
import { splitName } from './grammar.ts';
import { Standpoint, isYes, wordIn } from './scope.ts';

const FILE_FORMATS = ['csv', 'json', 'xml'];

/** For each key of the follower, the column of the leader that must equal it. */
function keysOf(expression: Expression, follower: string): [string, string][] {
  const { value, args } = expression;
  if (['&&', 'and'].includes(value)) return args.flatMap((each) => keysOf(each, follower));
  const sides = args.filter(({ kind }) => kind === 'name').map((each) => splitName(each.value));
  const own = sides.findIndex(([domain]) => domain === follower);
  if (!['=', '=='].includes(value) || sides.length !== 2 || own < 0)
    throw fault('A follower can be matched only by columns that are equal.');
  return [[sides[own]![1], sides[1 - own]![1]]];
}

/** Fills in the definition's datasets, and gives its connections. */
export function readQueries(root: XmlElement, place: Standpoint): Record<string, Unchecked> {
  const { account, surroundings, datasets } = place.at.definition;
  const connections: Record<string, Unchecked> = {};
  const queries = childrenNamed(root, 'Queries', 'Query');
  for (const query of queries) {
    const [name = 'data', connection = ''] = [wordIn(query, 'name'), wordIn(query, 'datasource')];
    const source = childrenNamed(root, 'Datasources', 'Datasource').find((each) => wordIn(each, 'name') === connection);
    const type = wordIn(source, 'type')?.toLowerCase() ?? 'array';
    const written = attribute(query, 'value')?.trim() ?? textIn(query).trim();
    const value = /^'(?:[^']|'')*'$|^"[^"]*"$/.test(written) ? withoutDoubledQuotes(written) : written;
    const encoding = wordIn(source, 'encoding');
    let dataset: Unchecked = {};
    if (type === 'array' || /^m\.\w+$/.test(value))
      account.lose(
        query,
        `The rows of "${name}" came from the program that ran the report. Give them a query or a file.`,
      );
    else if (FILE_FORMATS.includes(type)) dataset = { file: surroundings.path(value), format: type, encoding };
    else if (/^(spreadsheet|pandas)$/.test(type))
      dataset = { file: surroundings.path(wordIn(source, 'filename') ?? ''), sheet: value };
    else {
      connections[connection] = connectionFor(type);
      account.lose(
        source!,
        `The address and the password of "${connection}" are not kept in a report. Save a connection of that name.`,
      );
      dataset = { connection, sql: withoutSemicolon(value) };
    }
    datasets[name] = account.from(query, { ...dataset, joins: [] });
  }
  for (const query of queries) {
    const [name = 'data', leader] = [wordIn(query, 'name'), findNamed(datasets, wordIn(query, 'follower_for') ?? '')];
    const on = attribute(query, 'follower_expr')
      ? place.read(query, ['follower_expr'], (expression) => keysOf(expression, name))
      : [];
    if (leader && on)
      (leader.joins as Unchecked[]).push({
        dataset: name,
        on: Object.fromEntries(on),
        every: on.length > 0 && !isYes(root, 'follower_match_single'),
      });
  }
  return connections;
}
