import type { z } from 'zod';
import { suggest, throwIfAny, type Path, type Problem } from '../fault.ts';
import { describeAt, isRecord, valueAt } from './description.ts';
import { reportSchema, type Report } from './report.ts';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

export function validateReport(stored: unknown): Report {
  const result = reportSchema.safeParse(stored);
  throwIfAny(result.error?.issues.flatMap((issue) => explain(issue, [], stored)) ?? []);
  return result.data!;
}

/** The types that a union wanted, if the value is of none of them. */
function expectedTypes(issue: Issue): string[] | undefined {
  if (issue.path.length) return undefined;
  if (issue.code === 'invalid_type') return [TYPE_NAMES[issue.expected] ?? issue.expected];
  const inner = issue.code === 'invalid_union' ? issue.errors.map(([first]) => expectedTypes(first!)) : [undefined];
  return inner.every(Boolean) ? (inner as string[][]).flat() : undefined;
}

function explain(issue: Issue, outer: Path, stored: unknown): Problem[] {
  const path = [...outer, ...(issue.path as Path)];
  const value = valueAt(stored, path);
  const key = path.findLast((step) => typeof step === 'string') ?? 'report';
  const problem = (message: string, cure?: string, at = path): Problem => {
    const id = valueAt(stored, [...at.slice(0, -1), 'id']);
    return { message, cure, place: { path: at, id: typeof id === 'string' ? id : undefined } };
  };
  const notAmong = (choices: readonly unknown[]): Problem[] => [
    problem(`"${key}" cannot be ${JSON.stringify(value)}.`, suggest(String(value), choices.map(String))),
  ];
  if (value === undefined && issue.code !== 'invalid_key') return [problem(`"${key}" is missing.`, 'Add it.')];

  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = Object.keys(describeAt(stored, path).properties ?? {});
      return issue.keys.map((unknown) =>
        problem(`"${unknown}" is not a key that belongs here.`, suggest(unknown, known) ?? 'Remove it.', [
          ...path,
          unknown,
        ]),
      );
    }
    case 'invalid_value':
      return notAmong(issue.values);
    case 'invalid_type':
      return [problem(`"${key}" must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`)];
    case 'too_small':
      return [
        problem(
          issue.origin === 'number' ? `"${key}" must be at least ${issue.minimum}.` : `"${key}" cannot be empty.`,
        ),
      ];
    case 'too_big':
      return [problem(`"${key}" must be at most ${issue.maximum}.`)];
    case 'invalid_key':
      return [problem(issue.issues[0]!.message)];
    case 'invalid_union': {
      if (!issue.errors.length)
        return notAmong(describeAt(stored, path.slice(0, -1)).oneOf?.map((kind) => kind.$ref?.split('/').at(-1)) ?? []);
      const types = expectedTypes({ ...issue, path: [] });
      if (types) return [problem(`"${key}" must be ${[...new Set(types)].join(' or ')}.`)];
      const likely = issue.errors.filter(
        ([first]) =>
          !expectedTypes(first!) && !(isRecord(value) && first!.code === 'invalid_value' && !first!.path.length),
      );
      const nearest = (likely.length ? likely : issue.errors).reduce((best, next) =>
        next.length < best.length ? next : best,
      );
      return nearest.flatMap((inner) => explain(inner, path, stored));
    }
    default:
      return [problem(issue.message)];
  }
}
