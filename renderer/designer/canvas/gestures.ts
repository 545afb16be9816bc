import { newElement, tidy } from '../../../shared/design/new-nodes.ts';
import { addElement, boxesAt, movable, moveElements, reshape, type Axis } from '../../../shared/design/placing.ts';
import { Snapper, type Guide } from '../../../shared/design/snap.ts';
import {
  bandAt,
  boundsOf,
  contains,
  isBandStrip,
  overlaps,
  type BandStrip,
  type ElementBox,
} from '../../../shared/design/strips.ts';
import { columnAt, resizeColumn } from '../../../shared/design/table-columns.ts';
import { kindAt, listsAround, outermost, samePath } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { writeName } from '../../../shared/formula/syntax.ts';
import type { Band } from '../../../shared/model/blocks.ts';
import { valueAt } from '../../../shared/model/description.ts';
import type { ElementKind } from '../../../shared/model/elements.ts';
import { isComputed } from '../../../shared/model/fields.ts';
import type { Box } from '../../../shared/page/primitives.ts';
import { columnsIn, select, type Design, type DesignState } from '../store.ts';
import { tryEdit } from '../use-edit.ts';

/** Where the pointer is, in millimetres of the board. */
export interface Pointer {
  readonly x: number;
  readonly y: number;
  /** The length of one pixel. */
  readonly pixel: number;
  readonly shift: boolean;
  readonly alt: boolean;
  /** Held to move freely, without snapping. */
  readonly free: boolean;
}

/** What a drag shows while it lasts. The report changes only when it ends, so it is one step of undo. */
export interface Feedback {
  readonly box?: Box;
  readonly isMarquee?: boolean;
  readonly moving?: { readonly boxes: readonly ElementBox[]; readonly dx: number; readonly dy: number };
  readonly guides?: readonly (Guide | undefined)[];
}

export interface Gesture {
  readonly cursor: string;
  drag(to: Pointer): Feedback;
  /** With no feedback, it was a click. */
  end(feedback: Feedback | undefined, at: Pointer): void;
}

/** Which edges a handle moves: -1 the first, 1 the last. */
type Handle = readonly [number, number];

const HANDLES: readonly Handle[] = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];
const REACH = { snap: 5, handle: 5, line: 3 };

export const handlePoint = (box: Box, [across, down]: Handle): { x: number; y: number } => ({
  x: box.x + (box.width * (across + 1)) / 2,
  y: box.y + (box.height * (down + 1)) / 2,
});
export const handlesOf = ({ width, height }: Box): Handle[] =>
  HANDLES.filter(([across, down]) => (height ? (width ? true : !across) : !down));

const between = (a: { x: number; y: number }, b: { x: number; y: number }): Box => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});
const isInside = (source: string, boxes: readonly ElementBox[]): boolean =>
  boxes.some((box) => source === box.source || source.startsWith(`${box.source}/`));

function snapping(
  { board, snaps }: DesignState,
  moving: readonly ElementBox[],
  pixel: number,
): (to: Pointer, box: Box, axis: Axis, edges?: number[]) => { by: number; guide?: Guide } {
  let snapper: Snapper | undefined;
  return (to, box, axis, edges) =>
    snaps && !to.free
      ? (snapper ??= new Snapper(board, (source) => isInside(source, moving), REACH.snap * pixel)).shift(
          box,
          axis,
          edges,
        )
      : { by: 0 };
}

export function elementUnder({ board }: DesignState, { x, y, pixel }: Pointer): ElementBox | undefined {
  return board.boxes.findLast((box) => contains(box, x, y, box.width && box.height ? 0 : REACH.line * pixel));
}

/** A new chart starts with the likeliest columns, so that it shows something at once. */
function firstChart(state: DesignState, y: number): Record<string, unknown> {
  const [list] = listsAround(state.report, bandAt(state.board, y)?.path ?? []);
  const dataset = list?.node.dataset ?? Object.keys(state.report.datasets)[0];
  const columns = dataset ? columnsIn(state, dataset) : [];
  const category = columns.find(({ type }) => type === 'text') ?? columns[0];
  const amount = columns.findLast(({ isAmount }) => isAmount);
  return {
    dataset,
    ...(category && { category: writeName(category.name) }),
    ...(amount && { values: [{ value: `sum(${writeName(amount.name)})` }] }),
  };
}

