import { pour, type Cursor, type Entry, type Poured, type Space } from './pour.ts';

/** Balancing stops when the height is known this closely, in millimetres. */
const PRECISION = 0.01;

const isFinished = ({ ending }: Poured): boolean => ending.kind === 'laneEnd' || ending.kind === 'end';

function fillColumns(from: Cursor, space: Space): Poured {
  const entries: Entry[] = [];
  let region: Poured | undefined;
  for (const x of space.lane!.columns.offsets) {
    // A later column may stay empty, unless it is as tall as any that a fresh page has.
    const idleCost = !region ? space.idleCost : space.idleCost === Infinity ? Infinity : region.cost;
    const column = pour(region?.next ?? from, { ...space, idleCost, before: entries });
    if (region && !column.entries.length && column.ending.kind !== 'unknown') return region;
    for (const entry of column.entries) entries.push({ ...entry, x });
    region = {
      ...column,
      entries,
      height: Math.max(region?.height ?? 0, column.height),
      cost: Math.max(region?.cost ?? 0, column.cost),
    };
    if (column.ending.kind !== 'full' || !column.entries.length) break;
  }
  return region!;
}

/** Fills the columns of a list on one page. Where the list ends, they get the least height that holds it. */
export function pourColumns(from: Cursor, space: Space): Poured {
  let best = fillColumns(from, space);
  if (!space.lane!.columns.balance || !isFinished(best)) return best;
  const { cost } = best;
  for (let tooLow = 0; best.height - tooLow > PRECISION;) {
    const room = (best.height + tooLow) / 2;
    const trial = fillColumns(from, { ...space, room, idleCost: cost });
    if (isFinished(trial) && trial.cost <= cost && trial.height < best.height) best = trial;
    else tooLow = room;
  }
  return best;
}
