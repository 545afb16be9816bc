import { rectangle } from '../page/outlines.ts';
import { TOLERANCE, moved, type Laid, type Primitive } from '../page/primitives.ts';

/** What is left of a band that began on an earlier page. Its primitives keep the band's own coordinates. */
export interface Rest {
  readonly primitives: readonly Primitive[];
  readonly from: number;
  readonly to: number;
}

export interface Split {
  readonly head: Laid;
  /** Undefined when only blank room was left over. */
  readonly rest: Rest | undefined;
}

/** Borders are drawn astride the edge of their box. */
const BLEED = 2;

const isDivisible = (primitive: Primitive): boolean => 'isDivisible' in primitive && primitive.isDivisible === true;
const bottomOf = ({ y, height }: Primitive): number => y + height;
const topOf = (primitives: readonly Primitive[]): number =>
  primitives.reduce((top, { y }) => Math.min(top, y), Infinity);

export function restOf({ primitives, height }: Laid): Rest {
  return { primitives, from: 0, to: height };
}

export function laidOf({ primitives, from, to }: Rest): Laid {
  return { height: to - from, primitives: primitives.flatMap((primitive) => shown(primitive, from, to)) };
}

function shown(primitive: Primitive, from: number, to: number): Primitive[] {
  const { source, x, y, width } = primitive;
  const isCut = isDivisible(primitive) && ((from > 0 && y < from - TOLERANCE) || bottomOf(primitive) > to + TOLERANCE);
  if (!isCut) return [moved(primitive, 0, -from)];
  const [top, bottom] = [Math.max(y, from), Math.min(bottomOf(primitive), to)];
  if (bottom - top < TOLERANCE) return [];
  const [above, below] = [top === y ? BLEED : 0, bottom < to ? BLEED : 0];
  const clip = rectangle(width + 2 * BLEED, bottom - top + above + below, -BLEED, -above);
  return [
    {
      kind: 'cluster',
      source,
      x,
      y: top - from,
      width,
      height: bottom - top,
      clip,
      children: [moved(primitive, -x, -top)],
      isDivisible: true,
    },
  ];
}

/** Opens the clusters that only hold a band or a row together and cannot fit anywhere. */
function loosened(primitives: readonly Primitive[], room: number): Primitive[] {
  return primitives.flatMap((primitive) => {
    if (
      primitive.kind !== 'cluster' ||
      !primitive.children.length ||
      primitive.clip ||
      primitive.transform ||
      primitive.height <= room + TOLERANCE
    )
      return primitive;
    const { x, y, opacity } = primitive;
    return loosened(primitive.children, room).map((child) =>
      opacity === undefined
        ? moved(child, x, y)
        : {
            ...primitive,
            x: x + child.x,
            y: y + child.y,
            width: child.width,
            height: child.height,
            children: [moved(child, -child.x, -child.y)],
            isDivisible: isDivisible(child),
          },
    );
  });
}

/** Where to cut so that enough lines stand on either side; undefined if they cannot. */
function cutFor(atoms: readonly Primitive[], limit: number, leastLines: number): number | undefined {
  if (leastLines < 2) return limit;
  const bottoms = [
    ...new Set(
      atoms.filter(({ kind }) => kind === 'text').map((atom) => Math.round(bottomOf(atom) / TOLERANCE) * TOLERANCE),
    ),
  ].sort((a, b) => a - b);
  const fitting = bottoms.filter((bottom) => bottom <= limit + TOLERANCE).length;
  const kept = Math.min(fitting, bottoms.length - leastLines);
  return kept < leastLines ? undefined : kept === fitting ? limit : bottoms[kept - 1]! + TOLERANCE;
}

export interface Splitting {
  readonly room: number;
  readonly leastLines: number;
  /** The room of a fresh page, if the band is too tall for that too. Such a band may lose blank room. */
  readonly tallerThan: number | undefined;
}

/** Each line, picture or cluster goes whole to one side; backgrounds and borders are cut through. */
export function split(rest: Rest, { room, leastLines, tallerThan }: Splitting): Split | undefined {
  const primitives = tallerThan === undefined ? rest.primitives : loosened(rest.primitives, tallerThan);
  const atoms = primitives.filter((primitive) => !isDivisible(primitive));
  const cut = cutFor(atoms, rest.from + room, leastLines);
  if (cut === undefined || room <= TOLERANCE) return undefined;
  const fits = (atom: Primitive): boolean => bottomOf(atom) <= cut + TOLERANCE;
  const later = atoms.filter((atom) => !fits(atom));
  if (later.length ? later.length === atoms.length : tallerThan === undefined) return undefined;

  const filled = atoms.reduce((bottom, atom) => (fits(atom) ? Math.max(bottom, bottomOf(atom)) : bottom), rest.from);
  // A shape under all that fits, such as a line to sign on, goes to the next page whole.
  const waits = (primitive: Primitive): boolean =>
    !fits(primitive) &&
    (!isDivisible(primitive) || (primitive.y >= filled - TOLERANCE && primitive.y > rest.from + TOLERANCE));
  const from = topOf(primitives.filter(waits));
  const head = laidOf({
    primitives: primitives.filter((primitive) => !waits(primitive)),
    from: rest.from,
    to: Math.min(rest.from + room, Math.max(filled, from)),
  });
  const remains = (primitive: Primitive): boolean =>
    waits(primitive) || (isDivisible(primitive) && bottomOf(primitive) > from);
  return { head, rest: from < Infinity ? { primitives: primitives.filter(remains), from, to: rest.to } : undefined };
}

/** Drops the blank room above a band's first content, for when even that content would not fit otherwise. */
export function withoutHeadroom(rest: Rest, room: number): Rest {
  const primitives = loosened(rest.primitives, room);
  const top = topOf(primitives.filter((primitive) => !isDivisible(primitive)));
  return { primitives, from: top === Infinity ? rest.from : Math.max(rest.from, top), to: rest.to };
}
