import type { Paper } from '../model/page.ts';
import type { Anchor, Box, Cell, Laid, PathShape, Primitive } from '../page/primitives.ts';
import type { FlowBand, Occurrence, OptionalText } from '../paginate/flow.ts';

/** A cell with what lies around it on the page. */
export interface PlacedCell extends Cell {
  /** Its own fill, or that of its frame or its band. */
  readonly fill: string | undefined;
  link?: string;
}

export type Role = 'header' | 'detail' | 'footer' | 'pageHeader' | 'pageFooter' | 'band';

/** One printed band, as outputs without pages take it. */
export interface Strip {
  readonly role: Role;
  readonly source: string;
  readonly run: Occurrence | undefined;
  /** Its cells in lines from the top, each line from the left. */
  readonly lines: readonly (readonly PlacedCell[])[];
  readonly height: number;
  readonly fill: string | undefined;
  /** The colour of its border. */
  readonly rule: string | undefined;
  readonly anchors: readonly Anchor[];
  readonly startsPage: boolean;
  readonly optionalTexts: readonly OptionalText[];
  /** What its template gives. */
  readonly text: string | undefined;
}

/** Takes the strips of a report in their order. */
export interface StripWriter {
  startSection?(paper: Paper): void;
  add(strip: Strip): void;
  end(): void;
}

export const runsOf = (run: Occurrence | undefined): Occurrence[] => (run ? [...runsOf(run.outer), run] : []);

const ROLES: readonly unknown[] = ['header', 'detail', 'footer', 'pageHeader', 'pageFooter'];

function cellsIn(
  primitives: readonly Primitive[],
  dx: number,
  dy: number,
  fills: (Box & { fill: string })[],
  cells: PlacedCell[],
): PlacedCell[] {
  for (const primitive of primitives) {
    const [x, y] = [primitive.x + dx, primitive.y + dy];
    if (primitive.kind === 'cell') {
      const [across, down] = [x + primitive.width / 2, y + primitive.height / 2];
      const beneath = fills.findLast(
        (box) => across >= box.x && across <= box.x + box.width && down >= box.y && down <= box.y + box.height,
      );
      cells.push({ ...primitive, x, y, fill: beneath?.fill });
    } else if (primitive.kind === 'path' && primitive.fill) fills.push({ ...primitive, x, y, fill: primitive.fill });
    else if (primitive.kind === 'link' && cells.at(-1)?.source === primitive.source)
      cells.at(-1)!.link = primitive.target;
    else if (primitive.kind === 'late') cellsIn(primitive.draw(), x, y, fills, cells);
    else if (primitive.kind === 'cluster') cellsIn(primitive.children, x, y, fills, cells);
  }
  return cells;
}

/** A cell joins the line above it if it starts in that line's upper half, and stands on none of its cells. */
function linesOf(cells: PlacedCell[]): PlacedCell[][] {
  const lines: PlacedCell[][] = [];
  for (const cell of cells.sort((a, b) => a.y - b.y)) {
    const line = lines.at(-1);
    const first = line?.[0];
    const isLevel = first && cell.y - first.y <= Math.max(Math.min(first.height, cell.height) / 2, 0.5);
    if (isLevel && (cell.y === first.y || !line.some(({ x }) => Math.abs(x - cell.x) < 1))) line.push(cell);
    else lines.push([cell]);
  }
  return lines.map((line) => line.sort((a, b) => a.x - b.x));
}

export function stripOf(
  { rules, run, anchors = [], start }: FlowBand,
  { primitives, height, text }: Laid,
  role?: Role,
): Strip {
  const part = rules.role ?? rules.place.path?.at(-2);
  const own = primitives.filter(
    (primitive): primitive is PathShape =>
      primitive.kind === 'path' && primitive.source === rules.source && !rules.role,
  );
  return {
    role: role ?? (ROLES.includes(part) ? (part as Role) : 'band'),
    source: rules.source,
    run,
    lines: linesOf(cellsIn(primitives, 0, 0, [], [])),
    height,
    fill: own.find(({ fill }) => fill)?.fill,
    rule: own.find(({ stroke }) => stroke)?.stroke!.color,
    anchors,
    startsPage: start !== undefined,
    optionalTexts: rules.optionalTexts ?? [],
    text,
  };
}

/** Its lines as rows of a table, which together are as high as it is. */
export function rowsOfStrip({
  lines,
  height,
  rule,
}: Strip): { line: readonly PlacedCell[]; height: number; rule: string | undefined }[] {
  return (lines.length ? lines : [[]]).map((line, at, all) => ({
    line,
    height: Math.max(0, (all[at + 1]?.[0]!.y ?? height) - (at ? line[0]!.y : 0)),
    rule: at === all.length - 1 ? rule : undefined,
  }));
}
