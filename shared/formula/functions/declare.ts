import type { Moment } from '../../values/moment.ts';
import { round, toFloat, type Numeric } from '../../values/number.ts';
import { asMoment, asNumber, valueText, type Value } from '../../values/value.ts';
import type { Environment, Evaluate, HasEnvironment } from '../environment.ts';

export interface FormulaFunction {
  readonly name: string;
  readonly signature: string;
  readonly help: string;
  /** A formula and, after an arrow, its result. The tests run each. */
  readonly example: string;
  readonly least: number;
  readonly most: number;
  /** Missing for a function that needs the report around it. */
  readonly bind?: <Context extends HasEnvironment>(args: readonly Evaluate<Context>[]) => Evaluate<Context>;
}

/** Turns an argument into what a function works with. A null argument makes the result null, unless it is `anything`. */
export type Reader<T> = (value: Value) => T;

export const anything: Reader<Value> = (value) => value;
export const number: Reader<Numeric> = asNumber;
export const whole: Reader<number> = (value) => toFloat(round(asNumber(value), 0, 'towardZero'));
export const text: Reader<string> = valueText;
export const moment: Reader<Moment> = asMoment;

/** The signature gives the name and the count of arguments: `digits?` may be left out, `…` stands for any more. */
export function describe(signature: string, help: string, example: string): FormulaFunction {
  const [name, ...args] = signature.split(/[(),]\s*/).filter(Boolean) as [string, ...string[]];
  const least = args.filter((arg) => !/[?…]/.test(arg)).length;
  return { name, signature, help, example, least, most: args.includes('…') ? Infinity : args.length };
}

/** A function of its arguments' values. The last reader serves any further arguments. */
export function declare<Args extends unknown[]>(
  signature: string,
  help: string,
  example: string,
  readers: { [At in keyof Args]-?: Reader<Exclude<Args[At], undefined>> },
  run: (this: Environment, ...args: Args) => Value,
): FormulaFunction {
  return {
    ...describe(signature, help, example),
    bind: (args) => (context) => {
      const values: unknown[] = [];
      for (let at = 0; at < args.length; at++) {
        const read = readers[Math.min(at, readers.length - 1)] as Reader<unknown>;
        const value = args[at]!(context);
        if (value === null && read !== anything) return null;
        values.push(read(value));
      }
      return run.apply(context.environment, values as Args);
    },
  };
}
