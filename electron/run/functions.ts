import type { FormulaFunction } from '../../shared/formula/functions/declare.ts';
import { compileFunction } from '../../shared/formula/own-functions.ts';
import type { Origin } from '../data/connections.ts';

/** Adds the functions of a report to those that are known. QuickJS is loaded only if it has a script. */
export async function addFunctions(functions: FormulaFunction[], { report, file }: Origin): Promise<void> {
  const runScript = report.functions.some(({ script }) => script !== undefined)
    ? await (await import('./scripts.ts')).openScripts()
    : undefined;
  report.functions.forEach((own, at) =>
    functions.push(compileFunction(own, [...functions], runScript, { file, path: ['functions', at] })),
  );
}
