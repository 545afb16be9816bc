import type { Element as Tag } from 'domhandler';
import { rectangle } from '../../page/outlines.ts';
import { moved, type Laid, type Primitive, type Stretch } from '../../page/primitives.ts';
import { lengthOf, tagsIn, type Declarations } from '../markup.ts';
import { RULE, Column, type Setting } from './column.ts';
import { cssOf, fillOf, lookOf, type Look } from './look.ts';

const PADDING = { across: 1.5, down: 1 };
const MOST_COLUMNS = 100;

interface Cell {
  readonly tag: Tag;
  readonly css: Declarations;
  readonly look: Look;
  readonly first: number;
  readonly span: number;
}

function cellsOf(row: Tag, outer: Look): Cell[] {
  const rowCss = cssOf(row);
  let next = 0;
  return tagsIn(row).map((tag) => {
    const css = { 'background-color': fillOf(rowCss), ...cssOf(tag) };
    const span = Math.min(MOST_COLUMNS, Math.max(1, Math.floor(Number(tag.attribs.colspan)) || 1));
    return { tag, css, span, look: lookOf(tag, css, lookOf(row, rowCss, outer)), first: (next += span) - span };
  });
}

/** Stated widths hold. Narrow columns get what their content needs, and wide ones share the rest. */
function widthsOf(cells: readonly Cell[], room: number, setting: Setting): number[] {
  const count = cells.reduce((most, { first, span }) => Math.max(most, first + span), 0);
  const stated = Array.from<number | undefined>({ length: count });
  const wanted = stated.map(() => 2 * PADDING.across);
  for (const { tag, css, look, first } of cells.filter(({ span }) => span === 1)) {
    stated[first] ??= lengthOf(css.width, undefined, room);
    // Measuring a table inside a table would double the work at each level.
    const column = new Column(setting, room);
    column.set(
      tag.children.filter((child) => (child as Tag).name !== 'table'),
      look,
    );
    wanted[first] = Math.max(wanted[first]!, column.widest + 2 * PADDING.across + 0.1);
  }
  const free = [...wanted.keys()].filter((at) => !stated[at]).sort((a, b) => wanted[a]! - wanted[b]!);
  let left = Math.max(
    free.length * 3 * PADDING.across,
    stated.reduce<number>((rest, width = 0) => rest - width, room),
  );
  free.forEach((at, done) => (left -= wanted[at] = Math.min(wanted[at]!, left / (free.length - done))));
  const widths = wanted.map((width, at) => stated[at] || width + left / free.length);
  const total = widths.reduce((sum, width) => sum + width, 0);
  return widths.map((width) => width * Math.min(1, room / total));
}

/** A row that fits on a page is not parted. */
export function tableRows(table: Tag, look: Look, room: number, setting: Setting): (Laid & { stretches: Stretch[] })[] {
  const { source } = setting;
  const rows = tagsIn(table)
    .flatMap((part) => (part.name === 'tr' ? part : part.name === 'caption' ? [] : tagsIn(part)))
    .map((row) => cellsOf(row, look));
  const width = Math.min(room, lengthOf(cssOf(table).width, undefined, room) ?? room);
  const widths = widthsOf(rows.flat(), width, setting);
  const edge = (column: number): number => widths.slice(0, column).reduce((sum, each) => sum + each, 0);
  const stroke = table.attribs.border === '0' ? undefined : RULE;
  return rows.map((row) => {
    const cells = row.map((cell) => {
      const across = edge(cell.first + cell.span) - edge(cell.first);
      const column = new Column(setting, Math.max(1, across - 2 * PADDING.across));
      const x = look.direction === 'rtl' ? room - edge(cell.first) - across : edge(cell.first);
      return { x, across, column, fill: fillOf(cell.css), needs: column.set(cell.tag.children, cell.look) };
    });
    const height = Math.max(look.type.lineHeight, ...cells.map(({ needs }) => needs)) + 2 * PADDING.down;
    const children = cells.flatMap(({ x, across, column, fill }): Primitive[] => [
      {
        kind: 'path',
        source,
        x,
        y: 0,
        width: across,
        height,
        commands: rectangle(across, height),
        fill,
        stroke,
        isDivisible: true,
      },
      ...column.primitives.map((primitive) => moved(primitive, x + PADDING.across, PADDING.down)),
    ]);
    const stretches = cells.flatMap(({ column }, at) => [
      ...column.stretches.slice(0, -1),
      { text: at < cells.length - 1 ? '\t' : '\n' },
    ]);
    return { height, stretches, primitives: [{ kind: 'cluster', source, x: 0, y: 0, width: room, height, children }] };
  });
}
