import type { Environment } from '../formula/environment.ts';
import { evaluateAlone } from '../formula/standalone.ts';
import { valueText } from '../values/value.ts';

const whole = (unit: string, shift: number): readonly [string, string] => {
  const inside = `dateAdd(today(), ${shift}, '${unit}')`;
  return [`startOf(${inside}, '${unit}')`, `endOf(${inside}, '${unit}')`];
};

/** The first and the last day of each, as formulas. */
export const PERIODS: Readonly<Record<string, readonly [string, string]>> = {
  Today: ['today()', 'today()'],
  Yesterday: ['today() - 1', 'today() - 1'],
  'Last 7 days': ['today() - 6', 'today()'],
  'Last 30 days': ['today() - 29', 'today()'],
  ...Object.fromEntries(
    ['week', 'month', 'quarter', 'year'].flatMap((unit) => [
      [`This ${unit}`, whole(unit, 0)],
      [`Last ${unit}`, whole(unit, -1)],
    ]),
  ),
  'Year to date': ["startOf(today(), 'year')", 'today()'],
};

export interface Period {
  readonly label: string;
  readonly from: string;
  readonly to: string;
}

export function periodsNow(environment: Environment): Period[] {
  const day = (formula: string): string => valueText(evaluateAlone(formula, environment));
  return Object.entries(PERIODS).map(([label, [from, to]]) => ({ label, from: day(from), to: day(to) }));
}
