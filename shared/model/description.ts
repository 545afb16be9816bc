import { z } from 'zod';
import type { Path } from '../fault.ts';
import type { Hints } from './fields.ts';
import { reportSchema } from './report.ts';

/** A node of the report's JSON Schema. The writer, the inspector and the docs all follow it. */
export interface Description extends Hints {
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minItems?: number;
  readonly pattern?: string;
  readonly properties?: Readonly<Record<string, Description>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Description | false;
  readonly items?: Description;
  readonly anyOf?: readonly Description[];
  readonly oneOf?: readonly Description[];
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, Description>>;
}

let generated: Description | undefined;

export function reportJsonSchema(): Description {
  return (generated ??= z.toJSONSchema(reportSchema, { io: 'input' }) as Description);
}

export function resolve(node: Description): Description {
  const { $ref, ...own } = node;
  return $ref ? { ...describeType($ref.split('/').at(-1)!), ...own } : node;
}

/** The description of a named part of the model, such as `band` or `text`. */
export function describeType(id: string): Description {
  return resolve(reportJsonSchema().$defs![id]!);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Of a key's alternatives, the one that describes this value. */
export function narrow(node: Description, value: unknown): Description {
  const resolved = resolve(node);
  const fits = ({ type, properties }: Description): boolean => {
    if (!isRecord(value)) return Array.isArray(value) === (type === 'array') && type !== 'object';
    return properties?.kind
      ? properties.kind.const === value.kind
      : type === 'object' && (!properties || Object.keys(value).every((key) => key in properties));
  };
  const alternatives = (resolved.anyOf ?? resolved.oneOf)?.map((alternative) => narrow(alternative, value));
  // An object with a stray key still belongs to the alternative that is one.
  return (
    alternatives?.find(fits) ??
    (isRecord(value) && !('kind' in value) ? alternatives?.find(({ type }) => type === 'object') : undefined) ??
    resolved
  );
}

export function describeChild(parent: Description, key: string | number): Description {
  const child =
    typeof key === 'number'
      ? parent.items
      : parent.properties && Object.hasOwn(parent.properties, key)
        ? parent.properties[key]
        : parent.additionalProperties;
  return child ? resolve(child) : {};
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) =>
      typeof value === 'object' && value && Object.hasOwn(value, key)
        ? (value as Record<string, unknown>)[key]
        : undefined,
    root,
  );
}

export function describeAt(report: unknown, path: Path): Description {
  return path.reduce(
    (parent: Description, key, at) => narrow(describeChild(parent, key), valueAt(report, path.slice(0, at + 1))),
    reportJsonSchema(),
  );
}
