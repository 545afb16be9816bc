import { Fault } from '../fault.ts';
import { TO_DO } from '../model/to-do.ts';

/** A part of a report as its file would hold it. The schema checks it afterwards. */
export type Unchecked = Record<string, unknown>;

export interface Where {
  readonly line?: number;
  /** Set for a file other than the definition itself. */
  readonly file?: string;
}

export interface Loss extends Where {
  readonly message: string;
}

/** What an importer may ask of the machine. Each name is as the definition writes it. */
export interface FileSurroundings {
  text(named: string): string | undefined;
  /** A picture as a `data:` address. */
  picture(named: string): string | undefined;
  embed(picture: Uint8Array): string;
  /** The whole path. */
  path(named: string): string;
  /** The compiled gettext catalogs of a domain, by language. */
  catalogs(folder: string, domain: string): Record<string, Record<string, string>>;
}

export const describeLoss = ({ file, line, message }: Loss): string =>
  `${file ? `${file}, ` : ''}${line ? `line ${line}: ` : ''}${message}`;

/** Code that is kept may hold a login, as in `userid=scott/tiger@orcl` or `password := 'tiger'`. */
export const withoutPasswords = (text: string): string =>
  text
    .replace(/(\buserid\s*=\s*\w+\/|\b\w+\/(?=[^\s/@]+@\w)|:\/\/\w+:(?=[^\s/@]+@))[^\s@'"]+/gi, '$1…')
    .replace(/((?:passw(?:or)?d|pwd)\w*\s*:?=\s*\\?['"]?)[^\s'";&\\]+/gi, '$1…');

/** Keeps what could not be carried over. Each loss also stays in the report: in the note of its element, or else in the report's notes. */
export class ImportAccount {
  readonly losses: Loss[] = [];
  readonly notes: string[] = [];
  readonly origins = new WeakMap<object, Where>();
  #open = this.notes;

  lose({ line, file }: Where, message: string): void {
    const loss = { line, file, message: withoutPasswords(message) };
    const text = describeLoss(loss);
    if (!this.losses.some((other) => describeLoss(other) === text)) this.losses.push(loss);
    if (!this.#open.includes(text)) this.#open.push(text);
  }

  /** Translates a piece of code. What cannot be translated is kept, and never run. */
  attempt<T>(where: Where, code: string, translate: () => T): T | undefined {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return void this.lose(where, `${error.problems[0].message} The code was: ${code.trim()}`);
    }
  }

  element(where: Where, build: () => Unchecked): Unchecked {
    const outer = this.#open;
    const own = (this.#open = []);
    try {
      return this.from(where, { ...build(), note: own.length ? `${TO_DO} ${own.join('\n')}` : undefined });
    } finally {
      this.#open = outer;
    }
  }

  from(where: Where, draft: Unchecked): Unchecked {
    this.origins.set(draft, where);
    return draft;
  }
}
