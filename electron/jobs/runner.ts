import { messageOf } from '../../shared/fault.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import { withScratch } from '../files/scratch.ts';
import { Cancelled, Workers } from '../worker/pool.ts';
import { Lost, beat, claimJob, finishJob, recordMade, recoverJobs, type Claim } from './attempts.ts';
import { deliverJob, type Means } from './deliver.ts';
import { pack, recordingIn, unpackRecording } from './files.ts';
import { pruneJobs } from './history.ts';
import { hasWaiting, hasWork } from './queue.ts';
import { startDueSchedules } from './schedules.ts';
import type { Store } from './store/store.ts';

const POLL_MS = 500;
const PRUNE_MS = 60_000;

export interface RunnerOptions extends Means {
  concurrency(): number;
  onEnd?(claim: Claim, problem: string | undefined): void;
  /** Hears that the store cannot be reached. The runner goes on trying. */
  onTrouble(error: unknown): void;
}

/** Starts schedules that are due, and works through a store's jobs. Any number may share one store. */
export class Runner {
  readonly #store: Store;
  readonly #options: RunnerOptions;
  readonly #workers = new Workers();
  readonly #running = new Map<Claim, Progress | undefined>();
  #wake: (() => void) | undefined;
  #isStopped = false;
  #pruned = 0;

  constructor(store: Store, options: RunnerOptions) {
    [this.#store, this.#options] = [store, options];
  }

  /** With `drains`, it ends when no job waits or runs, on any worker. */
  async run(drains = false): Promise<void> {
    try {
      while (!this.#isStopped) {
        const woken = new Promise<void>((resolve) => (this.#wake = resolve));
        try {
          await this.#step();
          if (drains && !this.#running.size && !(await hasWork(this.#store))) return;
        } catch (error) {
          if (drains) throw error;
          this.#options.onTrouble(error);
        }
        const timer = setTimeout(this.#wake!, POLL_MS);
        await woken;
        clearTimeout(timer);
      }
    } finally {
      this.stop();
    }
  }

  wake(): void {
    this.#wake?.();
  }

  /** What was running is taken up by the next runner. */
  stop(): void {
    this.#isStopped = true;
    this.#workers.stop();
    this.wake();
  }

  async #step(): Promise<void> {
    const store = this.#store;
    for (const [claim, progress] of this.#running)
      if (!(await beat(store, claim, progress))) this.#workers.cancel(taskOf(claim));
    await recoverJobs(store);
    await startDueSchedules(store);
    while (this.#running.size < this.#options.concurrency() && !this.#isStopped && (await hasWaiting(store))) {
      const claim = await claimJob(store);
      if (!claim) break;
      this.#running.set(claim, undefined);
      void this.#attempt(claim)
        .catch(
          (error: unknown) => error instanceof Lost || error instanceof Cancelled || this.#options.onTrouble(error),
        )
        .finally(() => (this.#running.delete(claim), this.wake()));
    }
    if (Date.now() - this.#pruned < PRUNE_MS) return;
    this.#pruned = Date.now();
    await pruneJobs(store);
  }

  async #attempt(claim: Claim): Promise<void> {
    const { problem, mayPass } = await withScratch(async (folder) => {
      if (!claim.isMade) await this.#make(claim, folder);
      return deliverJob(this.#store, claim, this.#options, folder);
    }).catch((error: unknown) => {
      if (error instanceof Lost || error instanceof Cancelled) throw error;
      return { problem: messageOf(error), mayPass: true };
    });
    await finishJob(this.#store, claim, problem, mayPass);
    this.#options.onEnd?.(claim, problem);
  }

  async #make(claim: Claim, folder: string): Promise<void> {
    const { request, part, parent } = claim;
    if (parent) await unpackRecording(this.#store, parent, recordingIn(folder));
    if (this.#isStopped) throw new Cancelled();
    const made = await this.#workers.run(
      'makeJob',
      { request, part, folder, passwords: this.#options.passwords() },
      { id: taskOf(claim), onProgress: (progress) => this.#running.set(claim, progress) },
    );
    this.#running.set(claim, made.progress);
    await recordMade(this.#store, claim, made, await pack(this.#store, claim, made.files));
    this.wake();
  }
}

const taskOf = ({ id, attempt }: Claim): string => `${id} ${attempt}`;
