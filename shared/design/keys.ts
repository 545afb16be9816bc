import type { Path } from '../fault.ts';
import type { List } from '../model/blocks.ts';
import { describeAt, describeChild, resolve, valueAt, type Description } from '../model/description.ts';
import type { Report } from '../model/report.ts';
import { STYLE_DEFAULTS, type StyleKey, type StyleValues } from '../model/style.ts';
import { findNamed } from '../names.ts';

/** Keeps in step what refers to a key by its text: a list's sort to a group's value, and a destination to its section. */
function follow(report: Report, path: Path, key: string | number, old: unknown, given: unknown): void {
  if (typeof given !== 'string' || old === undefined) return;
  if (key === 'by' && path.at(-2) === 'groups') {
    const sortKey = (valueAt(report, path.slice(0, -2)) as List).sort.find(({ by }) => by === old);
    if (sortKey) sortKey.by = given;
  }
  if (key === 'id' && path.length === 2 && path[0] === 'sections')
    for (const destination of report.distribution) if (destination.section === old) destination.section = given;
}

/** Sets one key of a node. No value means its default. */
export function setKey(report: Report, path: Path, key: string | number, value: unknown): void {
  const holder = valueAt(report, path) as Record<string | number, unknown>;
  const given = value ?? copied(describeChild(describeAt(report, path), key).default);
  follow(report, path, key, holder[key], given);
  if (given === undefined) delete holder[key];
  else holder[key] = given;
}

const copied = (value: unknown): unknown => (value === undefined ? undefined : JSON.parse(JSON.stringify(value)));

/** The least value that a description accepts, for a new entry of a list. */
export function starterFor(node: Description, key = ''): unknown {
  const description = resolve(node);
  if (description.default !== undefined) return copied(description.default);
  const first = description.anyOf?.[0];
  if (first) return starterFor({ ...resolve(first), editor: description.editor }, key);
  if (description.const !== undefined) return description.const;
  if (description.enum) return description.enum[0];
  if (description.editor === 'formula') return key === 'when' ? 'true' : key === 'value' ? 'count()' : 'null';
  if (description.editor === 'color') return '#000000';
  switch (description.type) {
    case 'object': {
      const keys = Object.entries(description.properties ?? {}).filter(
        ([name, child]) => description.required?.includes(name) || resolve(child).default !== undefined,
      );
      return Object.fromEntries(keys.map(([name, child]) => [name, starterFor(child, name)]));
    }
    case 'array':
      return Array.from({ length: description.minItems ?? 0 }, () => starterFor(description.items!));
    case 'boolean':
      return true;
    case 'string':
      return description.editor === 'template' ? '' : key || 'name';
    default:
      return Math.max(0, description.minimum ?? 0);
  }
}

/** Whether a key may be a formula, and what it is otherwise. */
export function plainFormOf(node: Description): { plain: Description; isComputable: boolean } {
  const { anyOf, ...own } = resolve(node);
  const others = anyOf?.filter((option) => !resolve(option).properties?.formula) ?? [];
  const isComputable = anyOf !== undefined && others.length < anyOf.length;
  return {
    isComputable,
    plain: isComputable && others.length === 1 ? { ...resolve(others[0]!), ...own } : resolve(node),
  };
}

/** What a style key comes to when an element or a style does not set it. */
export function inheritedValue(
  styles: Report['styles'],
  base: string | undefined,
  key: StyleKey,
  usesDefault = true,
): NonNullable<StyleValues[StyleKey]> {
  const seen = new Set<unknown>();
  for (const start of [base, usesDefault ? 'default' : undefined]) {
    for (
      let style = start && findNamed(styles, start);
      style && !seen.has(style);
      style = style.basedOn && findNamed(styles, style.basedOn)
    ) {
      if (style[key] !== undefined) return style[key];
      seen.add(style);
    }
  }
  return STYLE_DEFAULTS[key];
}
