import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Draft } from '../../shared/ipc/shapes.ts';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { inHome } from '../files/locations.ts';
import { saveFile } from '../files/output.ts';
import { isPresent, presence } from '../files/presence.ts';

interface Stored {
  readonly owner: number;
  readonly file: string | undefined;
  readonly stamp: string | undefined;
  /** What an unsaved report had been allowed to read. */
  readonly read: readonly string[];
  readonly text: string;
}

/** Edits that are not saved yet, kept on disk so that a crash loses none. */
export class Drafts {
  readonly #folder = inHome('drafts');

  keep({ id, file, stamp, report }: Draft, read: readonly string[]): void {
    const stored: Stored = { owner: presence(), file, stamp, read, text: writeReport(report) };
    mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    saveFile(path.join(this.#folder, `${id}.json`), JSON.stringify(stored), 0o600);
  }

  drop(id: string): void {
    rmSync(path.join(this.#folder, `${id}.json`), { force: true });
  }

  /** Those that no other living studio is editing. */
  orphans(): (Draft & Pick<Stored, 'read'>)[] {
    const names = existsSync(this.#folder) ? readdirSync(this.#folder).filter((name) => name.endsWith('.json')) : [];
    return names.flatMap((name) => {
      try {
        const { owner, file, stamp, read, text } = JSON.parse(
          readFileSync(path.join(this.#folder, name), 'utf8'),
        ) as Stored;
        return owner !== process.pid && isPresent(owner)
          ? []
          : { id: path.basename(name, '.json'), file, stamp, read, report: parseReport(text) };
      } catch {
        // One from a newer version stays on disk for that version.
        return [];
      }
    });
  }
}
