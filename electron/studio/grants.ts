import { fault, type Permission, type Problem } from '../../shared/fault.ts';
import type { Allowance } from '../files/access.ts';
import { EXAMPLES } from '../files/locations.ts';
import type { Settings } from './settings.ts';

/** What the user has chosen or allowed. A window may name no other path. */
export class Grants {
  readonly #settings: Settings;
  readonly #reports = new Set<string>();
  /** Files and folders that were picked since the studio started. */
  readonly #readable = new Set<string>([EXAMPLES]);
  readonly #asked = new Set<string>();
  /** Folders that were picked for a schedule's files. */
  readonly outputFolders = new Set<string>();
  #unsavedMayFetch = false;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  report(file: string): string {
    this.#reports.add(file);
    return file;
  }

  check<File extends string | undefined>(file: File): File {
    if (file === undefined || this.#reports.has(file)) return file;
    throw fault('That file has not been opened in the studio.', 'Use File > Open.');
  }

  allowance(file: string | undefined): Required<Allowance> {
    // What was picked for a new report is not open to a saved one, which may be a stranger's.
    if (file === undefined) return { read: [...this.#readable], net: this.#unsavedMayFetch };
    const { read, net } = this.#settings.of(file);
    return { read: [EXAMPLES, ...read], net };
  }

  allow(file: string | undefined, permission: Permission): void {
    if (file === undefined && permission.kind === 'net') this.#unsavedMayFetch = true;
    else if (file === undefined && permission.kind === 'read') this.#readable.add(permission.folder);
    else
      this.#settings.change(
        file!,
        permission.kind === 'net'
          ? { net: true }
          : { read: [...new Set([...this.#settings.of(file!).read, permission.folder])] },
      );
  }

  /** Notes what runs have asked for. Only that can be allowed afterwards. */
  noteRequests(problems: readonly Problem[]): void {
    for (const { needs } of problems) if (needs) this.#asked.add(JSON.stringify(needs));
  }

  wasAsked(permission: Permission): boolean {
    return this.#asked.has(JSON.stringify(permission));
  }
}
