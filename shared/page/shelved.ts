import { takeRows, type Kept, type Shelf } from '../fill/shelf.ts';
import { hasLate, type Layer } from './primitives.ts';

/** Keys whose values many primitives share, and which are no plain data. */
const SHARED = new Set(['face', 'picture']);

/** Gives a function that puts layers on the shelf, and that gives a way to take them back. Late text stays in memory. */
export function layerShelf(shelf: Shelf): (layers: readonly Layer[]) => () => Layer[] {
  const shared: unknown[] = [];
  const numbers = new Map<unknown, number>();
  const pack = (key: string, value: unknown): unknown => {
    if (!SHARED.has(key)) return value;
    if (!numbers.has(value)) numbers.set(value, shared.push(value) - 1);
    return numbers.get(value);
  };
  const unpack = (key: string, value: unknown): unknown => (SHARED.has(key) ? shared[value as number] : value);
  const restore = (kept: Kept, late: readonly Layer[]) => (): Layer[] => {
    const waited = late.values();
    return takeRows(kept).map(([json]) =>
      json ? (JSON.parse(json as string, unpack) as Layer) : waited.next().value!,
    );
  };
  return (layers) => {
    const late = layers.filter(({ primitives }) => hasLate(primitives));
    const rows = layers.map((layer) => [late.includes(layer) ? null : JSON.stringify(layer, pack)]);
    return restore(shelf.putAway(rows), late);
  };
}
