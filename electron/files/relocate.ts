import path from 'node:path';
import { textKeys } from '../../shared/model/keys.ts';
import type { Report } from '../../shared/model/report.ts';
import { relativeTo } from './locations.ts';

/** Rewrites a report's paths for another folder. A report with no folder has them whole. */
export function relocated(
  report: Report,
  from: string | undefined,
  to: string | undefined,
): { report: Report; files: string[] } {
  const moved = structuredClone(report);
  const files = textKeys(moved)
    .filter(({ editor, value }) => editor === 'file' && !/^\w{2,}:/.test(value))
    .map(({ value, set }) => {
      const file = path.resolve(from ?? '.', value);
      set(to ? relativeTo(to, file) : file);
      return file;
    });
  return { report: moved, files };
}
