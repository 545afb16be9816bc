import { looksLikeCode } from '../data/spellings.ts';
import type { Parameter } from '../model/parameter.ts';
import { findNamed } from '../names.ts';
import { findBinds } from '../sql/binds.ts';
import { parseMoment } from '../values/moment.ts';
import { parseNumber } from '../values/number.ts';
import type { Value } from '../values/value.ts';

/** A value for each parameter of a new report's query, as it was typed. Without them there may be no rows to design on. */
export type Samples = Readonly<Record<string, string>>;

function read(text: string | undefined): { type: Parameter['type']; value: Value } {
  if (!text) return { type: 'text', value: null };
  const number = looksLikeCode(text) ? undefined : parseNumber(text);
  if (number !== undefined) return { type: 'number', value: number };
  const moment = parseMoment(text);
  return moment ? { type: moment.kind, value: moment } : { type: 'text', value: text };
}

export const sampleValue = (name: string, samples: Samples): Value => read(findNamed(samples, name)).value;

/** Each sample gives its parameter a type and a default. */
export function parametersOf(
  sql = '',
  samples: Samples = {},
): { name: string; type: Parameter['type']; default?: string }[] {
  return [...new Set(findBinds(sql).map(({ name }) => name))].map((name) => {
    const text = findNamed(samples, name) || undefined;
    return { name, type: read(text).type, default: text };
  });
}
