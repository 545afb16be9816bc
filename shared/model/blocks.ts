import { z } from 'zod';
import { layoutKeys } from './element-keys.ts';
import { elements, type Element } from './elements.ts';
import {
  color,
  computable,
  count,
  datasetName,
  field,
  flag,
  formula,
  identity,
  length,
  name,
  template,
} from './fields.ts';
import { matrixSchema, type Matrix } from './matrix.ts';
import { boxKeys, rules, styleName } from './style.ts';

const BREAKS = { topic: 'Page breaks' };
const ROWS = { topic: 'Rows' };
const NAVIGATION = { topic: 'Navigation' };

const plainBand = z.strictObject({
  kind: z.literal('band'),
  ...identity,
  height: field(length, 'Its least height.', { topic: 'Position and size', unit: 'mm' }),
  ...layoutKeys,
  printOn: field(
    z.enum(['all', 'first', 'notFirst', 'last', 'notLast']),
    'In a page header or footer, the pages on which it prints. In the header of a list or a group, `notFirst` makes a "continued" caption; in its footer, `notLast` does.',
    { topic: 'General' },
  ).default('all'),
  keepTogether: flag('Moves to the next page whole rather than split.', BREAKS, true),
  keepWithNext: flag('Stays on the page of the band after it.', BREAKS),
  keepWithPrevious: flag('Stays on the page of the band before it, so that a footer never stands alone.', BREAKS),
  breakBefore: flag('Starts a page.', BREAKS),
  breakAfter: flag('Ends its page.', BREAKS),
  atBottom: flag('Sits at the foot of its page, and ends it.', BREAKS),
  fillPage: flag('Repeats to fill the room that the page has left, as for ruled lines.', BREAKS),
  leastLines: field(count, 'When it splits, the fewest lines on either side of the break.', BREAKS).default(1),
  bookmark: template('Adds an entry to the outline of the PDF and to the contents.', NAVIGATION).optional(),
  anchor: template('A name that links and `pageOf` can lead to.', NAVIGATION).optional(),
  template: template('What the format `template` writes for it, line end included.', {
    topic: 'Text output',
  }).optional(),
  style: styleName,
  stripe: field(color, 'The fill of every second row.', { topic: 'Border and fill', editor: 'color' }).optional(),
  ...boxKeys,
  rules,
});

const sortKey = z
  .strictObject({ by: formula('The value to sort by.'), descending: flag('The largest comes first.') })
  .meta({ id: 'sortKey' });
export type SortKey = z.infer<typeof sortKey>;

const plainGroup = z.strictObject({
  name: field(name, 'Names the scope of its totals.', { topic: 'General' }),
  by: formula('A new group starts when this value changes.', { topic: 'General' }),
  filter: formula('Keeps only the groups for which this holds. It may use their totals.', ROWS).optional(),
  sort: field(z.array(sortKey), 'Orders the groups, usually by a total.', ROWS).default([]),
  first: field(computable(count), 'Keeps only the first so many groups.', ROWS).optional(),
  last: field(computable(count), 'Keeps only the last so many groups.', ROWS).optional(),
  repeatHeader: flag('The header prints again on each page of the group.', BREAKS),
  keepTogether: flag('The whole group moves to the next page if it does not fit.', BREAKS),
  newPage: flag('Each group starts a page.', BREAKS),
  oddPage: flag('Each group starts on the front of a sheet, for printing on both sides.', BREAKS),
  resetPageNumber: flag('Each group starts a page and counts its own pages.', BREAKS),
  firstPageNumber: field(computable(z.int()), 'Where the count starts again.', BREAKS).default(1),
  bookmark: template(
    'Its entry in the outline of the PDF. By default, for a list that is not nested, the value of `by`. Empty for none.',
    { ...NAVIGATION, keepsEmpty: true },
  ).optional(),
});

const columnsSchema = z
  .strictObject({
    count: field(count.max(100), 'How many columns.').default(2),
    gap: field(length, 'The room between them.', { unit: 'mm' }).default(0),
    order: field(z.enum(['down', 'across']), 'Where the next row goes.').default('down'),
    balance: flag('Columns that run down end at the same height.', {}, true),
    headerInEach: flag("The list's header tops each column instead of spanning them."),
    start: field(
      computable(count.max(10_000)),
      'The first place to print on, for a sheet of labels that is partly used.',
      { title: 'First label' },
    ).default(1),
  })
  .meta({ id: 'columns' });
