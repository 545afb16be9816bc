import type { Paper } from '../model/page.ts';
import { rectangle } from '../page/outlines.ts';
import { TOLERANCE, moved, type Layer, type Primitive } from '../page/primitives.ts';

/** Cuts a body that is too wide into sheets, between elements where it can. */
export function acrossSheets(
  layers: readonly Layer[],
  edges: readonly (readonly [number, number])[],
  paper: Paper,
): (readonly Layer[])[] {
  const { innerWidth, margin } = paper;
  const right = layers
    .flatMap((layer) => layer.primitives)
    .reduce((most, { x, width }) => Math.max(most, x + width), 0);
  if (right <= innerWidth + margin.right + TOLERANCE) return [layers];
  const sheets: Layer[][] = [];
  for (let from = 0; from < right - TOLERANCE;) {
    const limit = from + innerWidth + TOLERANCE;
    const parted = edges.filter(
      ([left, end]) => left > from + TOLERANCE && left < limit && end > limit && end - left <= innerWidth,
    );
    const to = parted.reduce((cut, [left]) => Math.min(cut, left), from + innerWidth);
    const sheet = layers.map((layer) => ({
      ...layer,
      primitives: layer.primitives.flatMap((primitive) => between(primitive, from, to)),
    }));
    if (!from || sheet.some((layer) => layer.primitives.length)) sheets.push(sheet);
    from = to;
  }
  return sheets;
}

function between(primitive: Primitive, from: number, to: number): Primitive[] {
  const { source, x, y, width, height } = primitive;
  if (x >= to - TOLERANCE || (from > 0 && x + width <= from + TOLERANCE && x < from)) return [];
  if ((x >= from - TOLERANCE || !from) && x + width <= to + TOLERANCE) return [moved(primitive, -from, 0)];
  return [
    {
      kind: 'cluster',
      source,
      x: 0,
      y,
      width: to - from,
      height,
      clip: rectangle(to - from, height + 2, 0, -1),
      children: [moved(primitive, -from, -y)],
    },
  ];
}
