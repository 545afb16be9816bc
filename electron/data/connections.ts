import path from 'node:path';
import { fault, locate, suggest } from '../../shared/fault.ts';
import { Shelf } from '../../shared/fill/shelf.ts';
import type { Report } from '../../shared/model/report.ts';
import { findNamed, sameName } from '../../shared/names.ts';
import { Access } from '../files/access.ts';
import type { Database } from './driver.ts';
import { SavedConnections, variableFor, type Passwords } from './saved.ts';
import { isServerUrl, parseAddress } from './servers/address.ts';
import { openSqlite } from './sqlite.ts';

export interface Origin {
  readonly report: Report;
  readonly file: string | undefined;
  /** What the report's paths start from. */
  readonly folder: string;
}

/** Addresses that the user typed, or a program's own databases, by the name of the connection. */
export type Overrides = Readonly<Record<string, string | Database>>;

/** Opens a path or a server's URL that the user has given. */
export async function openDatabase(address: string, shelf: Shelf, password?: string): Promise<Database> {
  if (!isServerUrl(address)) return openSqlite(path.resolve(address.replace(/^(sqlite|file):(\/\/)?/, '')));
  return (await import('./servers/server.ts')).openServer(parseAddress(address, password), shelf);
}

/** Opens each database once for a run, so that the report and those it includes share one snapshot. */
export class Connections {
  readonly #access: Access;
  readonly #shelf: Shelf;
  readonly #overrides: Overrides;
  readonly #passwords: Passwords;
  readonly #open = new Map<string, Promise<Database>>();

  constructor(access: Access, shelf: Shelf, overrides: Overrides = {}, passwords: Passwords = {}) {
    [this.#access, this.#shelf, this.#overrides, this.#passwords] = [access, shelf, overrides, passwords];
  }

  async named(name: string, origin: Origin): Promise<Database> {
    const override = findNamed(this.#overrides, name) ?? process.env[variableFor('CONNECTION', name)];
    if (typeof override === 'object') return override;
    try {
      const address = override ?? this.#addressOf(name, origin);
      // A saved password goes only to the server that it was saved for.
      const password =
        process.env[variableFor('PASSWORD', name)] ?? (override ? undefined : findNamed(this.#passwords, name));
      if (!this.#open.has(address)) this.#open.set(address, openDatabase(address, this.#shelf, password));
      return await this.#open.get(address)!;
    } catch (error) {
      const isDeclared = override === undefined && findNamed(origin.report.connections, name);
      throw isDeclared ? locate(error, { file: origin.file, path: ['connections', name] }) : error;
    }
  }

  async close(): Promise<void> {
    for (const result of await Promise.allSettled(this.#open.values()))
      if (result.status === 'fulfilled') await result.value.close();
    this.#open.clear();
  }

  #addressOf(name: string, { report, folder }: Origin): string {
    const declared = findNamed(report.connections, name);
    if (declared?.file) return this.#access.file(folder, declared.file);
    const saved = new SavedConnections().list().find((each) => sameName(each.name, name));
    if (saved) return saved.url;
    const cure = `Save it in the studio, or give it with --connection ${name}=URL.`;
    throw fault(
      `There is no ${declared ? 'saved ' : ''}connection "${name}".`,
      declared ? cure : (suggest(name, Object.keys(report.connections)) ?? cure),
    );
  }
}
