import { Fault } from '../../shared/fault.ts';
import type { Environment } from '../../shared/formula/environment.ts';
import type { FormulaFunction } from '../../shared/formula/functions/declare.ts';
import { compileFunction } from '../../shared/formula/own-functions.ts';
import { evaluateAlone, plainEnvironment } from '../../shared/formula/standalone.ts';
import { functionSchema } from '../../shared/model/functions.ts';
import { valueText, type Value } from '../../shared/values/value.ts';
import { print, showWarning } from './terminal.ts';

interface Flags {
  readonly locale?: string;
  readonly dialect?: string;
}

type Evaluator = (source: string, environment: Environment) => Value;

/** Its expressions are translated as an import translates them. */
async function openCReports(hasLocale: boolean): Promise<Evaluator> {
  const [{ translateAlone }, { openScripts }] = await Promise.all([
    import('../../shared/import/opencreports/dialect.ts'),
    import('../run/scripts.ts'),
  ]);
  const runScript = await openScripts();
  return (source, environment) => {
    const translated = translateAlone(source, hasLocale);
    const functions: FormulaFunction[] = [];
    for (const own of translated.functions)
      functions.push(compileFunction(functionSchema.parse(own), [...functions], runScript, {}));
    return evaluateAlone(translated.formula, { ...environment, functions });
  };
}

export async function evaluate(formulas: readonly string[], { locale, dialect }: Flags): Promise<void> {
  const environment = plainEnvironment(locale ?? 'en-US', showWarning);
  const evaluator: Evaluator = dialect ? await openCReports(locale !== undefined) : evaluateAlone;
  for (const formula of formulas) {
    try {
      print(valueText(evaluator(formula, environment)));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const [{ message, cure = '' }] = error.problems;
      print(`error: ${message} ${cure}`.replace(/\s+/g, ' ').trimEnd());
      process.exitCode = 1;
    }
  }
}
