import { roundedRectangle } from '../../page/outlines.ts';
import type { Box } from '../../page/primitives.ts';
import { Easel, type Label } from './easel.ts';

const SWATCH = 2.4;
const GAP = { inside: 1.4, between: 4 };

interface Entry {
  readonly label: Label;
  readonly width: number;
  readonly index: number;
}

/** Draws the names along the foot or down the right of a box, and returns the room that is left. */
export function drawLegend(
  easel: Easel,
  names: readonly string[],
  box: Box,
  { isBeside, hasMarkers }: { isBeside: boolean; hasMarkers: boolean },
): Box {
  const pitch = easel.type.lineHeight * 1.3;
  const room = isBeside ? box.width / 2 : box.width;
  const rows: Entry[][] = [];
  const widthOfRow = (row: readonly Entry[]): number => row.reduce((sum, { width }) => sum + width, 0);
  names.forEach((name, index) => {
    const label = easel.label(name, room - SWATCH - GAP.inside - GAP.between);
    const entry = { label, index, width: SWATCH + GAP.inside + label.width + GAP.between };
    if (!isBeside && rows.length && widthOfRow(rows.at(-1)!) + entry.width <= room) rows.at(-1)!.push(entry);
    else rows.push([entry]);
  });
  const most = Math.max(1, Math.floor((isBeside ? box.height : box.height / 3) / pitch));
  if (rows.length > most)
    rows.splice(most - 1, Infinity, [
      { label: easel.label(`+ ${rows.slice(most - 1).flat().length}`), width: 12, index: -1 },
    ]);

  const [width, height] = [Math.max(...rows.map(widthOfRow)), rows.length * pitch];
  rows.forEach((row, at) => {
    const y = box.y + (box.height - height) * (isBeside ? 0.5 : 1) + (at + 0.5) * pitch;
    let x = box.x + (isBeside ? box.width - width + GAP.between : (box.width - widthOfRow(row) + GAP.between) / 2);
    for (const { label, index, width: advance } of row) {
      if (index >= 0 && hasMarkers) easel.marker(index, x + SWATCH / 2, y, SWATCH * 0.85);
      else if (index >= 0)
        easel.path(roundedRectangle(SWATCH, SWATCH, 0.4), { fill: easel.color(index) }, x, y - SWATCH / 2);
      label.draw(x + SWATCH + GAP.inside, y, 0, 0.5);
      x += advance;
    }
  });
  return isBeside ? { ...box, width: box.width - width } : { ...box, height: box.height - height - 1 };
}
