import { columnLetter } from '../../data/table.ts';
import { findNamed, sameName } from '../../names.ts';
import { childrenNamed, textIn, type XmlElement } from '../../xml/document.ts';
import type { Unchecked } from '../account.ts';
import { UsedParameters, attribute, connectionFor, identifier, withoutSemicolon } from '../pieces.ts';
import { idOf, type Source } from './names.ts';
import { REFERENCE } from './script.ts';

const SEPARATORS: Readonly<Record<string, string>> = { tab: 'tab', comma: ',', semicolon: ';', space: ' ', vbar: '|' };

/** What NCReport pasted into a query is bound here, so that it stays a value. */
function bound(sql: string, parameters: UsedParameters): string {
  const bind = (kind: string, name: string): string => `:${kind === 'P' ? parameters.declare(name) : name}`;
  return withoutSemicolon(sql).replace(
    /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"[^"]*"|\$([DP])\{([^}]*)\}/g,
    (whole, kind?: string, name?: string) => {
      if (kind) return bind(kind, name!);
      if (!/^['"]/.test(whole)) return whole;
      const pieces = whole
        .slice(1, -1)
        .split(REFERENCE)
        .flatMap((piece, at, all) => (at % 3 === 1 ? bind(piece, all[at + 1]!) : at % 3 || !piece ? [] : `'${piece}'`));
      return !/\$[DP]\{/.test(whole) ? whole : pieces.length > 1 ? `concat(${pieces.join(', ')})` : pieces[0]!;
    },
  );
}

function textDataset(text: string, isFile: boolean, delimiter: string, { surroundings }: Source): Unchecked {
  const separator = findNamed(SEPARATORS, delimiter) ?? delimiter;
  if (isFile) return { file: surroundings.path(text), format: 'csv', separator, headerRow: 0 };
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  return {
    rows: lines.map((line) =>
      Object.fromEntries(line.split(separator.replace('tab', '\t')).map((value, at) => [columnLetter(at), value])),
    ),
  };
}

/** Fills in the datasets of either dialect, and gives the connections. */
export function readSources(root: XmlElement, source: Source): Record<string, Unchecked> {
  const { account, datasets, parameters, surroundings } = source;
  const connections: Record<string, Unchecked> = {};
  if (sameName(attribute(root, 'dataSource') ?? '', 'text')) {
    datasets.data = textDataset(
      attribute(root, 'resourceTextFile') ?? '',
      true,
      attribute(root, 'textDataDelimiter') || 'tab',
      source,
    );
    if (attribute(root, 'textRowFilterRegExp'))
      account.lose(root, `All rows print. They were filtered by ${attribute(root, 'textRowFilterRegExp')}`);
  }
  for (const element of [
    ...childrenNamed(root, 'queries', 'query'),
    ...childrenNamed(root, 'datasources', 'datasource'),
  ]) {
    const [name, text, type = 'sql', from = 'static'] = [
      idOf(element) || 'data',
      textIn(element).trim(),
      attribute(element, 'type')?.toLowerCase(),
      attribute(element, 'source'),
    ];
    const sql = type === 'sql' && (from === 'static' ? text : from === 'file' && surroundings.text(text));
    const connection = identifier(attribute(element, 'connID') || 'database');
    let dataset: Unchecked = {};
    if (sql) {
      dataset = { connection, sql: bound(sql, parameters) };
      if (!connections[connection])
        account.lose(
          element,
          `A report keeps no address or password. Give the connection "${connection}" its database.`,
        );
      connections[connection] = connectionFor(attribute(element, 'driver'));
    } else if (type === 'txt' && from !== 'parameter')
      dataset = textDataset(text, from === 'file', attribute(element, 'columnDelimiter') || 'tab', source);
    else if (type === 'xml' && from === 'file') dataset = { file: surroundings.path(text), format: 'xml' };
    else
      account.lose(
        element,
        `The rows of "${name}" came from the program that ran the report. Give them a query or a file.`,
      );
    datasets[name] = account.from(element, dataset);
  }
  return connections;
}
