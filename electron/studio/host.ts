import type { Menus, StudioEvent } from '../../shared/ipc/contract.ts';
import type { FileRequest, Listing } from '../../shared/ipc/shapes.ts';

import type { Keychain } from '../files/vault.ts';
import type { PagePrinter } from '../print/page-spooler.ts';

/** The file dialog of a host that has none of the system's. */
export interface Picker {
  list(id: string, folder: string, into?: string): Listing;
  answer(id: string, folder?: string, name?: string, replaces?: boolean): 'taken' | 'exists';
}

/** All that the studio needs of what it runs in: Electron, or a browser. */
export interface Host {
  readonly kind: 'electron' | 'browser';
  readonly picker?: Picker;
  emit(event: StudioEvent): void;
  show(title: string, isDirty: boolean, menus: Menus): void;
  close(): void;
  chooseFile(request: FileRequest): Promise<string | undefined>;
  /** Asks outside the page where it can, so that a window cannot answer for the user. */
  confirm(message: string, detail: string, action: string): Promise<boolean>;
  openUrl(url: string): Promise<void>;
  openFile(file: string): Promise<void>;
  /** Undefined where the system has no safe place for secrets. */
  keychain(): Keychain | undefined;
  /** Prints one of the studio's pages from a hidden window. Missing in a browser. */
  readonly printing?: PagePrinter;
}
