import type { Path } from '../fault.ts';
import type { Band } from '../model/blocks.ts';
import { valueAt } from '../model/description.ts';
import type { Element, FrameElement } from '../model/elements.ts';
import { isComputed } from '../model/fields.ts';
import type { Report } from '../model/report.ts';
import { sourceOf } from '../model/visit.ts';
import type { Box } from '../page/primitives.ts';
import { newBand, newElement, tidy } from './new-nodes.ts';
import { bandAt, boundsOf, contains, innerArea, type Board, type ElementBox } from './strips.ts';
import { insertBlock } from './structure.ts';
import { elementAt, outermost, pathsOf, siblingsOf, startsWith } from './tree.ts';

// Edits change the report in place, and return what is selected afterwards. `board` shows the report before the edit.

export function boxesAt(board: Board, paths: readonly Path[]): ElementBox[] {
  const sources = new Set(paths.map(sourceOf));
  return board.boxes.filter(({ source }) => sources.has(source));
}

export function movable(board: Board, paths: readonly Path[]): ElementBox[] {
  return boxesAt(board, outermost(paths)).filter(({ element }) => !element.locked);
}

export function growToHold(band: Band): void {
  for (const { y, height } of band.elements)
    if (!isComputed(y) && !isComputed(height)) band.height = Math.max(band.height, tidy(y + height));
}

/** A length that is a formula stays one. */
function setBox(element: Element, box: Box, area: Omit<Box, 'height'>, isMirrored: boolean): void {
  const x = isMirrored ? area.x + area.width - box.x - box.width : box.x - area.x;
  const lengths = { x, y: Math.max(0, box.y - area.y), width: Math.max(0, box.width), height: Math.max(0, box.height) };
  for (const key of ['x', 'y', 'width', 'height'] as const)
    if (!isComputed(element[key])) element[key] = tidy(lengths[key]);
}

function areaOf(board: Board, { path, strip }: ElementBox): Box {
  const [frame] = boxesAt(board, [path.slice(0, -2)]);
  return frame ? innerArea(frame, frame.element, board.isMirrored) : strip;
}

/** Gives elements new boxes inside the bands or frames that they are in. */
export function reshape(
  report: Report,
  board: Board,
  boxes: readonly ElementBox[],
  change: (box: ElementBox, at: number) => Partial<Box>,
): void {
  boxes.forEach((box, at) => {
    setBox(elementAt(report, box.path), { ...box, ...change(box, at) }, areaOf(board, box), board.isMirrored);
    growToHold(valueAt(report, box.strip.path) as Band);
  });
}

/** The frame that wholly holds a box, or else the band that it starts in. */
function homeOf(
  board: Board,
  box: Box,
  moving: readonly ElementBox[],
): { path: Path; area: Box; band: Path } | undefined {
  const isFree = (path: Path): boolean => !moving.some((other) => startsWith(path, other.path));
  const strip = bandAt(
    { ...board, strips: board.strips.filter(({ path }) => isFree(path)) },
    box.y + Math.min(box.height / 2, 2.5),
  );
  const frame = board.boxes.findLast(
    (other) =>
      other.element.kind === 'frame' &&
      other.strip === strip &&
      isFree(other.path) &&
      contains(other, box.x, box.y, 0.01) &&
      contains(other, box.x + box.width, box.y + box.height, 0.01),
  );
  return (
    strip && {
      path: frame?.path ?? strip.path,
      area: frame ? innerArea(frame, frame.element, board.isMirrored) : strip,
      band: strip.path,
    }
  );
}

export function addElement(report: Report, board: Board, element: Element, box: Box): Path[] {
  const home = homeOf(board, box, []);
  if (!home)
    return insertBlock(report, [], newBand(Math.max(12, box.height), { elements: [element] })).map((band) => [
      ...band,
      'elements',
      0,
    ]);
  setBox(element, box, home.area, board.isMirrored);
  (valueAt(report, home.path) as Band).elements.push(element);
  growToHold(valueAt(report, home.band) as Band);
  return pathsOf(report, [element]);
}

