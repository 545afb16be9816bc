import type { ElementPlan, Measured } from '../compile/element.ts';
import type { Context } from '../fill/context.ts';
import { TOLERANCE, type Primitive } from '../page/primitives.ts';

export interface Container {
  readonly width: number;
  readonly height: number;
  readonly layout: 'free' | 'row';
  readonly gap: number;
  readonly shrink: boolean;
  readonly isMirrored: boolean;
}

export interface Arrangement {
  readonly height: number;
  readonly isEmpty: boolean;
  draw(x: number, y: number, height: number, out: Primitive[]): void;
}

/** Elements whose tops differ by less than this stand in one line, and are pushed down together. */
const SAME_LINE = 1;

const isAbove = (a: Measured, b: Measured): boolean =>
  a !== b &&
  a.y + a.height <= b.y + TOLERANCE &&
  a.y < b.y &&
  a.x < b.x + Math.max(b.width, 0.1) - TOLERANCE &&
  b.x < a.x + a.width - TOLERANCE;

/** Moves each element by what those right above it grew or gave up. */
function push(items: readonly Measured[]): void {
  const ordered = items.toSorted((a, b) => a.y - b.y);
  for (let start = 0, end = 0; start < ordered.length; start = end) {
    while (end < ordered.length && ordered[end]!.y - ordered[start]!.y < SAME_LINE) end++;
    const line = ordered.slice(start, end);
    for (const item of line) {
      const above = ordered.filter((other) => isAbove(other, item));
      const nearest = above.filter((other) => !above.some((between) => isAbove(other, between)));
      // An element takes the place of one that collapsed, the gap between them included.
      const shifts = nearest.map(
        (other) => other.shift + (other.isCollapsed ? other.y - item.y : other.needs - other.height),
      );
      item.shift = shifts.length ? Math.max(...shifts) : 0;
    }
    const furthest = Math.max(...line.map((item) => item.shift));
    for (const item of line) if (item.shift >= 0) item.shift = furthest;
  }
}

function closeUp(items: readonly Measured[], gap: number): void {
  let x = Math.min(...items.map((item) => item.x));
  for (const item of items.toSorted((a, b) => a.x - b.x)) {
    if (!item.content || item.isCollapsed) continue;
    item.x = x;
    x += item.width + gap;
  }
}

/** Measures the elements of a band or a frame, and lets them push each other. */
export function arrange(elements: readonly ElementPlan[], context: Context, container: Container): Arrangement {
  const items: Measured[] = [];
  let highestBottom = Infinity;
  let lowestTop = -Infinity;
  let drawnBottom = 0;
  let isElastic = false;
  for (const element of elements) {
    const item = element.measure(context, container.layout === 'row');
    items.push(item);
    isElastic ||= item.isCollapsed || item.needs !== item.height;
    highestBottom = Math.min(highestBottom, item.y + item.height);
    lowestTop = Math.max(lowestTop, item.y);
    drawnBottom = Math.max(drawnBottom, item.y + item.height);
  }
  if (container.layout === 'row') closeUp(items, container.gap);
  if (isElastic && highestBottom <= lowestTop + TOLERANCE) push(items);

  // The room that the design leaves under its elements stays, however they grow.
  let bottom = 0;
  let isEmpty = true;
  for (const item of items) {
    if (item.isCollapsed) continue;
    if (item.content || item.y + item.height <= container.height)
      bottom = Math.max(
        bottom,
        item.y +
          item.shift +
          (item.stretches && container.shrink ? Math.max(0, item.content?.height ?? 0) : item.needs),
      );
    isEmpty &&= !item.content || item.content.isEmpty === true;
  }
  const needed = bottom + (bottom || !items.length ? Math.max(0, container.height - drawnBottom) : 0);
  const height = container.shrink && isElastic ? needed : Math.max(container.height, isElastic ? needed : bottom);

  return {
    height,
    isEmpty,
    draw(left, top, drawnHeight, out) {
      const growth = drawnHeight - Math.max(container.height, drawnBottom);
      for (let at = 0; at < items.length; at++) {
        const item = items[at]!;
        if (!item.content || item.isCollapsed) continue;
        const x = container.isMirrored ? container.width - item.x - item.width : item.x;
        const stretched = item.height + growth - item.shift;
        elements[at]!.draw(
          item,
          left + x,
          top + item.y + item.shift,
          item.stretches ? Math.max(growth < 0 ? 0 : item.needs, stretched) : item.needs,
          out,
        );
      }
    },
  };
}
