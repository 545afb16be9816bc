import type { LoadedReport } from '../compile/loaded.ts';

import { Fault, fault, locate, suggest, throwIfAny, type Problem } from '../fault.ts';
import type { Environment } from '../formula/environment.ts';
import { evaluateAlone } from '../formula/standalone.ts';
import type { Parameter } from '../model/parameter.ts';
import { findNamed, indexOfName, labelOf } from '../names.ts';
import { asTruth, type Row, type Value } from '../values/value.ts';
import { choicesOf, type Choice } from './choices.ts';
import { periodsNow, type Period } from './periods.ts';
import { answerOf, byName, coerceAnswer, defaultOf } from './values.ts';

/** Answers as text, by the name of the parameter. One that is missing takes its default. */
export type Answers = Readonly<Record<string, readonly string[]>>;

export interface FormField extends Pick<Parameter, 'name' | 'type' | 'help' | 'heading' | 'required' | 'multiple'> {
  readonly label: string;
  readonly answer: readonly string[];
  readonly choices?: readonly Choice[];
  readonly error?: Problem;
  /** For a date that starts a period: the parameter that ends it, and the usual periods. */
  readonly range?: { readonly end: string; readonly periods: readonly Period[] };
}

export interface Form {
  readonly fields: readonly FormField[];
  readonly values: Row;
}

function rangeOf({ report, file }: LoadedReport, at: number, environment: Environment): FormField['range'] {
  const { rangeTo } = report.parameters[at]!;
  if (rangeTo === undefined) return undefined;
  const dates = report.parameters.filter(({ type }) => type === 'date').map(({ name }) => name);
  const end = dates[indexOfName(dates, rangeTo)];
  if (end) return { end, periods: periodsNow(environment) };
  throw fault(`There is no date parameter "${rangeTo}" to end the period.`, suggest(rangeTo, dates), {
    place: { file, path: ['parameters', at, 'rangeTo'] },
  });
}

function checkAnswer(parameter: Parameter, value: Value, choices: readonly Choice[] | undefined): void {
  if (value === null && parameter.required) throw fault('It needs a value.');
  const stray = choices && answerOf(value).find((text) => !choices.some((choice) => choice.value === text));
  if (stray)
    throw fault(
      `"${stray}" is not one of its choices.`,
      suggest(
        stray,
        choices.map((choice) => choice.value),
      ),
    );
}

/** Works out every parameter and checks it. The form and the command line both go through here. */
export async function fillForm(loaded: LoadedReport, answers: Answers, environment: Environment): Promise<Form> {
  const { report, file } = loaded;
  const values: Row = [];
  const fields: FormField[] = [];
  for (const [at, parameter] of report.parameters.entries()) {
    const { name, type, help, required, multiple } = parameter;
    const given = findNamed(answers, name);
    const choices = await choicesOf(loaded, parameter, byName(report, values), environment).catch((error: unknown) => {
      throw locate(error, { file, path: ['parameters', at, 'choices'] });
    });
    let value = given ? null : defaultOf(report, at, values, environment, file);
    let error: Problem | undefined;
    try {
      if (given) value = coerceAnswer(parameter, given);
      checkAnswer(parameter, value, choices);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      [error] = thrown.problems;
    }
    values.push(value);
    const label = environment.translate(parameter.label ?? labelOf(name));
    fields.push({
      name,
      type,
      help: help && environment.translate(help),
      heading: parameter.heading && environment.translate(parameter.heading),
      range: rangeOf(loaded, at, environment),
      required,
      multiple,
      label,
      choices,
      error,
      answer: error && given ? given : answerOf(value),
    });
  }
  return {
    values,
    fields: fields.map((field, at) => {
      const { validate, message } = report.parameters[at]!;
      if (field.error || validate === undefined) return field;
      const place = { file, path: ['parameters', at, 'validate'] };
      try {
        const verdict = evaluateAlone(validate, environment, byName(report, values), place);
        const complaint =
          typeof verdict === 'string'
            ? verdict
            : asTruth(verdict) === false
              ? (message ?? `It must meet the rule ${validate}.`)
              : '';
        return complaint ? { ...field, error: { message: environment.translate(complaint) } } : field;
      } catch (error) {
        throw locate(error, place, validate);
      }
    }),
  };
}

/** The values for a run, or a fault that names each parameter that is wrong. */
export async function resolveParameters(
  loaded: LoadedReport,
  answers: Answers,
  environment: Environment,
): Promise<Row> {
  const names = loaded.report.parameters.map(({ name }) => name);
  const unknown = Object.keys(answers).find((name) => indexOfName(names, name) < 0);
  if (unknown !== undefined)
    throw fault(`The report has no parameter "${unknown}".`, suggest(unknown, names) ?? 'It takes none.');
  const { fields, values } = await fillForm(loaded, answers, environment);
  throwIfAny(
    fields.flatMap(({ name, error }) =>
      error
        ? { message: `Parameter "${name}": ${error.message}`, cure: error.cure ?? `Give it with -p ${name}=VALUE.` }
        : [],
    ),
  );
  return values;
}
