import type { PrintSettings } from '../../shared/delivery/printing.ts';
import { fault, suggest } from '../../shared/fault.ts';
import { parseFormula } from '../../shared/formula/parse.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import type { Destination } from '../../shared/model/delivery.ts';
import { parseReport } from '../../shared/model/read.ts';
import { indexOfName } from '../../shared/names.ts';
import { checkSettings, type ExportSettings } from '../../shared/output/formats.ts';
import type { Answers } from '../../shared/parameters/form.ts';
import { variableFor } from '../data/saved.ts';
import { holdsPassword, isServerUrl } from '../data/servers/address.ts';
import { readText } from '../files/read.ts';
import { reportName } from '../files/report-name.ts';
import type { Letter } from '../mail/message.ts';
import type { Printable } from '../print/spooler.ts';
import type { SessionOptions } from '../run/session.ts';

/** What a job is to do. It is stored as JSON, so keys may be added but never changed. It holds no database's password. */
export interface JobRequest extends Pick<SessionOptions, 'file' | 'text' | 'locale' | 'allow' | 'refreshes' | 'clock'> {
  readonly answers: Answers;
  /** Parameters that are worked out when the job runs. */
  readonly formulas?: Readonly<Record<string, string>>;
  readonly connections?: Readonly<Record<string, string>>;
  readonly data?: Readonly<Record<string, string>>;
  /** How the job's own documents are made. */
  readonly settings?: Omit<ExportSettings, 'attachments'>;
  readonly attach?: readonly string[];
  readonly burst?: string;
  /** A template for the whole path to which they are also written. */
  readonly output?: string;
  readonly destinations?: readonly Destination[];
  /** Where destinations that are files go. */
  readonly folder?: string;
  readonly account?: string;
  readonly from?: string;
  readonly skipsEmpty?: boolean;
  readonly retries?: number;
}

/** A share of a burst, which any worker can make from the job's recording. */
export interface Part {
  /** 0 is the job's own documents; the destinations follow. */
  readonly outlet: number;
  readonly from: number;
  /** The file name of each document. They are given out once, so that those of two parts never collide. */
  readonly names: readonly string[];
}

/** What a file of a job is for. */
export type Use =
  | { readonly kind: 'recording' }
  | { readonly kind: 'document' | 'file'; readonly target?: string }
  | { readonly kind: 'mail'; readonly letter: Letter }
  | { readonly kind: 'print'; readonly printable: Omit<Printable, 'pdf'>; readonly settings: PrintSettings };

export interface MadeFile {
  readonly path: string;
  readonly name: string;
  readonly use: Use;
  /** Why it cannot be delivered. */
  readonly problem?: string;
}

export interface Made {
  /** With the report's text and the answers that the formulas gave. */
  readonly request: JobRequest;
  readonly files: readonly MadeFile[];
  readonly parts: readonly Part[];
  readonly notes: readonly string[];
  readonly progress: Progress;
}

/** Checks what can be checked before a job waits, and gives its title. */
export function checkRequest(request: JobRequest, isShared: boolean): string {
  const { file, text = readText(file!), answers, formulas, connections = {}, settings = {}, burst } = request;
  const { title, parameters } = parseReport(text, file);
  const names = parameters.map(({ name }) => name);
  const unknown = Object.keys({ ...answers, ...formulas }).find((name) => indexOfName(names, name) < 0);
  if (unknown !== undefined)
    throw fault(`The report has no parameter "${unknown}".`, suggest(unknown, names) ?? 'It takes none.');
  for (const formula of Object.values(formulas ?? {})) parseFormula(formula);
  checkSettings(settings);
  for (const [name, address] of Object.entries(connections).filter(([, given]) => isServerUrl(given))) {
    // A worker's password must not go to a server of the sender's choice.
    if (isShared)
      throw fault(
        'A job on a shared queue cannot name a server.',
        `Set ${variableFor('CONNECTION', name)} on the workers.`,
      );
    if (holdsPassword(address))
      throw fault(
        'A job may not hold the password of a database.',
        `Set ${variableFor('PASSWORD', name)} for the worker.`,
      );
  }
  if (isShared && (settings.ownerPassword || (settings.password && !(burst && settings.password.includes('{')))))
    throw fault('A job on a shared queue may not hold a password.', 'Give it when you export the job.');
  return title || reportName(file ?? 'Report');
}
