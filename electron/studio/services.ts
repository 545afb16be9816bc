import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { PrintJob } from '../../shared/delivery/printing.ts';
import { fault } from '../../shared/fault.ts';
import type { CallName, InputOf, OutputOf, Subject } from '../../shared/ipc/contract.ts';
import type { Progress, RunResult, Sketch } from '../../shared/ipc/shapes.ts';
import { REPORT_EXTENSION } from '../../shared/model/report.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { SavedConnections } from '../data/saved.ts';
import { isDefinition } from '../import/recognise.ts';
import { Accounts } from '../mail/accounts.ts';
import type { SessionOptions } from '../run/session.ts';
import { Workers, type TaskOptions } from '../worker/pool.ts';
import { Background } from './background.ts';
import { Drafts } from './drafts.ts';
import { Grants } from './grants.ts';
import type { Host } from './host.ts';
import { Settings } from './settings.ts';
import { Watcher } from './watcher.ts';

/** A finished run, kept for as long as its preview is open. */
export interface Run {
  readonly options: SessionOptions;
  readonly answers: Answers;
  readonly pdf: string;
  readonly result: RunResult;
}

/** What the handlers of one studio share. */
export class Services {
  readonly host: Host;
  readonly settings = new Settings();
  readonly grants = new Grants(this.settings);
  readonly workers = new Workers();
  readonly drafts = new Drafts();
  readonly watcher: Watcher;
  readonly runs = new Map<string, Run>();
  readonly background: Background = new Background(this);
  readonly accounts = new Accounts(() => this.host.keychain());
  readonly servers = new SavedConnections(() => this.host.keychain());
  /** The PDFs that windows may fetch, by id. */
  readonly documents = new Map<string, string>();
  /** The jobs of each press of Print. */
  readonly printJobs = new Map<string, PrintJob[]>();
  /** The files of the fonts that sketches have used, by alias. */
  readonly fonts = new Map<string, string>();
  /** Files to open as soon as a window asks. */
  readonly startFiles: string[] = [];
  readonly #scratch = mkdtempSync(path.join(tmpdir(), 'bandwright-'));

  constructor(host: Host) {
    this.host = host;
    this.watcher = new Watcher((file, stamp) => host.emit({ kind: 'fileChanged', file, stamp }));
  }

  readonly scratchFile = (name: string): string => path.join(this.#scratch, name);

  sessionOptions({ file, report }: Subject): SessionOptions {
    return {
      file: this.grants.check(file),
      report,
      allow: this.grants.allowance(file),
      passwords: this.servers.passwords(),
    };
  }

  /** A report that is dropped opens; anything else starts one. */
  dropped(file: string): void {
    if (file.endsWith(REPORT_EXTENSION) || isDefinition(file))
      return this.host.emit({ kind: 'open', file: this.grants.report(file) });
    this.grants.allow(undefined, { kind: 'read', folder: file });
    this.host.emit({ kind: 'source', file });
  }

  runNamed(id: string): Run {
    const run = this.runs.get(id);
    if (run) return run;
    throw fault('This preview is no longer there.', 'Run the report again.');
  }

  /** Makes a task cancellable, and tells the window of its progress. */
  tracked(id: string): TaskOptions {
    const onProgress = (progress: Progress): void => {
      if (progress.firstPages) this.offerFonts(progress.firstPages);
      this.host.emit({ kind: 'progress', id, progress });
    };
    return { id, onProgress };
  }

  /** Lets the window fetch the fonts that a drawing uses, and no other file. */
  offerFonts<Drawing extends Pick<Sketch, 'faces'>>(drawing: Drawing): Drawing {
    for (const { alias, id } of drawing.faces) this.fonts.set(alias, id.slice(id.indexOf(':') + 1));
    return drawing;
  }

  stop(): void {
    this.background.stop();
    this.workers.stop();
    this.watcher.stop();
    rmSync(this.#scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

export type Handlers<Name extends CallName = CallName> = {
  readonly [Each in Name]: (input: InputOf<Each>, services: Services) => OutputOf<Each> | Promise<OutputOf<Each>>;
};

export type CallsUnder<Prefix extends string> = Extract<CallName, `${Prefix}.${string}`>;
