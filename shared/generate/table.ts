import { writeName } from '../formula/syntax.ts';
import { PAPERS } from '../model/page.ts';
import type { Blueprint } from './blueprint.ts';
import {
  ROW,
  alignOf,
  band,
  emptyBand,
  labelText,
  lookOf,
  pageFooter,
  sumOf,
  tenth,
  text,
  titleBand,
  valueOf,
  type Stored,
} from './pieces.ts';
import type { ColumnProfile } from './profile.ts';
import { CELL_PADDING } from './themes.ts';

const MARGIN = 15;
const SIZES = [9, 8, 7];
/** Spare room widens columns by this much at most, so that a narrow table is not torn apart. */
const MOST_WIDENING = 2.2;

interface Placed {
  readonly column: ColumnProfile;
  readonly x: number;
  readonly width: number;
}

const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);

/** Tries upright paper, then sideways, then smaller type. What is still too wide continues on further sheets. */
function fitColumns(
  columns: readonly ColumnProfile[],
  { paper }: Blueprint,
): { placed: Placed[]; size: number; isLandscape: boolean; room: number } {
  const widthsAt = (size: number, key: 'width' | 'leastWidth'): number[] =>
    columns.map((column) => (column[key] * size) / 9 + 2 * CELL_PADDING + 0.2);
  const [upright, sideways] = PAPERS[paper].map((edge) => edge - 2 * MARGIN) as [number, number];
  const isLandscape = sum(widthsAt(9, 'width')) > upright;
  const room = isLandscape ? sideways : upright;
  const size = SIZES.find((candidate) => sum(widthsAt(candidate, 'leastWidth')) * 1.1 <= room) ?? SIZES.at(-1)!;
  const [wanted, least] = [widthsAt(size, 'width'), widthsAt(size, 'leastWidth')];
  const share = Math.max(0, (room - sum(least)) / (sum(wanted) - sum(least) || 1));
  const widths =
    sum(wanted) <= room
      ? wanted.map((width) => width * Math.min(MOST_WIDENING, room / sum(wanted)))
      : least.map((width, at) => width + (wanted[at]! - width) * share);
  const edges = [0, ...widths.map((_, at) => tenth(sum(widths.slice(0, at + 1))))];
  return {
    placed: columns.map((column, at) => ({ column, x: edges[at]!, width: edges[at + 1]! - edges[at]! })),
    size,
    isLandscape,
    room,
  };
}

function totalBand(
  placed: readonly Placed[],
  totals: readonly string[],
  caption: string,
  captionKeys: Stored,
  style: string,
): Stored {
  const totalled = placed.filter(({ column }) => totals.includes(column.name));
  const last = placed.at(-1)!;
  const captionWidth = totalled[0]?.x ?? last.x + last.width;
  return band(
    ROW,
    [
      ...(captionWidth ? [text(0, captionWidth, caption, { style: 'total', ...captionKeys })] : []),
      ...totalled.map(({ column, x, width }) =>
        text(x, width, `{${sumOf(column)}}`, { style: 'total', ...lookOf(column) }),
      ),
    ],
    { style, keepWithPrevious: true },
  );
}

/** The layouts that are a table: tabular, group left and group above. */
export function tableSection(
  blueprint: Blueprint,
  list: Stored,
  groupNames: readonly string[],
): { section: Stored; size: number } {
  const { title, layout, totals } = blueprint;
  const groups = blueprint.groups.map((name) => blueprint.columns.find((column) => column.name === name)!);
  const others = blueprint.columns.filter((column) => !groups.includes(column));
  const isAbove = layout === 'group-above' && others.length > 0;
  const { placed, size, isLandscape, room } = fitColumns(isAbove ? others : [...groups, ...others], blueprint);
  const cell = ({ column, x, width }: Placed): Stored =>
    text(x, width, valueOf(column), {
      style: 'cell',
      ...lookOf(column),
      ...(layout === 'group-left' && groups.includes(column) && { hideRepeats: true, bold: true }),
    });

  const body = {
    ...list,
    header: [
      band(
        ROW + 1,
        placed.map(({ column, x, width }) =>
          text(x, width, labelText(column), { height: ROW + 1, style: 'heading', stretch: true, ...alignOf(column) }),
        ),
        { style: 'headingRow' },
      ),
    ],
    groups: groups.map((column, at) => ({
      name: groupNames[at],
      by: writeName(column.name),
      repeatHeader: isAbove,
      header: isAbove
        ? [
            band(at ? 8 : 10, [
              text(0, room, column.type === 'text' ? valueOf(column) : `${labelText(column)} ${valueOf(column)}`, {
                height: at ? 8 : 10,
                style: 'group',
                format: column.format,
                ...(at && { size }),
              }),
            ]),
          ]
        : [],
      footer: totals.length
        ? [totalBand(placed, totals, `Total ${valueOf(column)}`, { format: column.format }, 'subtotalRow')]
        : [],
    })),
    detail: [band(ROW, placed.map(cell), { style: 'row' })],
    footer: [
      totalBand(
        placed,
        totals,
        totals.length ? 'Grand total' : "{count()} {plural(count(), 'row', 'rows')}",
        {},
        'totalRow',
      ),
    ],
    empty: [emptyBand(room)],
  };
  const page = { size: blueprint.paper, orientation: isLandscape ? 'landscape' : 'portrait' };
  return { size, section: { page, body: [titleBand(title, room), body], pageFooter: [pageFooter(title, room)] } };
}