export function placeNew(
  design: Design,
  kind: ElementKind,
  box: Pick<Box, 'x' | 'y'> & Partial<Box>,
  keys: Record<string, unknown> = {},
): void {
  const element = newElement(kind, kind === 'chart' ? firstChart(design.getState(), box.y) : keys);
  tryEdit(design, (report, { board }) => {
    const [width, height] = [element.width as number, element.height as number];
    const strip = bandAt(board, box.y);
    // Placed by a click, it has a size that the user did not choose, and so must not pass the margin.
    const x =
      strip && box.width === undefined ? Math.max(strip.x, Math.min(box.x, strip.x + strip.width - width)) : box.x;
    return addElement(report, board, element, { width, height, ...box, x });
  });
  design.setState(({ selection }) => ({
    tool: undefined,
    editing:
      (kind === 'text' || kind === 'richText') && selection[0] && kindAt(selection[0]) === 'element'
        ? selection[0]
        : undefined,
  }));
}

function drawing(design: Design, kind: ElementKind, from: Pointer): Gesture {
  const snap = snapping(design.getState(), [], from.pixel);
  const snapped = (at: Pointer): { x: number; y: number; guides: Feedback['guides'] } => {
    const [across, down] = (['x', 'y'] as const).map((axis) => snap(at, { ...at, width: 0, height: 0 }, axis));
    return { x: at.x + across!.by, y: at.y + down!.by, guides: [across!.guide, down!.guide] };
  };
  return {
    cursor: 'crosshair',
    drag(to) {
      const [start, end] = [snapped(from), snapped(to)];
      const box = between(start, end);
      const straight = box.width > box.height ? { y: start.y, height: 0 } : { x: start.x, width: 0 };
      return { box: kind === 'line' && !to.shift ? { ...box, ...straight } : box, guides: end.guides };
    },
    end(feedback) {
      const box = feedback?.box;
      const { x, y } = snapped(from);
      // It rises if it was begun at its bottom left or its top right.
      const rising = kind === 'line' && box && box.width * box.height > 0 && x > box.x !== y > box.y;
      placeNew(
        design,
        kind,
        box && (kind === 'line' ? box.width + box.height : box.width * box.height) > 1 ? box : { x, y },
        rising ? { rising } : {},
      );
    },
  };
}

function resizing(design: Design, box: ElementBox, handle: Handle, from: Pointer): Gesture {
  const state = design.getState();
  const [across, down] = handle;
  const column = across === 1 && !down && !state.board.isMirrored ? columnAt(state.report, box.path) : undefined;
  const snap = snapping(
    state,
    state.board.boxes.filter((other) => other === box || column?.cells.some((cell) => cell === other.element)),
    from.pixel,
  );
  return {
    cursor: !across ? 'ns-resize' : !down ? 'ew-resize' : across === down ? 'nwse-resize' : 'nesw-resize',
    drag(to) {
      const start = handlePoint(box, handle);
      const point = { x: start.x + to.x - from.x, y: start.y + to.y - from.y, width: 0, height: 0 };
      const [x, y] = [across ? snap(to, point, 'x') : undefined, down ? snap(to, point, 'y') : undefined];
      const anchor = handlePoint(box, [-across || -1, -down || -1]);
      const corner = { x: x ? point.x + x.by : box.x + box.width, y: y ? point.y + y.by : box.y + box.height };
      if (to.shift && across && down)
        corner.y = anchor.y + (down * Math.abs(corner.x - anchor.x) * box.height) / box.width;
      return { box: between(anchor, corner), guides: [x?.guide, y?.guide] };
    },
    end(feedback, at) {
      if (feedback)
        tryEdit(design, (report, { board }) =>
          column && !at.alt
            ? resizeColumn(report, box.path, feedback.box!.width)
            : reshape(report, board, [box], () => feedback.box!),
        );
    },
  };
}

