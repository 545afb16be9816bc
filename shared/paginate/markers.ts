import type { Anchor, Cluster, Laid, Primitive } from '../page/primitives.ts';
import type { FlowBand, RowMark } from './flow.ts';

/** What starts at a height of a band. */
export interface Start {
  readonly y: number;
  readonly marks: readonly RowMark[] | undefined;
  readonly anchors: readonly Anchor[] | undefined;
}

/** Draws nothing. It has the extent of an inner band's first line, so a split sends it to the page on which that band starts. */
type Marker = Cluster & Omit<Start, 'y'>;

function firstLine(primitives: readonly Primitive[]): Pick<Primitive, 'y' | 'height'> | undefined {
  const atoms = primitives.filter((primitive) => !('isDivisible' in primitive && primitive.isDivisible));
  return atoms.reduce<Primitive | undefined>(
    (first, atom) => (!first || atom.y + atom.height < first.y + first.height ? atom : first),
    undefined,
  );
}

export function markerOf({ marks, anchors, rules }: FlowBand, { primitives }: Laid): Marker[] {
  if (!marks && !anchors) return [];
  const { y, height } = firstLine(primitives) ?? { y: 0, height: 0 };
  return [{ kind: 'cluster', source: rules.source, x: 0, y, width: 0, height, children: [], marks, anchors }];
}

function startsIn(primitives: readonly Primitive[], top: number): Start[] {
  return primitives.flatMap((primitive) => {
    if (primitive.kind !== 'cluster') return [];
    return 'marks' in primitive
      ? { ...(primitive as Marker), y: top + primitive.y }
      : startsIn(primitive.children, top + primitive.y);
  });
}

/** The rows and anchors that start in a band, or in the part of it that is on a page. */
export function startsOf(band: FlowBand, laid: Laid | undefined, isRest: boolean): Start[] {
  const own = isRest || (!band.marks && !band.anchors) ? [] : [{ y: 0, marks: band.marks, anchors: band.anchors }];
  return band.rules.holdsBands && laid ? [...own, ...startsIn(laid.primitives, 0)] : own;
}
