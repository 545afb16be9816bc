import { fault } from '../fault.ts';
import { escapeTemplate } from '../formula/parse.ts';
import { writeName } from '../formula/syntax.ts';
import { PAPERS, paperOf } from '../model/page.ts';
import type { Blueprint } from './blueprint.ts';
import { LABEL_SHEETS, labelPage } from './labels.ts';
import { ROW, band, emptyBand, labelText, pageFooter, sumOf, text, titleBand, valueOf, type Stored } from './pieces.ts';
import type { ColumnProfile } from './profile.ts';

export type Layout = (blueprint: Blueprint, list: Stored, groupNames: readonly string[]) => Stored;

const innerWidth = ({ paper }: Blueprint, edge = 0): number => PAPERS[paper][edge]! - 30;
const groupColumns = ({ groups, columns }: Blueprint): ColumnProfile[] =>
  groups.map((name) => columns.find((column) => column.name === name)!);
const groupHeader = (column: ColumnProfile, width: number): Stored =>
  band(12, [text(0, width, valueOf(column), { y: 2, height: 9, style: 'group', format: column.format })]);

function addressLines(
  columns: readonly ColumnProfile[],
  x: number,
  y: number,
  width: number,
  keys: Stored = {},
): Stored[] {
  return columns.map((column, at) =>
    text(x, width, valueOf(column), {
      y: y + at * 4.5,
      height: 4.5,
      format: column.format,
      collapse: true,
      ...(at === 0 && { bold: true }),
      ...keys,
    }),
  );
}

const addressColumns = (blueprint: Blueprint, most: number): ColumnProfile[] => {
  const texts = blueprint.columns.filter(({ type }) => type === 'text');
  return (texts.length ? texts : blueprint.columns).slice(0, most);
};

export const form: Layout = (blueprint, list, groupNames) => {
  const width = innerWidth(blueprint);
  const groups = groupColumns(blueprint);
  const fields = blueprint.columns.filter((column) => !groups.includes(column));
  const pairs = (
    columns: readonly ColumnProfile[],
    value: (column: ColumnProfile) => string,
    style: string,
  ): Stored[] =>
    columns.flatMap((column, at) => [
      text(0, 50, labelText(column), { y: 2 + at * ROW, style: 'cell', color: '#5f6b7a' }),
      text(50, width - 50, value(column), { y: 2 + at * ROW, style, format: column.format }),
    ]);
  const totalled = fields.filter(({ name }) => blueprint.totals.includes(name));
  const totals = (style: string): Stored[] =>
    totalled.length
      ? [
          band(
            totalled.length * ROW + 4,
            pairs(totalled, (column) => `{${sumOf(column)}}`, 'total'),
            { style, keepWithPrevious: true },
          ),
        ]
      : [];
  const body = {
    ...list,
    groups: groups.map((column, at) => ({
      name: groupNames[at],
      by: writeName(column.name),
      header: [groupHeader(column, width)],
      footer: totals('subtotalRow'),
    })),
    detail: [band(fields.length * ROW + 4, pairs(fields, valueOf, 'cell'), { style: 'row' })],
    footer: totals('totalRow'),
    empty: [emptyBand(width)],
  };
  return {
    page: { size: blueprint.paper },
    body: [titleBand(blueprint.title, width), body],
    pageFooter: [pageFooter(blueprint.title, width)],
  };
};

