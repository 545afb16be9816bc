// A process id may be given out again, as after a restart. A lock ends with its process, on every system.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import type Sqlite from 'better-sqlite3';
import { loadSqlite } from '../data/sqlite-module.ts';
import { inHome } from './locations.ts';
import { codeOf, onFile } from './system-fault.ts';

const held = new Map<string, Sqlite.Database>();
const lockOf = (owner: number): string => inHome('running', String(owner));

function lock(file: string, timeout: number): Sqlite.Database {
  const database = new (loadSqlite())(file, { timeout });
  try {
    return database.exec('pragma journal_mode = memory; begin exclusive');
  } catch (error) {
    database.close();
    throw error;
  }
}

function release(file: string, database: Sqlite.Database): void {
  database.close();
  rmSync(file, { force: true });
}

process.on('exit', () => held.forEach((database, file) => release(file, database)));

/** The number by which this process owns things. */
export function presence(): number {
  const file = lockOf(process.pid);
  if (!held.has(file)) {
    onFile('write', file, () => mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 }));
    held.set(file, lock(file, 1000));
  }
  return process.pid;
}

export function isPresent(owner: number): boolean {
  const file = lockOf(owner);
  if (!existsSync(file)) return false;
  try {
    release(file, lock(file, 0));
    return false;
  } catch (error) {
    return codeOf(error) === 'SQLITE_BUSY';
  }
}
