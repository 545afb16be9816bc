import { DATES } from './dates.ts';
import type { FormulaFunction } from './declare.ts';
import { LOGIC } from './logic.ts';
import { NUMBERS } from './numbers.ts';
import { POSITIONS, TOTALS } from './report.ts';
import { TEXT } from './text.ts';

export const FUNCTION_GROUPS: Readonly<Record<string, readonly FormulaFunction[]>> = {
  Totals: TOTALS,
  'Pages and rows': POSITIONS,
  Logic: LOGIC,
  Numbers: NUMBERS,
  Text: TEXT,
  'Dates and times': DATES,
};

export const FUNCTIONS: readonly FormulaFunction[] = Object.values(FUNCTION_GROUPS).flat();

const BY_NAME = new Map(FUNCTIONS.map((declared) => [declared.name.toLowerCase(), declared]));

export function findFunction(name: string): FormulaFunction | undefined {
  return BY_NAME.get(name.toLowerCase());
}

export function isTotal(name: string): boolean {
  return TOTALS.includes(findFunction(name)!);
}