function resizingBand(design: Design, strip: BandStrip, from: Pointer): Gesture {
  const least = Math.max(
    0,
    ...strip.block.elements.map(({ y, height }) => (isComputed(y) || isComputed(height) ? 0 : y + height)),
  );
  return {
    cursor: 'row-resize',
    drag(to) {
      const height = strip.block.height + to.y - from.y;
      return { box: { ...strip, height: Math.max(least, to.free ? height : Math.round(height)) } };
    },
    end(feedback) {
      tryEdit(design, (report) => {
        if (feedback) (valueAt(report, strip.path) as Band).height = tidy(feedback.box!.height);
        return [strip.path];
      });
    },
  };
}

function toggled(selection: readonly Path[], path: Path): Path[] {
  const others = selection.filter((other) => kindAt(other) === 'element' && !samePath(other, path));
  return selection.some((other) => samePath(other, path)) ? others : [...others, path];
}

function moving(design: Design, hit: ElementBox, from: Pointer): Gesture {
  const state = design.getState();
  const selected = boxesAt(state.board, state.selection);
  const paths = isInside(hit.source, selected)
    ? state.selection
    : from.shift
      ? toggled(state.selection, hit.path)
      : [hit.path];
  const boxes = movable(state.board, paths);
  const snap = snapping(state, boxes, from.pixel);
  let carried: ElementBox[] | undefined;
  return {
    cursor: 'default',
    drag(to) {
      if (!boxes.length) return {};
      carried ??= state.board.boxes.filter(({ source }) => isInside(source, boxes));
      const bounds = boundsOf(boxes);
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const isHeld = { x: to.shift && Math.abs(dx) < Math.abs(dy), y: to.shift && Math.abs(dx) >= Math.abs(dy) };
      const moved = { ...bounds, x: bounds.x + dx, y: bounds.y + dy };
      const [across, down] = [
        isHeld.x ? { by: -dx } : snap(to, moved, 'x'),
        isHeld.y ? { by: -dy } : snap(to, moved, 'y'),
      ];
      const shift = { dx: tidy(dx + across.by), dy: tidy(dy + down.by) };
      return {
        moving: { boxes: carried, ...shift },
        box: { ...bounds, x: bounds.x + shift.dx, y: bounds.y + shift.dy },
        guides: [across.guide, down.guide],
      };
    },
    end(feedback, at) {
      const shift = feedback?.moving;
      if (shift) tryEdit(design, (report, { board }) => moveElements(report, board, paths, shift.dx, shift.dy, at.alt));
      else select(design, from.shift ? toggled(state.selection, hit.path) : [hit.path]);
    },
  };
}

function sweeping(design: Design, from: Pointer): Gesture {
  const { board, selection } = design.getState();
  return {
    cursor: 'default',
    drag: (to) => ({ box: between(from, to), isMarquee: true }),
    end(feedback) {
      if (!feedback)
        return select(
          design,
          board.strips
            .filter((strip) => contains({ ...strip, x: 0, width: strip.paper.width }, from.x, from.y))
            .slice(0, 1)
            .map(({ path }) => path),
        );
      const swept = board.boxes
        .filter((box) => !box.element.locked && overlaps(box, feedback.box!, -0.01))
        .map(({ path }) => path);
      select(
        design,
        outermost([
          ...(from.shift
            ? selection.filter((path) => kindAt(path) === 'element' && !swept.some((other) => samePath(path, other)))
            : []),
          ...swept,
        ]),
      );
    },
  };
}

/** What pressing here would begin. Finding out changes nothing, so it also gives the cursor. */
export function gestureAt(design: Design, at: Pointer): Gesture {
  const state = design.getState();
  if (state.tool) return drawing(design, state.tool, at);
  const [only] = state.selection.length === 1 ? movable(state.board, state.selection) : [];
  const isNear = ({ x, y }: { x: number; y: number }): boolean =>
    Math.max(Math.abs(x - at.x), Math.abs(y - at.y)) <= REACH.handle * at.pixel;
  const handle = only && handlesOf(only).find((candidate) => isNear(handlePoint(only, candidate)));
  if (handle) return resizing(design, only, handle, at);
  const hit = elementUnder(state, at);
  if (hit) return moving(design, hit, at);
  const edge = state.board.strips
    .filter(isBandStrip)
    .find(({ y, height }) => Math.abs(y + height - at.y) <= REACH.line * at.pixel);
  return edge ? resizingBand(design, edge, at) : sweeping(design, at);
}