/** Moves elements, into other bands or frames if that is where they land. */
export function moveElements(
  report: Report,
  board: Board,
  paths: readonly Path[],
  dx: number,
  dy: number,
  copies = false,
): Path[] {
  const moving = movable(board, paths);
  const steps = moving.map((box) => {
    const target = { ...box, x: box.x + dx, y: box.y + dy };
    const home = homeOf(board, target, moving)!;
    // A move along a band never changes band, even for a line on its edge.
    const stays = !dy && box.path.length === box.strip.path.length + 2 && home.path.length === home.band.length;
    const { path, area, band } = stays ? { path: box.strip.path, area: box.strip, band: box.strip.path } : home;
    return {
      element: elementAt(report, box.path),
      from: siblingsOf<Element>(report, box.path),
      to: (valueAt(report, path) as Band).elements,
      band: valueAt(report, band) as Band,
      target,
      area,
    };
  });
  return pathsOf(
    report,
    steps.map(({ element: original, from, to, band, target, area }) => {
      const element = copies ? copyOf(original) : original;
      setBox(element, target, area, board.isMirrored);
      if (!copies && from !== to) from.splice(from.indexOf(element), 1);
      if (copies || from !== to) to.push(element);
      growToHold(band);
      return element;
    }),
  );
}

/** A copy without names, which should stay unique. */
export function copyOf<T>(node: T): T {
  return JSON.parse(
    JSON.stringify(node, function (this: object, key, value) {
      return key === 'id' && ('kind' in this || 'body' in this) ? undefined : value;
    }),
  ) as T;
}

export type Axis = 'x' | 'y';
const SIZE = { x: 'width', y: 'height' } as const;

/** One element aligns with its band, several with each other. `share` is 0 for the start and 1 for the end. */
export function align(report: Report, board: Board, paths: readonly Path[], axis: Axis, share: number): void {
  const boxes = movable(board, paths);
  reshape(report, board, boxes, (box) => {
    const peers = axis === 'x' ? boxes : boxes.filter(({ strip }) => strip === box.strip);
    const bounds = peers.length > 1 ? boundsOf(peers) : areaOf(board, box);
    return { [axis]: bounds[axis] + (bounds[SIZE[axis]] - box[SIZE[axis]]) * share };
  });
}

export function distribute(report: Report, board: Board, paths: readonly Path[], axis: Axis): void {
  const boxes = movable(board, paths).sort((a, b) => a[axis] - b[axis]);
  const bounds = boundsOf(boxes);
  const before = (count: number): number => boxes.slice(0, count).reduce((sum, box) => sum + box[SIZE[axis]], 0);
  const gap = (bounds[SIZE[axis]] - before(boxes.length)) / (boxes.length - 1);
  if (boxes.length > 2) reshape(report, board, boxes, (_, at) => ({ [axis]: bounds[axis] + before(at) + at * gap }));
}

/** All take the size of the one that was selected first. */
export function sameSize(report: Report, board: Board, paths: readonly Path[], axis: Axis): void {
  const [model] = boxesAt(board, paths.slice(0, 1));
  reshape(report, board, movable(board, paths), () => ({ [SIZE[axis]]: model![SIZE[axis]] }));
}

export function wrapInFrame(report: Report, board: Board, paths: readonly Path[]): Path[] {
  const boxes = boxesAt(board, paths);
  const siblings = siblingsOf<Element>(report, paths[0]!);
  const bounds = boundsOf(boxes);
  const frame = newElement('frame') as FrameElement;
  setBox(frame, bounds, areaOf(board, boxes[0]!), board.isMirrored);
  frame.elements = boxes.map((box) => elementAt(report, box.path));
  frame.elements.forEach((element, at) => setBox(element, boxes[at]!, bounds, board.isMirrored));
  for (const element of frame.elements) siblings.splice(siblings.indexOf(element), 1);
  siblings.push(frame);
  return pathsOf(report, [frame]);
}

export function unwrapFrame(report: Report, board: Board, path: Path): Path[] {
  const [...elements] = (elementAt(report, path) as FrameElement).elements;
  const area = areaOf(board, boxesAt(board, [path])[0]!);
  elements.forEach((element, at) =>
    setBox(element, boxesAt(board, [[...path, 'elements', at]])[0]!, area, board.isMirrored),
  );
  siblingsOf<Element>(report, path).splice(path.at(-1) as number, 1, ...elements);
  return pathsOf(report, elements);
}
