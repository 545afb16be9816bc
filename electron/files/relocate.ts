import path from 'node:path';
import { fileKeys } from '../../shared/model/keys.ts';
import type { Report } from '../../shared/model/report.ts';
import { relativeTo } from './locations.ts';

/** A path as a report in another folder writes it. A report with no folder has it whole. */
export function relocatedPath(named: string, from: string | undefined, to: string | undefined): string {
  const file = path.resolve(from ?? '.', named);
  return to ? relativeTo(to, file) : file;
}

export function relocated(
  report: Report,
  from: string | undefined,
  to: string | undefined,
): { report: Report; files: string[] } {
  const moved = structuredClone(report);
  const files = fileKeys(moved).map(({ value, set }) => {
    set(relocatedPath(value, from, to));
    return relocatedPath(value, from, undefined);
  });
  return { report: moved, files };
}
