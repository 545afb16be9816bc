import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { fault } from '../../shared/fault.ts';

/** better-sqlite3 13 crashes Node 20, which gets version 12 instead. */
export function loadSqlite(): typeof Sqlite {
  const require = createRequire(import.meta.url);
  if (parseInt(process.versions.node) >= 22) return require('better-sqlite3');
  try {
    return require('better-sqlite3-node20');
  } catch {
    throw fault(
      `SQLite is not available on Node ${process.versions.node}: its optional package could not be built.`,
      'Use Node 22 or later.',
    );
  }
}
