import type { FixedValues } from '../elements/style.ts';
import { textSchema, type TextElement } from '../elements/text/schema.ts';
import { fault, within, type Place } from '../fault.ts';
import type { TablePlan } from '../fill/plan.ts';
import { matrixPanels, type CellKind, type MatrixParts } from '../matrix/panels.ts';
import type { Axis, Matrix } from '../model/matrix.ts';
import { sourceOf } from '../model/visit.ts';
import { plainRules } from '../paginate/flow.ts';
import type { Value } from '../values/value.ts';
import { compileElement, type ElementPlan } from './element.ts';
import { compileCondition } from './formula.ts';
import { compilePivot, type AxisRequest } from './pivot.ts';
import type { Site } from './site.ts';

type Role = keyof NonNullable<Matrix['styles']>;

const GRID: FixedValues = {
  padding: { top: 0.8, right: 1.5, bottom: 0.8, left: 1.5 },
  border: 0.25,
  borderColor: '#c8ccd2',
};
const HEADING: FixedValues = { ...GRID, bold: true, background: '#eef0f3' };
const LOOKS: Readonly<Record<Role, FixedValues>> = {
  corner: { ...HEADING, valign: 'bottom' },
  columnHeading: HEADING,
  rowHeading: GRID,
  cell: GRID,
  subtotal: { ...GRID, bold: true, background: '#f7f8fa' },
  total: HEADING,
};

export function compileMatrix(matrix: Matrix, outer: Site, place: Place): TablePlan {
  if (outer.pageConditions.length)
    throw fault('A matrix cannot depend on a condition that reads the page.', 'Move it out of that block.');
  const source = outer.includedAt ?? sourceOf(place.path!);
  const requests = (key: 'rows' | 'columns'): AxisRequest[] =>
    matrix[key].map(({ by, descending, values }, at) => ({
      by,
      descending,
      keys: values,
      place: within(place, key, at, 'by'),
    }));
  const [rows, columns] = [requests('rows'), requests('columns')];
  const pivot = compilePivot({ dataset: matrix.dataset, filter: matrix.filter, rows, columns }, outer, place);
  if (!outer.includedAt) outer.compilation.sites.set(source, pivot.site);

  const heading: { key: Value } = { key: null };
  const site: Site = { ...pivot.site, includedAt: source, locals: { key: () => heading.key } };
  const cell = (keys: Partial<TextElement>, role: Role, at: Place, look: FixedValues = {}): ElementPlan => {
    const element = {
      ...textSchema.parse({ kind: 'text', width: 0, height: 0 }),
      ...keys,
      style: keys.style ?? matrix.styles?.[role],
    };
    return compileElement(element, site, at, { ...LOOKS[role], ...look });
  };
  const headings = (axes: readonly Axis[], key: 'rows' | 'columns'): ElementPlan[] =>
    axes.map(({ label, format }, at) => {
      const isInnermost = at === axes.length - 1 && matrix.cells.length === 1;
      return cell(
        { text: label, format },
        key === 'rows' ? 'rowHeading' : 'columnHeading',
        within(place, key, at),
        key === 'rows' ? {} : { align: isInnermost ? 'right' : 'center' },
      );
    });
  const inEachKind = (make: (role: CellKind) => ElementPlan): Record<CellKind, ElementPlan> => ({
    cell: make('cell'),
    subtotal: make('subtotal'),
    total: make('total'),
  });

  const parts: MatrixParts = {
    matrix,
    heading,
    width: outer.compilation.form === 'pages' ? outer.width : Infinity,
    isMirrored: outer.isMirrored && outer.compilation.form === 'pages',
    givesCells: outer.compilation.form !== 'pages',
    place,
    rows: rows.map((axis, at) => ({ ...axis, total: matrix.rows[at]!.total })),
    columns: columns.map((axis, at) => ({ ...axis, total: matrix.columns[at]!.total })),
    corners: matrix.rows.map(({ title }, at) => cell({ text: title ?? '' }, 'corner', within(place, 'rows', at))),
    rowHeadings: headings(matrix.rows, 'rows'),
    columnHeadings: headings(matrix.columns, 'columns'),
    rowTotals: inEachKind((kind) => cell({ text: matrix.totalLabel }, kind, place)),
    columnTotal: cell({ text: matrix.totalLabel }, 'columnHeading', place, {
      align: matrix.cells.length === 1 ? 'right' : 'center',
    }),
    measureHeadings: matrix.cells.map(({ label }, at) =>
      cell({ text: label ?? '' }, 'columnHeading', within(place, 'cells', at), { align: 'right' }),
    ),
    measures: matrix.cells.map(({ value, label: _label, ...styled }, at) =>
      inEachKind((kind) =>
        cell({ ...styled, text: `{${value}}` }, kind, within(place, 'cells', at, 'value'), { align: 'right' }),
      ),
    ),
  };
  return {
    kind: 'table',
    rules: plainRules(matrix.id ? `"${matrix.id}"` : 'A row of the matrix', place, source, 5),
    when: matrix.when === undefined ? undefined : compileCondition(matrix.when, outer, within(place, 'when')),
    preparations: pivot.preparations,
    panels: (context) => matrixPanels(parts, pivot.read(context), context.freeze()),
  };
}
