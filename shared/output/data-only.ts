import { resolveStyle } from '../elements/style.ts';
import type { Report } from '../model/report.ts';
import type { Box } from '../page/primitives.ts';
import type { Occurrence } from '../paginate/flow.ts';
import { valueText } from '../values/value.ts';
import { designedColumns } from './designed-columns.ts';
import { runsOf, type PlacedCell, type Role, type Strip, type StripWriter } from './strip.ts';

const PLAIN_WIDTH = 30;
const PLAIN_HEIGHT = 5;

type Extent = Pick<Box, 'x' | 'width'>;

const overlap = (a: Extent, b: Extent): number => Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);

function titleOf(
  column: Extent & Pick<PlacedCell, 'name'>,
  at: number,
  above: readonly (Extent & { text: string })[],
): string {
  const heading = above.find((other) => overlap(other, column) > Math.max(other.width, column.width) / 2);
  return heading?.text || column.name || `Column ${at + 1}`;
}

/** With no rows no header prints, so the headings are read from the design. */
function headingsAlone(report: Report, translate: (text: string) => string): Strip | undefined {
  const { columns, headings } = designedColumns(report);
  if (!columns.length) return undefined;
  const above = columns.every(({ y }) => Math.abs(y - columns[0]!.y) <= 1)
    ? headings.map((heading) => ({ ...heading, text: translate(heading.text) }))
    : [];
  const cells = columns.map((column, at): PlacedCell => ({
    ...column,
    kind: 'cell',
    height: PLAIN_HEIGHT,
    text: titleOf(column, at, above),
    style: HEADING,
    fill: undefined,
  }));
  return {
    role: 'header',
    source: '',
    run: undefined,
    lines: [cells],
    height: PLAIN_HEIGHT,
    fill: undefined,
    rule: undefined,
    anchors: [],
    startsPage: false,
    optionalTexts: [],
    text: undefined,
  };
}

/**
 * A matrix or an included report draws all its cells from one source, and texts with conditions may take turns, so those go by
 * their place.
 */
function keyOf({ source, x }: Pick<PlacedCell, 'source' | 'x'>, strip: Strip): string {
  if (source === strip.source) return String(Math.round(x));
  const optional = strip.optionalTexts.find((text) => text.source === source);
  return optional ? `${optional.x} ${optional.y}` : source;
}

/** Adds an empty cell for each text that this row hides. */
function withHidden(cells: readonly PlacedCell[], strip: Strip): PlacedCell[] {
  const all = [...cells];
  for (const text of strip.optionalTexts) {
    if (all.some((cell) => keyOf(cell, strip) === keyOf(text, strip))) continue;
    const next = all.findIndex(({ x, y }) => y > text.y + 1 || (y > text.y - 1 && x > text.x));
    all.splice(next < 0 ? all.length : next, 0, { ...cells[0]!, ...text, value: null, link: undefined });
  }
  return all;
}

/** Passes on the detail bands alone, each as one line, under a row of headings. Values lose their formats. */
export function dataOnly(writer: StripWriter, report: Report, translate: (text: string) => string): StripWriter {
  const headings = new Map<Occurrence | undefined, readonly PlacedCell[]>();
  const columns = new Map<string, string[]>();
  let hasBegun = false;
  const plain = (strip: Strip, cells: readonly PlacedCell[], role: Role): Strip => ({
    ...strip,
    role,
    fill: undefined,
    rule: undefined,
    lines: [
      cells.map((cell, at) => ({
        ...cell,
        x: at * PLAIN_WIDTH,
        width: PLAIN_WIDTH,
        fill: undefined,
        stretches: undefined,
        style: role === 'header' ? HEADING : PLAIN,
      })),
    ],
  });
  return {
    startSection(paper) {
      if (!hasBegun) writer.startSection?.(paper);
      hasBegun = true;
    },
    add(strip) {
      const printed = strip.lines.flat().filter(({ drawing }) => !drawing);
      const cells = printed.length ? withHidden(printed, strip) : printed;
      const list = runsOf(strip.run).findLast(({ key }) => key === undefined);
      if (
        (strip.role === 'header' || strip.role === 'pageHeader') &&
        cells.length &&
        !columns.has(strip.source) &&
        (strip.lines.at(-1)!.length > 1 || !headings.has(list))
      ) {
        headings.clear();
        headings.set(strip.role === 'header' ? list : undefined, strip.lines.at(-1)!);
      }
      if (strip.role !== 'detail' || !cells.length) return;
      const keys = cells
        .map((cell) => keyOf(cell, strip))
        .map((key, at, all) => (all.indexOf(key) < at ? `${key} ${at}` : key));
      if (!keys.every((key) => columns.get(strip.source)?.includes(key))) {
        const above = strip.lines.length === 1 ? (headings.get(list) ?? headings.get(undefined) ?? []) : [];
        const titled = cells.map((cell, at) => ({
          ...cell,
          value: undefined,
          link: undefined,
          text: titleOf(cell, at, above),
        }));
        columns.set(strip.source, keys);
        writer.add(plain(strip, titled, 'header'));
      }
      const row = columns.get(strip.source)!.map((key) => {
        const cell = cells[keys.indexOf(key)] ?? { ...cells[0]!, value: null, link: undefined };
        return cell.value === undefined ? cell : { ...cell, text: valueText(cell.value) };
      });
      writer.add(plain(strip, row, 'detail'));
    },
    end() {
      const alone = columns.size ? undefined : headingsAlone(report, translate);
      if (alone) writer.add(plain(alone, alone.lines[0]!, 'header'));
      writer.end();
    },
  };
}

/** These are never drawn, so they need no fonts. */
const PLAIN = resolveStyle({}, undefined as never, false);
const HEADING = { ...PLAIN, bold: true };
