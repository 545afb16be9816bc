import type { Spooler } from './spooler.ts';

/** Starts the desktop app without a window, to do one thing with the printers. A file holds the request, and then the answer. */
export const ERRAND_FLAG = '--print-errand=';

export type Errand = {
  readonly [Name in 'printers' | 'submit']: { readonly name: Name; readonly args: Parameters<Spooler[Name]> };
}['printers' | 'submit'];