export type Columns = z.infer<typeof columnsSchema>;

const variableSchema = z
  .strictObject({
    name: field(name, 'Formulas read it like a column.'),
    start: formula('Its value before the first row.').default('null'),
    step: formula('Its value after each row. It may read its own earlier value.'),
    reset: field(name, 'The group at whose start it starts again. By default, the list.').optional(),
  })
  .meta({ id: 'variable' });

const plainList = z.strictObject({
  kind: z.literal('list'),
  ...identity,
  dataset: datasetName('Where its rows come from.'),
  filter: formula('Keeps only the rows for which this holds.', ROWS).optional(),
  sort: field(z.array(sortKey), 'Orders the rows. An `order by` in the query is faster.', ROWS).default([]),
  first: field(computable(count), 'Keeps only the first so many rows.', ROWS).optional(),
  last: field(computable(count), 'Keeps only the last so many rows.', ROWS).optional(),
  locale: formula('Gives each row its own language.', ROWS).optional(),
  variables: field(z.array(variableSchema), 'Values that are carried from row to row.', { topic: 'Variables' }).default(
    [],
  ),
  columns: field(columnsSchema, 'Lays the rows out in columns, as for labels.', { topic: 'Columns' }).optional(),
  repeatHeader: flag('The header prints again on each page of the list.', BREAKS, true),
  leastRowsAtFoot: field(count, 'The fewest rows of a group that may stand at the foot of a page.', BREAKS).default(1),
  leastRowsAtHead: field(count, 'The fewest rows of a group that may stand at the head of a page.', BREAKS).default(1),
  mostRowsPerPage: field(count, 'The most rows on one page.', BREAKS).optional(),
});

const includeSchema = z
  .strictObject({
    kind: z.literal('include'),
    ...identity,
    file: field(name, 'The report whose body prints here.', { editor: 'file' }),
    parameters: field(
      z.record(z.string(), formula('Its value.')),
      'A formula for each of its parameters. One that is left out takes the parameter of the same name, or its default.',
    ).default({}),
  })
  .meta({
    id: 'include',
    title: 'Included report',
    description: "Another report's body: a subreport, or a shared block such as a letterhead.",
  });

export interface Band extends z.infer<typeof plainBand> {
  elements: Element[];
}

export interface Group extends z.infer<typeof plainGroup> {
  header: Block[];
  footer: Block[];
}

export interface List extends z.infer<typeof plainList> {
  header: Block[];
  groups: Group[];
  detail: Block[];
  footer: Block[];
  empty: Block[];
}

export type Include = z.infer<typeof includeSchema>;
export type Block = Band | List | Matrix | Include;

export const groupSchema: z.ZodType<Group> = z.lazy(() =>
  plainGroup
    .extend({ header: blocks('Prints before its rows.'), footer: blocks('Prints after its rows.') })
    .meta({ id: 'group', title: 'Group', description: 'A run of rows with the same value.' }),
);

export const blockSchema: z.ZodType<Block> = z
  .lazy(() => {
    const band = plainBand
      .extend({ elements: elements('What it holds, the first at the back.') })
      .meta({ id: 'band', title: 'Band', description: 'A strip across the page that holds elements.' });
    const list = plainList
      .extend({
        header: blocks('Prints before the rows.'),
        groups: field(z.array(groupSchema), 'Outermost first.', { editor: 'own' }).default([]),
        detail: blocks('Prints for each row.'),
        footer: blocks('Prints after the rows.'),
        empty: blocks('Prints in place of all these when there are no rows.'),
      })
      .meta({ id: 'list', title: 'List', description: 'Repeats its detail for each row of a dataset.' });
    return z.discriminatedUnion('kind', [band, list, matrixSchema, includeSchema]);
  })
  .meta({ id: 'block' });

export function blocks(help: string): z.ZodDefault<z.ZodArray<z.ZodType<Block>>> {
  return field(z.array(z.lazy(() => blockSchema)), help, { editor: 'own' }).default([]);
}
