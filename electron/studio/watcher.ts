import { createHash } from 'node:crypto';
import { readFileSync, unwatchFile, watchFile } from 'node:fs';

const POLL_MS = 700;

/** By content, so that a file that was merely touched has not changed. */
export function stampOf(file: string): string | undefined {
  try {
    return createHash('sha256').update(readFileSync(file)).digest('hex');
  } catch {
    return undefined;
  }
}

/** Notices when open files change. It polls, since editors replace files and network drives send no events. */
export class Watcher {
  readonly #files = new Set<string>();
  readonly #onChange: (file: string, stamp: string | undefined) => void;

  constructor(onChange: (file: string, stamp: string | undefined) => void) {
    this.#onChange = onChange;
  }

  watch(file: string): void {
    if (this.#files.has(file)) return;
    this.#files.add(file);
    watchFile(file, { interval: POLL_MS, persistent: false }, () => this.#onChange(file, stampOf(file)));
  }

  stop(): void {
    for (const file of this.#files) unwatchFile(file);
  }
}
