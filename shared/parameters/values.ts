import { fault, locate } from '../fault.ts';
import type { Environment } from '../formula/environment.ts';
import { evaluateAlone } from '../formula/standalone.ts';
import { isComputed } from '../model/fields.ts';
import type { Parameter } from '../model/parameter.ts';
import type { Report } from '../model/report.ts';
import { Moment } from '../values/moment.ts';
import { isNumeric, parseNumber } from '../values/number.ts';
import { isList, momentIn, valueText, type Row, type Value } from '../values/value.ts';

const TRUTHS = new Map(
  Object.entries({ true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false }),
);

const EXPECTED: Readonly<Record<Parameter['type'], readonly [string, string]>> = {
  text: ['text', 'Norway'],
  number: ['a number', '1234.5'],
  boolean: ['true or false', 'true'],
  date: ['a date', '2026-01-31'],
  time: ['a time', '14:30'],
  datetime: ['a date and a time', '2026-01-31 14:30'],
};

function convert(type: Parameter['type'], value: Value): Value | undefined {
  if (type === 'text') return valueText(value);
  const text = valueText(value).trim();
  if (type === 'number') return isNumeric(value) ? value : parseNumber(text);
  if (type === 'boolean') return TRUTHS.get(text.toLowerCase());
  const moment = momentIn(text);
  if (!moment || (moment.kind === 'time' ? type !== 'time' : moment.kind === 'date' && type === 'time'))
    return undefined;
  return new Moment(type, moment.wall, moment.offset);
}

/** Gives a value the type of a parameter. Empty text is no value. */
export function coerceAnswer({ type, multiple }: Pick<Parameter, 'type' | 'multiple'>, given: Value): Value {
  const values = (isList(given) ? given : [given])
    .filter((value) => value !== null && value !== '')
    .map((value) => {
      const converted = convert(type, value);
      if (converted !== undefined) return converted;
      throw fault(`"${valueText(value)}" is not ${EXPECTED[type][0]}.`, `Write it as in ${EXPECTED[type][1]}.`);
    });
  if (values.length > 1 && !multiple) throw fault('It takes one value, but was given several.', 'Give one.');
  return !values.length ? null : multiple ? values : values[0]!;
}

export function byName({ parameters }: Report, values: Row): Record<string, Value> {
  return Object.fromEntries(values.map((value, at) => [parameters[at]!.name, value]));
}

/** A default may use the parameters before it. */
export function defaultOf(
  report: Report,
  at: number,
  earlier: Row,
  environment: Environment,
  file: string | undefined,
): Value {
  const parameter = report.parameters[at]!;
  const place = { file, path: ['parameters', at, 'default'] };
  const given = parameter.default ?? null;
  try {
    return coerceAnswer(
      parameter,
      isComputed(given) ? evaluateAlone(given.formula, environment, byName(report, earlier), place) : given,
    );
  } catch (error) {
    throw locate(error, place);
  }
}

/** A value as a form or a command line writes it. */
export function answerOf(value: Value): string[] {
  return value === null ? [] : (isList(value) ? value : [value]).map(valueText);
}
