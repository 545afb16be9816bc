import { Fault, fault, suggest } from '../fault.ts';
import { compileNode } from '../formula/compile.ts';
import type { Environment, HasEnvironment } from '../formula/environment.ts';
import { parseFormula } from '../formula/parse.ts';
import type { ColumnRule } from '../model/data.ts';
import { indexOfName, sameName } from '../names.ts';
import { asTruth, isList, mustCompare, valueText, type Row, type Value } from '../values/value.ts';
import type { SurveyedTable } from './survey.ts';
import type { RawRecord, TableShape } from './table.ts';

type Check = (value: Value, row: Row) => string | undefined;

function compileValidation(source: string, { columns }: TableShape, environment: Environment): Check {
  const names = columns.map(({ name }) => name);
  const holds = compileNode<HasEnvironment & { row: Row }>(parseFormula(source), {
    source,
    functions: environment.functions,
    column({ name, qualifier }) {
      const at = indexOfName(names, qualifier ? `${qualifier}.${name}` : name);
      if (at < 0) throw fault(`There is no column "${name}" for a rule to use.`, suggest(name, names));
      return ({ row }) => row[at]!;
    },
    parameter() {
      throw fault('A rule for a column cannot use parameters.', "Use the list's filter.");
    },
    reportCall(_, { name }) {
      throw fault(`A rule for a column cannot use ${name}().`, 'It sees one row at a time.');
    },
  });
  return (_, row) => {
    const verdict = holds({ environment, row });
    return typeof verdict === 'string'
      ? verdict || undefined
      : asTruth(verdict) === false
        ? `it does not meet the rule ${source}`
        : undefined;
  };
}

function compileRule(
  { required, min, max, minLength = 0, maxLength = Infinity, validate }: ColumnRule,
  table: TableShape,
  environment: Environment,
): Check {
  const validation = validate === undefined ? undefined : compileValidation(validate, table, environment);
  return (value, row) => {
    const isEmpty = value === null || value === '' || (isList(value) && !value.length);
    if (isEmpty && required) return 'it is required, but empty';
    if (isList(value) && (value.length < minLength || value.length > maxLength))
      return `it occurs ${value.length} times, but must occur ${value.length < minLength ? `${minLength} at least` : `${maxLength} at most`}`;
    if (isEmpty || isList(value)) return validation?.(value, row);
    const text = valueText(value);
    const { length } = Array.from(text);
    if (min !== undefined && mustCompare(value, min) < 0) return `${text} is less than ${min}`;
    if (max !== undefined && mustCompare(value, max) > 0) return `${text} is more than ${max}`;
    if (length < minLength || length > maxLength)
      return `"${text.slice(0, 40)}" is ${length < minLength ? `shorter than ${minLength}` : `longer than ${maxLength}`} characters`;
    return validation?.(value, row);
  };
}

export const columnPaths = ({ columns }: TableShape): string[] =>
  columns.flatMap(({ name, nested }) => [
    name,
    ...(nested ? columnPaths(nested).map((inner) => `${name}.${inner}`) : []),
  ]);

/** Gives records their types, and holds them to the rules. */
export function compileConversion(
  table: SurveyedTable,
  rules: readonly ColumnRule[],
  environment: Environment,
  file: string,
  prefix = '',
): (record: RawRecord) => Row {
  const { columns } = table;
  const inner = columns.map(
    ({ name, nested }) => nested && compileConversion(nested, rules, environment, file, `${prefix}${name}.`),
  );
  const checks = columns.flatMap(({ name }, at) =>
    rules
      .filter((rule) => sameName(rule.name, prefix + name))
      .map((rule) => [at, compileRule(rule, table, environment)] as const),
  );
  const refusal = ({ line, spots }: RawRecord, at: number, reason: string): Fault =>
    fault(`"${columns[at]!.name}" is not valid: ${reason}.`, 'Mend the file, or the rule for that column.', {
      place: { file, line: spots?.[at]?.[0] ?? line, column: spots ? spots[at]?.[1] : at + 1 },
    });
  return (record) => {
    const row = columns.map(({ convert, type }, at) => {
      const cell = record.cells[at];
      const value = inner[at] ? (Array.isArray(cell) ? cell : []).map(inner[at]) : convert(cell);
      if (value === undefined) throw refusal(record, at, `"${valueText(cell as Value).slice(0, 40)}" is not a ${type}`);
      return value;
    });
    for (const [at, check] of checks) {
      const reason = check(row[at]!, row);
      if (reason) throw refusal(record, at, reason);
    }
    return row;
  };
}
