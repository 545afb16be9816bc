import { Fault } from '../../shared/fault.ts';
import { evaluateAlone, plainEnvironment } from '../../shared/formula/standalone.ts';
import { valueText } from '../../shared/values/value.ts';
import { print, showWarning } from './terminal.ts';

export function evaluate(formulas: readonly string[], { locale }: { readonly locale: string }): void {
  const environment = plainEnvironment(locale, showWarning);
  for (const formula of formulas) {
    try {
      print(valueText(evaluateAlone(formula, environment)));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const [{ message, cure = '' }] = error.problems;
      print(`error: ${message} ${cure}`.replace(/\s+/g, ' ').trimEnd());
      process.exitCode = 1;
    }
  }
}