export const letter: Layout = (blueprint, list) => {
  const width = PAPERS[blueprint.paper][0] - 50;
  const address = addressColumns(blueprint, 5);
  const shown = (column: ColumnProfile): string =>
    column.format ? `{format(${writeName(column.name)}, '${column.format}')}` : valueOf(column);
  const facts = blueprint.columns
    .filter((column) => !address.includes(column))
    .map((column) => `${labelText(column)}: ${shown(column)}`);
  const wording = [
    `Dear ${valueOf(address[0]!)},`,
    ...(facts.length ? ['These are the details that we hold for you:', facts.join('\n')] : []),
    'Please tell us if anything has changed.',
    'Yours sincerely,',
  ];
  const detail = [
    band(
      75,
      [
        text(0, width, escapeTemplate(blueprint.title), { height: 10, style: 'title' }),
        ...addressLines(address, 0, 28, 90, { size: 10 }),
        text(width - 60, 60, '{today()}', { y: 60, format: 'd MMMM yyyy', align: 'right', size: 10 }),
      ],
      { breakBefore: true },
    ),
    band(60, [text(0, width, wording.join('\n\n'), { height: 60, size: 10, lineHeight: 1.4 })], {
      keepTogether: false,
      leastLines: 2,
    }),
  ];
  return { page: { size: blueprint.paper, margin: 25 }, body: [{ ...list, detail, empty: [emptyBand(width)] }] };
};

export const labels: Layout = (blueprint, list) => {
  const sheet =
    LABEL_SHEETS[blueprint.labelSheet ?? -1] ??
    LABEL_SHEETS.find(({ paper }) => paper === blueprint.paper) ??
    LABEL_SHEETS[0]!;
  const page = labelPage(sheet);
  const width = (paperOf(page).innerWidth - sheet.gap * (sheet.across - 1)) / sheet.across;
  const lines = addressColumns(blueprint, Math.floor((sheet.height - 3) / 4.5));
  const top = Math.floor(((sheet.height - lines.length * 4.5) / 2) * 10) / 10;
  const columns = { count: sheet.across, gap: sheet.gap, order: 'across', start: { formula: ':firstLabel' } };
  return {
    page,
    body: [
      { ...list, columns, detail: [band(sheet.height, addressLines(lines, 4, top, width - 8, { fit: 'shrink' }))] },
    ],
  };
};

export const matrix: Layout = (blueprint, list, groupNames) => {
  const width = innerWidth(blueprint, 1);
  const outerCount = blueprint.layout === 'matrix-groups' ? 1 : 0;
  const spare = blueprint.columns.filter(
    ({ name, isAmount }) => !isAmount && !blueprint.groups.includes(name) && !blueprint.totals.includes(name),
  );
  const keys = [
    ...groupColumns(blueprint),
    ...spare.filter(({ type }) => type !== 'number'),
    ...spare.filter(({ type }) => type === 'number'),
  ].slice(0, Math.max(blueprint.groups.length, outerCount + 2));
  if (keys.length < outerCount + 2)
    throw fault(
      `This layout needs ${outerCount + 2} columns to group by.`,
      'Choose more columns: the last runs along the top.',
    );
  const axis = (column: ColumnProfile): Stored =>
    column.type === 'date' || column.type === 'datetime'
      ? { by: `startOf(${writeName(column.name)}, 'month')`, format: 'MMM yyyy' }
      : { by: writeName(column.name), format: column.format };
  const totalled = blueprint.columns.filter(({ name }) => blueprint.totals.includes(name));
  const block = {
    kind: 'matrix',
    dataset: list.dataset,
    rows: keys.slice(outerCount, -1).map((column) => ({ ...axis(column), title: labelText(column) })),
    columns: [axis(keys.at(-1)!)],
    cells: totalled.length
      ? totalled.map((column) => ({
          value: sumOf(column),
          format: column.format,
          ...(totalled.length > 1 && { label: labelText(column) }),
        }))
      : [{ value: 'count()', format: '#,##0' }],
    styles: { corner: 'matrixHeading', columnHeading: 'matrixHeading', total: 'matrixTotal' },
  };
  const by = writeName(keys[0]!.name);
  const group = {
    name: groupNames[0] ?? 'byFirst',
    by,
    repeatHeader: true,
    header: [groupHeader(keys[0]!, width)],
    footer: [block],
  };
  const body = outerCount
    ? { ...list, ...(!groupNames.length && { sort: [{ by }] }), groups: [group], empty: [emptyBand(width)] }
    : block;
  return {
    page: { size: blueprint.paper, orientation: 'landscape' },
    body: [titleBand(blueprint.title, width), body],
    pageFooter: [pageFooter(blueprint.title, width)],
  };
};
