import path from 'node:path';
import { describePath, problemsOf, type Path } from '../../shared/fault.ts';
import { CALLS, type CallName, type Reply } from '../../shared/ipc/contract.ts';
import { Cancelled } from '../worker/pool.ts';
import { designHandlers } from './handlers/design.ts';
import { homeHandlers } from './handlers/home.ts';
import { jobHandlers } from './handlers/jobs.ts';
import { mailHandlers } from './handlers/mail.ts';
import { printHandlers } from './handlers/printing.ts';
import { reportHandlers } from './handlers/reports.ts';
import { runHandlers } from './handlers/runs.ts';
import { serverHandlers } from './handlers/servers.ts';
import { windowHandlers } from './handlers/window.ts';
import type { Host } from './host.ts';
import { serve } from './serve.ts';
import { Services, type Handlers } from './services.ts';

const HANDLERS: Handlers = {
  ...windowHandlers,
  ...homeHandlers,
  ...reportHandlers,
  ...runHandlers,
  ...designHandlers,
  ...serverHandlers,
  ...printHandlers,
  ...mailHandlers,
  ...jobHandlers,
};

/** The application behind the windows, the same under either host. */
export class Studio {
  readonly #services: Services;
  #hasWindow = false;

  constructor(host: Host) {
    this.#services = new Services(host);
    this.#services.background.start();
  }

  /** Opens a file that the user named outside the windows. */
  open(named: string): void {
    const { grants, host, startFiles } = this.#services;
    const file = grants.report(path.resolve(named));
    if (this.#hasWindow) host.emit({ kind: 'open', file });
    else startFiles.push(file);
  }

  dropped(file: string): void {
    this.#services.dropped(file);
  }

  /** The host has checked the sender. Every payload is checked here. */
  async call(name: unknown, input: unknown): Promise<Reply> {
    if (typeof name !== 'string' || !Object.hasOwn(CALLS, name))
      return { problems: [{ message: 'The window made a call that does not exist.' }] };
    const checked = CALLS[name as CallName].input.safeParse(input);
    if (!checked.success) {
      const [{ path: where, message }] = checked.error.issues as [(typeof checked.error.issues)[number]];
      return {
        problems: [{ message: `The call ${name} was refused at "${describePath(where as Path)}": ${message}` }],
      };
    }
    try {
      this.#hasWindow ||= name === 'studio.start';
      return { value: await HANDLERS[name as CallName](checked.data as never, this.#services) };
    } catch (error) {
      if (error instanceof Cancelled) return { isCancelled: true };
      this.#services.grants.noteRequests(problemsOf(error));
      return { problems: problemsOf(error) };
    }
  }

  /** Answers a request for the windows' own files. `route` has no leading slash. */
  serve(route: string, query: URLSearchParams): Promise<Response> {
    return serve(route, query, this.#services);
  }

  stop(): void {
    this.#services.stop();
  }
}
