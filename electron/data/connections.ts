import path from 'node:path';
import { fault, locate, suggest } from '../../shared/fault.ts';
import type { Report } from '../../shared/model/report.ts';
import { findNamed } from '../../shared/names.ts';
import type { Access } from '../files/access.ts';
import type { Database } from './driver.ts';
import { openSqlite } from './sqlite.ts';

export interface Origin {
  readonly report: Report;
  readonly file: string | undefined;
  /** What the report's paths start from. */
  readonly folder: string;
}

/** Opens each database once for a run, so that the report and those it includes share one snapshot. */
export class Connections {
  readonly #access: Access;
  readonly #overrides: Readonly<Record<string, string>>;
  readonly #open = new Map<string, Promise<Database>>();

  /** `overrides` are addresses that the user typed, by the name of the connection. */
  constructor(access: Access, overrides: Readonly<Record<string, string>> = {}) {
    this.#access = access;
    this.#overrides = overrides;
  }

  async named(name: string, { report, file, folder }: Origin): Promise<Database> {
    const override = findNamed(this.#overrides, name);
    if (override !== undefined) return this.#sqlite(path.resolve(override.replace(/^(sqlite|file):(\/\/)?/, '')));
    const connection = findNamed(report.connections, name);
    if (!connection)
      throw fault(
        `There is no connection "${name}".`,
        suggest(name, Object.keys(report.connections)) ??
          `Add it to the report, or give it with --connection ${name}=URL.`,
      );
    try {
      return await this.#sqlite(this.#access.file(folder, connection.file));
    } catch (error) {
      throw locate(error, { file, path: ['connections', name] });
    }
  }

  async close(): Promise<void> {
    for (const result of await Promise.allSettled(this.#open.values()))
      if (result.status === 'fulfilled') await result.value.close();
    this.#open.clear();
  }

  #sqlite(file: string): Promise<Database> {
    if (!this.#open.has(file)) this.#open.set(file, (async () => openSqlite(file))());
    return this.#open.get(file)!;
  }
}
