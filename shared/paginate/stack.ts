import { moved, type Laid, type Primitive } from '../page/primitives.ts';
import { layAt, type FlowBand, type Spot } from './flow.ts';
import { markerOf } from './markers.ts';

/** Sets bands one below the other, inside a frame or a column. A page break then parts only those that allow it. */
export function stack(bands: readonly FlowBand[], spot: Spot | undefined, width: number): Laid {
  const primitives: Primitive[] = [];
  let y = 0;
  for (const band of bands) {
    const laid = layAt(band, spot!) ?? { height: 0, primitives: [] };
    const { source, keepTogether } = band.rules;
    const children = [...markerOf(band, laid), ...laid.primitives];
    if (!keepTogether) for (const primitive of children) primitives.push(moved(primitive, 0, y));
    else if (children.length)
      primitives.push({ kind: 'cluster', source, x: 0, y, width, height: laid.height, children });
    y += laid.height;
  }
  return { height: y, primitives };
}

/** Sets stacks of bands side by side. */
export function abreast(
  cells: readonly (readonly FlowBand[])[],
  offsets: readonly number[],
  width: number,
): FlowBand['laid'] {
  const lay = (spot?: Spot): Laid => {
    const stacks = cells.map((bands) => stack(bands, spot, width));
    return {
      height: Math.max(0, ...stacks.map((laid) => laid.height)),
      primitives: stacks.flatMap((laid, at) => laid.primitives.map((primitive) => moved(primitive, offsets[at]!, 0))),
    };
  };
  return cells.flat().some((band) => typeof band.laid === 'function') ? lay : lay();
}
