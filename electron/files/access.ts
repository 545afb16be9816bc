import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fault } from '../../shared/fault.ts';

/** What a report may reach beyond its own folder. */
export interface Allowance {
  readonly read?: readonly string[];
  readonly net?: boolean;
}

/** Follows links as far as the path exists. */
export function realPath(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

export function isInside(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way !== '..' && !way.startsWith(`..${path.sep}`) && !path.isAbsolute(way);
}

/** Guards what a report reads. A report may come from a stranger. */
export class Access {
  readonly #folders: readonly string[];
  readonly #net: boolean;

  constructor(ownFolder: string | undefined, { read = [], net = false }: Allowance) {
    this.#folders = [...(ownFolder ? [ownFolder] : []), ...read].map((folder) => realPath(path.resolve(folder)));
    this.#net = net;
  }

  /** Resolves a path that a report names, if it may be read. */
  file(folder: string, named: string): string {
    const wanted = path.resolve(folder, named);
    // Merely looking at a network share would send the user's credentials to it.
    const isForeignShare = wanted.startsWith('\\\\') && !this.#folders.some((allowed) => isInside(allowed, wanted));
    const file = isForeignShare ? wanted : realPath(wanted);
    if (this.#folders.some((allowed) => isInside(allowed, file))) return file;
    const needed = path.dirname(file);
    throw fault(
      `The report wants to read ${file}, which is outside its own folder.`,
      `If you trust it, add --allow-read "${needed}".`,
      { needs: { kind: 'read', folder: needed } },
    );
  }

  url(url: URL): URL {
    if (this.#net) return url;
    throw fault(`The report wants to fetch from ${url.origin}.`, 'If you trust it, add --allow-net.', {
      needs: { kind: 'net' },
    });
  }
}
