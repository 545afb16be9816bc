import { fault } from '../fault.ts';
import { FORMAT_VERSION } from './report.ts';

type Stored = Record<string, unknown>;
type Migration = (report: Stored) => Stored;

/** The entry at index n turns a file of version n + 1 into one of version n + 2. */
const MIGRATIONS: readonly Migration[] = [];

export function migrate(stored: Stored, migrations = MIGRATIONS, current: number = FORMAT_VERSION): Stored {
  const version = stored.bandwright;
  const place = { path: ['bandwright'] };
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw fault(
      'This is not a Bandwright report: it names no format version.',
      `A report starts with "bandwright": ${current}.`,
      { place },
    );
  }
  if (version > current) {
    throw fault(
      `This report is of format version ${version}, from a newer Bandwright; this one reads up to version ${current}.`,
      'Update Bandwright.',
      { place },
    );
  }
  return { ...migrations.slice(version - 1).reduce((report, step) => step(report), stored), bandwright: current };
}
