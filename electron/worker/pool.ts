import { fork, type ChildProcess } from 'node:child_process';
import { Fault, fault, type Problem } from '../../shared/fault.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import { built } from '../files/locations.ts';
import { removeDrafts } from '../files/output.ts';
import type { DraftNotice, TaskInput, TaskName, TaskOutput, WorkerMessage } from './tasks.ts';

export class Cancelled extends Error {}

const MOST_IDLE = 2;

/** A child process that does one task at a time. */
class Worker {
  isAlive = true;
  readonly #process: ChildProcess;
  #onMessage: ((message: WorkerMessage) => void) | undefined;
  #onEnd: ((error: Error) => void) | undefined;

  constructor() {
    this.#process = fork(built('node', 'worker.js'), {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const folders = new Set<string>();
    this.#process.on('message', (message: WorkerMessage | DraftNotice) =>
      'draftsIn' in message ? folders.add(message.draftsIn) : this.#onMessage?.(message),
    );
    this.#process.on('exit', () => folders.forEach((folder) => removeDrafts(folder, this.#process.pid!)));
    const stopped = (): void =>
      this.#end(
        fault(
          'The process that does the work stopped unexpectedly.',
          'Try again. If it recurs, the machine may be short of memory.',
        ),
      );
    this.#process.on('exit', stopped).on('error', stopped);
  }

  run(name: TaskName, input: unknown, onProgress?: (progress: Progress) => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#onEnd = reject;
      this.#onMessage = (message) => {
        if ('progress' in message) onProgress?.(message.progress);
        else if ('problems' in message) reject(new Fault(...(message.problems as [Problem])));
        else resolve(message.value);
      };
      this.#process.send({ name, input });
    });
  }

  /** Nothing gentler stops a query that hangs. */
  kill(reason: Error = new Cancelled()): void {
    this.#end(reason);
    this.#process.kill('SIGKILL');
  }

  #end(error: Error): void {
    this.isAlive = false;
    this.#onEnd?.(error);
  }
}

export interface TaskOptions {
  /** Lets it be cancelled. A task with the id of one that is under way replaces it. */
  readonly id?: string;
  readonly onProgress?: (progress: Progress) => void;
}

/** Runs tasks in child processes, so that the windows stay responsive. */
export class Workers {
  readonly #idle: Worker[] = [];
  readonly #busy = new Map<Worker, string | undefined>();
  readonly #lines = new Map<string, { worker: Worker; last: Promise<unknown> }>();

  warmUp(): void {
    if (!this.#idle.length) this.#idle.push(new Worker());
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { id, onProgress }: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    if (id) this.cancel(id);
    const worker = this.#take();
    this.#busy.set(worker, id);
    try {
      return (await worker.run(name, input, onProgress)) as TaskOutput<Name>;
    } finally {
      this.#busy.delete(worker);
      if (worker.isAlive && this.#idle.length < MOST_IDLE) this.#idle.push(worker);
      else worker.kill();
    }
  }

  /** Runs tasks in turn in one process that stays, and so keeps its cache. The name of the line cancels it. */
  inLine<Name extends TaskName>(line: string, name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    const own = this.#lines.get(line) ?? { worker: this.#take(), last: Promise.resolve() };
    const result = own.last.then(() => {
      if (this.#lines.get(line) !== own) throw new Cancelled();
      if (!own.worker.isAlive) own.worker = this.#take();
      return own.worker.run(name, input);
    });
    own.last = result.catch(() => undefined);
    this.#lines.set(line, own);
    return result as Promise<TaskOutput<Name>>;
  }

  cancel(id: string): void {
    for (const [worker, task] of this.#busy) if (task === id) worker.kill();
    this.#lines.get(id)?.worker.kill();
    this.#lines.delete(id);
  }

  stop(): void {
    for (const line of this.#lines.keys()) this.cancel(line);
    for (const worker of [...this.#idle.splice(0), ...this.#busy.keys()]) worker.kill();
  }

  #take(): Worker {
    const worker = this.#idle.pop() ?? new Worker();
    return worker.isAlive ? worker : this.#take();
  }
}
