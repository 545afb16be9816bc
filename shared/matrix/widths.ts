export const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);

interface Wish {
  readonly width: number;
  /** It holds a number or a date, which cannot wrap. */
  readonly isRigid: boolean;
}

/** The least that text which wraps is left with. */
const NARROWEST = 15;

/** Narrow and rigid columns get what they need, and the wide ones share the rest. */
export function shareRoom(wishes: readonly Wish[], room: number): number[] {
  const widths = wishes.map(({ width }) => width);
  const flexible = [...wishes.keys()].filter((at) => !wishes[at]!.isRigid).sort((a, b) => widths[a]! - widths[b]!);
  let left = room - sum(wishes.map(({ width, isRigid }) => (isRigid ? width : 0)));
  for (const [done, at] of flexible.entries())
    left -= widths[at] = Math.min(widths[at]!, Math.max(NARROWEST, left / (flexible.length - done)));
  return widths;
}

/** Widens columns alike until a heading above them fits. */
export function widen(columns: readonly number[][], least: number): void {
  const all = columns.flat();
  const extra = Math.max(0, least - sum(all)) / all.length;
  for (const widths of columns) widths.forEach((width, at) => (widths[at] = width + extra));
}
