import { fault, suggest, type Place, type Warn } from '../fault.ts';
import { Formats } from '../format/format.ts';
import { localeOf } from '../format/locale.ts';
import { findNamed } from '../names.ts';
import { localNow } from '../values/moment.ts';
import type { Value } from '../values/value.ts';
import { compileNode, type Names } from './compile.ts';
import type { Environment, Evaluate, HasEnvironment } from './environment.ts';
import { parseFormula } from './parse.ts';
import type { NameNode } from './syntax.ts';

export function plainEnvironment(locale: string, warn: Warn, currency?: string): Environment {
  return {
    formats: new Formats(localeOf(locale), currency),
    now: localNow(),
    warn,
    translate: (text) => text,
    copy: { number: 1, count: 1 },
  };
}

interface Surroundings<Context> extends Pick<Names<Context>, 'place' | 'functions' | 'column'> {
  readonly parameters: Readonly<Record<string, Value>>;
}

/** Compiles a formula that stands outside any list. */
export function compileAlone<Context extends HasEnvironment>(
  source: string,
  { parameters, ...names }: Surroundings<Context>,
): Evaluate<Context> {
  return compileNode(parseFormula(source), {
    ...names,
    source,
    parameter({ name }) {
      const value = findNamed(parameters, name);
      if (value === undefined)
        throw fault(`There is no parameter "${name}" here.`, suggest(name, Object.keys(parameters)));
      return () => value;
    },
    reportCall(_, { name }) {
      throw fault(`${name}() needs a report's rows and pages.`, 'Use it in a band.');
    },
  });
}

/** Evaluates a formula that has no row, such as a parameter's default. */
export function evaluateAlone(
  source: string,
  environment: Environment,
  parameters: Readonly<Record<string, Value>> = {},
  place?: Place,
): Value {
  const column = ({ name }: NameNode): never => {
    const isParameter = findNamed(parameters, name) !== undefined;
    throw fault(
      `There is no column "${name}" here.`,
      isParameter ? `Write :${name} for the parameter.` : "Put text in single quotes, as in 'paid'.",
    );
  };
  return compileAlone(source, { parameters, place, functions: environment.functions, column })({ environment });
}
