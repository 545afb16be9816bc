import type { Path } from '../fault.ts';
import { describeChild, isRecord, narrow, reportJsonSchema, type Description } from './description.ts';
import { isComputed, type Editor } from './fields.ts';

export interface TextKey {
  readonly path: Path;
  readonly value: string;
  readonly editor: Editor | undefined;
  set(value: string): void;
}

/** The paths that a report names, without its web addresses and embedded files. */
export const fileKeys = (report: unknown): TextKey[] =>
  textKeys(report).filter(({ editor, value }) => editor === 'file' && !/^\w{2,}:/.test(value));

/** Every text in a part of a report, with what its description says it is. */
export function textKeys(root: unknown, node: Description = reportJsonSchema(), path: Path = []): TextKey[] {
  if (!isRecord(root) && !Array.isArray(root)) return [];
  const description = narrow(node, root);
  const holder = root as Record<string | number, unknown>;
  return (Array.isArray(root) ? [...root.keys()] : Object.keys(root)).flatMap((key) => {
    const value = holder[key];
    const child = describeChild(description, key);
    if (typeof value !== 'string') return textKeys(value, child, [...path, key]);
    const editor = key === 'formula' && isComputed(root) ? 'formula' : child.editor;
    return { path: [...path, key], value, editor, set: (changed) => void (holder[key] = changed) };
  });
}
