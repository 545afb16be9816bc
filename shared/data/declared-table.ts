// Layouts that list their columns apart from their rows: those of OpenCReports, RLIB and NCReport.
import { fault, suggest } from '../fault.ts';
import { findNamed, indexOfName, sameName } from '../names.ts';
import { valueText } from '../values/value.ts';
import type { RawColumn, RawRecord, RawTable } from './table.ts';
import { nodesAt, type Outline, type TreeNode, type TreeSource } from './tree.ts';

const TYPES: Readonly<Record<string, RawColumn['type']>> = {
  string: 'text',
  number: 'number',
  numeric: 'number',
  datetime: 'datetime',
  date: 'date',
  boolean: 'boolean',
};

/** OpenCReports has no truths of its own, so a column of numbers may hold these. */
const TRUTHS = { yes: '1', true: '1', no: '0', false: '0' };

const at = (outline: Outline | undefined, ...names: string[]): Outline | undefined =>
  names.reduce((found, name) => found?.children.get(name), outline);
const textOf = (node: TreeNode | undefined): string => valueText(node?.value ?? null).trim();
const attribute = ({ children }: TreeNode, name: string): string =>
  textOf(children?.find((child) => child.isAttribute && child.name === name));
const named = ({ children = [] }: TreeNode, name: string): TreeNode[] =>
  children.filter((child) => !child.isAttribute && child.name === name);

async function allAt(source: TreeSource, outline: Outline | undefined): Promise<TreeNode[]> {
  const all: TreeNode[] = [];
  if (outline) for await (const nodes of nodesAt(source, outline)) all.push(...nodes);
  return all;
}

export async function* recordsOf(
  batches: AsyncIterable<TreeNode[]> | Iterable<TreeNode[]>,
  cellsOf: (row: TreeNode) => RawRecord['cells'],
): AsyncGenerator<RawRecord[]> {
  for await (const nodes of batches) yield nodes.map((node) => ({ line: node.line, cells: cellsOf(node) }));
}

/** `path` is the id of a data source, or `parameters`. */
async function ncReportTable(source: TreeSource, top: Outline, path: string | undefined): Promise<RawTable> {
  const column = (name: string, node: TreeNode): RawColumn => ({
    name,
    type: findNamed(TYPES, attribute(node, 'type')),
  });
  const valuesIn = (row: TreeNode): RawRecord['cells'] => named(row, 'd').map(({ value }) => value);
  if (path === 'parameters') {
    const rows = await allAt(source, at(top, 'parameters'));
    return {
      reading: { path },
      columns: rows.flatMap((row) => named(row, 'd')).map((node) => column(attribute(node, 'id'), node)),
      records: () => recordsOf([rows], valuesIn),
    };
  }
  const sources = await allAt(source, at(top, 'datasources', 'datasource'));
  const ids = sources.map((node) => attribute(node, 'id'));
  const chosen = sources[path === undefined ? 0 : indexOfName(ids, path)];
  if (!chosen)
    throw fault(`There is no data source "${path ?? ''}" in this file.`, suggest(path ?? '', [...ids, 'parameters']));
  return {
    reading: { path: attribute(chosen, 'id') },
    columns: named(chosen, 'columns')
      .flatMap((list) => named(list, 'column'))
      .map((node) => column(textOf(node), node)),
    records: () => recordsOf([named(chosen, 'row')], valuesIn),
  };
}

export async function declaredTable(
  source: TreeSource,
  top: Outline,
  path: string | undefined,
): Promise<RawTable | undefined> {
  if (top.name === 'NCReportData') return ncReportTable(source, top, path);
  const isXml = top.name !== '';
  const heads = isXml ? at(top, 'fields', 'field') : (at(top, 'columns') ?? at(top, 'fields'));
  if (path !== undefined || !heads?.hasValue || (!at(top, 'rows') && !at(top, 'coltypes'))) return undefined;
  const rows = isXml ? at(top, 'rows', 'row') : at(top, 'rows');
  const names = (await allAt(source, heads)).map(textOf);
  const types = (await allAt(source, isXml ? at(top, 'coltypes', 'col') : at(top, 'coltypes'))).map(textOf);
  const isByPlace = at(rows, isXml ? 'col' : '') !== undefined;
  const cellsOf = ({ children = [] }: TreeNode): RawRecord['cells'] =>
    (isByPlace ? children : names.map((name) => children.findLast((child) => sameName(child.name, name)))).map(
      (child, index) =>
        types[index] === 'number' && typeof child?.value === 'string'
          ? (findNamed(TRUTHS, child.value) ?? child.value)
          : child?.value,
    );
  return {
    reading: {},
    isTyped: !isXml,
    columns: names.map((name, index) => ({ name, type: findNamed(TYPES, types[index] ?? '') })),
    records: () => recordsOf(rows ? nodesAt(source, rows) : [], cellsOf),
  };
}
