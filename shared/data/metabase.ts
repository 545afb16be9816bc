// The XML in which Metabase, MDB and MDB2 describe a database, whatever its make.
import { Fault, fault, suggest, type Warn } from '../fault.ts';
import { findNamed } from '../names.ts';
import { escapeXml } from '../page/svg.ts';
import { childNamed, childrenNamed, textIn, type XmlElement } from '../xml/document.ts';
import type { ForeignKey, Table } from './schema.ts';

export interface SchemaField {
  readonly name: string;
  /** Its name in the version before. */
  readonly was?: string;
  readonly type: string;
  readonly length?: number;
  readonly isRequired: boolean;
  readonly default?: string;
}

export interface SchemaTable {
  readonly name: string;
  readonly was?: string;
  readonly fields: readonly SchemaField[];
  readonly indexes: readonly {
    readonly name: string;
    readonly fields: readonly string[];
    readonly kind: 'primary' | 'unique' | 'plain';
  }[];
  readonly foreignKeys: readonly ForeignKey[];
  /** What a new table starts with. */
  readonly rows: readonly Readonly<Record<string, string | null>>[];
}

const TYPES: readonly (readonly [string, RegExp])[] = [
  ['boolean', /^(bool|bit$|tinyint\(1\))/],
  ['integer', /int(?!erval)|serial/],
  ['decimal', /dec|num|money/],
  ['float', /real|floa|doub/],
  ['timestamp', /timestamp|datetime/],
  ['date', /date/],
  ['time', /time/],
  ['blob', /blob|bytea|binary|image|raw/],
  ['clob', /clob/],
  ['text', /^/],
];

const leaf = (name: string, text: string | number): string => `<${name}>${escapeXml(String(text))}</${name}>`;
const branch = (name: string, ...lines: (string | string[])[]): string[] => [
  `<${name}>`,
  ...lines.flat().map((line) => `  ${line}`),
  `</${name}>`,
];

/** The format has no views, so they are written as tables: a report can be designed on them all the same. */
export function writeMetabase(database: string, tables: readonly Table[]): string {
  const written = tables.flatMap(({ name, columns, foreignKeys }) => {
    const fields = columns.flatMap((column) => {
      const [type] = TYPES.find(([, pattern]) => pattern.test(column.type.toLowerCase()))!;
      const length = type === 'text' ? /\((\d+)\)/.exec(column.type)?.[1] : undefined;
      return branch(
        'field',
        leaf('name', column.name),
        leaf('type', type),
        length ? leaf('length', length) : [],
        column.isKey ? leaf('notnull', 1) : [],
      );
    });
    const keys = columns.filter(({ isKey }) => isKey).flatMap((key) => branch('field', leaf('name', key.name)));
    const foreign = foreignKeys.flatMap(({ columns: own, table, targets }, at) =>
      branch(
        'foreign',
        leaf('name', `${name}_fk${at + 1}`),
        own.map((column) => leaf('field', column)),
        branch(
          'references',
          leaf('table', table),
          targets.map((target) => leaf('field', target)),
        ),
      ),
    );
    return branch(
      'table',
      leaf('name', name),
      branch(
        'declaration',
        fields,
        keys.length ? branch('index', leaf('name', `${name}_pk`), leaf('primary', 1), keys) : [],
        foreign,
      ),
    );
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ...branch('database', leaf('name', database), leaf('create', 1), written),
  ].join('\n');
}

export function readMetabase(root: XmlElement, variables: Readonly<Record<string, string>>, warn: Warn): SchemaTable[] {
  const refusal = ({ line }: XmlElement, message: string, cure: string | undefined): Fault =>
    fault(message, cure, { place: { line } });
  const valueOf = (element: XmlElement): string =>
    element.content
      .map((part) => {
        if (typeof part === 'string') return part;
        const value = part.name === 'variable' ? findNamed(variables, textIn(part)) : undefined;
        if (value === undefined)
          throw refusal(
            part,
            `<${part.name}> ${textIn(part)} has no value.`,
            `Give a variable with --variable ${textIn(part)}=VALUE.`,
          );
        return value;
      })
      .join('')
      .trim();
  const text = (element: XmlElement, name: string): string | undefined =>
    childNamed(element, name) && valueOf(childNamed(element, name)!);
  const isOn = (element: XmlElement, name: string): boolean => /^(1|true)$/i.test(text(element, name) ?? '');
  const nameOf = (element: XmlElement): string => {
    if (text(element, 'name')) return text(element, 'name')!;
    throw refusal(element, `This <${element.name}> has no name.`, 'Add <name>.');
  };
  const fieldOf = (element: XmlElement): SchemaField => {
    const type = text(element, 'type') ?? (isOn(element, 'autoincrement') ? 'integer' : '');
    const known = TYPES.map(([name]) => name);
    if (!known.includes(type))
      throw refusal(element, `The field "${nameOf(element)}" has no type that is known.`, suggest(type, known));
    return {
      name: nameOf(element),
      was: text(element, 'was'),
      type,
      length: Number(text(element, 'length')) || undefined,
      isRequired: isOn(element, 'notnull'),
      default: text(element, 'default'),
    };
  };
  const rowsOf = (table: XmlElement): SchemaTable['rows'] =>
    (childNamed(table, 'initialization')?.children ?? []).flatMap((step): SchemaTable['rows'] => {
      const fields = childrenNamed(step, 'field');
      const isPlain =
        step.name === 'insert' &&
        fields.length &&
        fields.every(({ children }) => children.every(({ name }) => ['name', 'value', 'null'].includes(name)));
      if (isPlain) return [Object.fromEntries(fields.map((field) => [nameOf(field), text(field, 'value') ?? null]))];
      warn({
        message: `The <${step.name}> on line ${step.line} is left out.`,
        cure: 'Only inserts of plain values fill a stand-in.',
      });
      return [];
    });

  if (root.name !== 'database')
    throw refusal(root, 'This is not a Metabase schema.', 'Its outermost element must be <database>.');
  return childrenNamed(root, 'table').map((table) => {
    const [fields, indexes, foreign] = ['field', 'index', 'foreign'].map((name) =>
      childrenNamed(table, 'declaration', name),
    ) as [XmlElement[], XmlElement[], XmlElement[]];
    if (!fields.length)
      throw refusal(table, `The table "${nameOf(table)}" has no fields.`, 'Add a <declaration> with a <field>.');
    const counted = fields
      .filter((field) => isOn(field, 'autoincrement'))
      .map((field) => ({ name: nameOf(field), fields: [nameOf(field)], kind: 'primary' as const }));
    return {
      name: nameOf(table),
      was: text(table, 'was'),
      fields: fields.map(fieldOf),
      indexes: [
        ...counted,
        ...indexes.map((index) => ({
          name: nameOf(index),
          fields: childrenNamed(index, 'field').map(nameOf),
          kind: isOn(index, 'primary')
            ? ('primary' as const)
            : isOn(index, 'unique')
              ? ('unique' as const)
              : ('plain' as const),
        })),
      ],
      foreignKeys: foreign.map((key) => ({
        columns: childrenNamed(key, 'field').map(valueOf),
        table: childrenNamed(key, 'references', 'table').map(valueOf).join(),
        targets: childrenNamed(key, 'references', 'field').map(valueOf),
      })),
      rows: rowsOf(table),
    };
  });
}
