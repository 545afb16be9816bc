import { setImmediate } from 'node:timers/promises';
import type { Progress } from '../../shared/ipc/shapes.ts';

const PAUSE_EVERY_MS = 50;

/** Counts a run's progress. Now and then it pauses, so that signals, messages and Cancel get their turn. */
export class Pace {
  rows = 0;
  pages = 0;
  documents = 0;
  readonly #onProgress: ((progress: Progress) => void) | undefined;
  readonly #signal: AbortSignal | undefined;
  #lastPause = performance.now();

  constructor(onProgress?: (progress: Progress) => void, signal?: AbortSignal) {
    this.#signal = signal;
    this.#onProgress = onProgress;
  }

  get progress(): Progress {
    return { rows: this.rows, pages: this.pages, documents: this.documents };
  }

  show(firstPages: Progress['firstPages']): void {
    this.#onProgress?.({ ...this.progress, firstPages });
  }

  async breathe(rows: number): Promise<void> {
    this.rows += rows;
    this.#signal?.throwIfAborted();
    if (performance.now() - this.#lastPause < PAUSE_EVERY_MS) return;

    this.#onProgress?.(this.progress);
    await setImmediate();
    this.#lastPause = performance.now();
  }
}
