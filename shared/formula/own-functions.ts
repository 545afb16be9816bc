import { Fault, fault, locate, suggest, within, type Place } from '../fault.ts';
import type { OwnFunction } from '../model/functions.ts';
import { indexOfName } from '../names.ts';
import type { Value } from '../values/value.ts';
import { compileNode } from './compile.ts';
import type { Environment, Evaluate, HasEnvironment } from './environment.ts';
import { anything, declare, describe, type FormulaFunction } from './functions/declare.ts';
import { parseFormula } from './parse.ts';
import { fromPlain, toPlain, type PlainValue } from './plain-values.ts';
export type RunScript = (parameters: readonly string[], script: string) => (args: readonly PlainValue[]) => unknown;

function formulaBody(
  { parameters, formula }: OwnFunction,
  functions: readonly FormulaFunction[],
  place: Place,
): (environment: Environment, args: Value[]) => Value {
  const argument = ({ name }: { name: string }): Evaluate<{ args: Value[] }> => {
    const at = indexOfName(parameters, name);
    if (at < 0)
      throw fault(`This function has no argument "${name}".`, suggest(name, parameters) ?? 'Pass it what it needs.');
    return ({ args }) => args[at]!;
  };
  try {
    const evaluate = compileNode<HasEnvironment & { args: Value[] }>(parseFormula(formula!), {
      source: formula!,
      place,
      functions,
      column: argument,
      parameter: argument,
      reportCall(_, { name }) {
        throw fault(`A function cannot use ${name}().`, 'Pass its value as an argument.');
      },
    });
    return (environment, args) => evaluate({ environment, args });
  } catch (error) {
    throw locate(error, place, formula);
  }
}

/** A function sees only those before it, so none can call itself. One that is at fault says so where it is used. */
export function compileFunction(
  own: OwnFunction,
  earlier: readonly FormulaFunction[],
  runScript: RunScript | undefined,
  place: Place,
): FormulaFunction {
  const { name, parameters, help = '', formula, script } = own;
  const signature = `${name}(${parameters.join(', ')})`;
  try {
    if ((formula === undefined) === (script === undefined))
      throw fault(`The function "${name}" needs either a formula or a script.`, 'Give it one of the two.');
    const call = script === undefined ? undefined : runScript!(parameters, script);
    const body = call
      ? (_: Environment, args: Value[]): Value => fromPlain(call(args.map(toPlain)))
      : formulaBody(own, earlier, within(place, 'formula'));
    return declare<Value[]>(signature, help, '', [anything], function (...args) {
      return body(this, args);
    });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return {
      ...describe(signature, help, ''),
      bind() {
        throw locate(error, place);
      },
    };
  }
}
