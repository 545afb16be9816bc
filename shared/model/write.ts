import { describeChild, isRecord, narrow, reportJsonSchema, type Description } from './description.ts';
import type { Report } from './report.ts';

const LINE = 160;

/** Puts keys in the schema's order and leaves out defaults. */
function stored(value: unknown, node: Description): unknown {
  const description = narrow(node, value);
  if (Array.isArray(value)) return value.map((item, at) => stored(item, describeChild(description, at)));
  if (!isRecord(value)) return value;
  const entries = Object.keys(description.properties ?? value).flatMap((key) => {
    const child = describeChild(description, key);
    const kept = stored(value[key], child);
    return kept === undefined || JSON.stringify(kept) === JSON.stringify(child.default) ? [] : [[key, kept]];
  });
  return Object.fromEntries(entries);
}

/** What fits on a line stays on one, so that an element is a line in a diff. */
function print(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + print(item, `${indent}  `),
  );
  const line = isList ? `[${parts.join(', ')}]` : parts.length ? `{ ${parts.join(', ')} }` : '{}';
  if (indent && line.length <= LINE && !line.includes('\n')) return line;
  return `${isList ? '[' : '{'}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

export function writeReport(report: Report): string {
  return `${print(stored(report, reportJsonSchema()), '')}\n`;
}
