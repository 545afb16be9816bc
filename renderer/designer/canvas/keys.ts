import type { KeyboardEvent } from 'react';
import { movable, reshape } from '../../../shared/design/placing.ts';
import { isBandStrip } from '../../../shared/design/strips.ts';
import { elementAt, kindAt, nodePathOf, startsWith } from '../../../shared/design/tree.ts';
import { select, type Design } from '../store.ts';
import { tryEdit } from '../use-edit.ts';
import { placeNew } from './gestures.ts';

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The canvas's own keys. Returns whether the key was one of them. */
export function onCanvasKey(design: Design, { key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const { report, board, selection, tool } = design.getState();
  const [focus = []] = selection;
  const arrow = ARROWS[key];
  const boxes = movable(board, selection);
  if (arrow && boxes.length) {
    const [dx, dy] = arrow.map((sign) => sign * (shiftKey ? 5 : altKey ? 0.1 : 1)) as [number, number];
    const resizes = ctrlKey || metaKey;
    tryEdit(
      design,
      (draft) =>
        reshape(draft, board, boxes, ({ x, y, width, height }) =>
          resizes ? { width: width + dx, height: height + dy } : { x: x + dx, y: y + dy },
        ),
      'nudge',
    );
    return true;
  }
  if (key === 'Escape') {
    if (tool) design.setState({ tool: undefined });
    else select(design, kindAt(focus) === 'element' ? [nodePathOf(report, focus.slice(0, -1))] : []);
    return true;
  }
  if (key !== 'Enter' || ctrlKey || metaKey) return false;
  const bands = board.strips.filter(isBandStrip);
  const band = bands.findLast(({ path }) => startsWith(focus, path)) ?? bands[0];
  if (tool && band) placeNew(design, tool, { x: band.x, y: band.y });
  else if (kindAt(focus) === 'element' && 'text' in elementAt(report, focus)) design.setState({ editing: focus });
  return true;
}
