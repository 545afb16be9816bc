import path from 'node:path';
import { app, dialog, safeStorage, shell, type BrowserWindow } from 'electron';
import { fault } from '../../shared/fault.ts';
import { EVENT_CHANNEL } from '../../shared/ipc/channels.ts';
import type { Menus, StudioEvent } from '../../shared/ipc/contract.ts';
import type { FileRequest } from '../../shared/ipc/shapes.ts';
import type { Keychain } from '../files/vault.ts';
import type { Host } from '../studio/host.ts';
import { setMenu } from './menu.ts';
import { pagePrinter } from './printing.ts';
import { createStudioWindow } from './windows.ts';

export class ElectronHost implements Host {
  readonly kind = 'electron';
  readonly window: BrowserWindow = createStudioWindow();
  readonly printing = pagePrinter;
  #isDirty = false;

  constructor() {
    this.window.on('close', (event) => {
      if (!this.#isDirty) return;
      event.preventDefault();
      this.emit({ kind: 'closeRequested' });
    });
    // The drafts on disk bring the edits back.
    this.window.webContents.on('render-process-gone', (_, { reason }) => {
      this.#isDirty = false;
      if (reason !== 'clean-exit' && reason !== 'launch-failed') this.window.webContents.reload();
    });
  }

  emit(event: StudioEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event);
  }

  show(title: string, isDirty: boolean, menus: Menus): void {
    this.#isDirty = isDirty;
    this.window.setTitle(title);
    if (process.platform === 'darwin') this.window.setDocumentEdited(isDirty);
    setMenu(menus, (id) => this.emit({ kind: 'command', id }));
  }

  close(): void {
    this.#isDirty = false;
    this.window.close();
  }

  async chooseFile({ purpose, title, kind, start = '.' }: FileRequest): Promise<string | undefined> {
    const filters = kind && [
      { name: kind.name, extensions: [...kind.extensions] },
      { name: 'All files', extensions: ['*'] },
    ];
    const options = { title, filters, defaultPath: path.resolve(app.getPath('documents'), start) };
    if (purpose === 'save')
      return (
        (
          await dialog.showSaveDialog(this.window, {
            ...options,
            properties: ['createDirectory', 'showOverwriteConfirmation'],
          })
        ).filePath || undefined
      );
    return (
      await dialog.showOpenDialog(this.window, {
        ...options,
        properties: purpose === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
      })
    ).filePaths[0];
  }

  async confirm(message: string, detail: string, action: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message,
      detail,
      buttons: [action, 'Cancel'],
      defaultId: 1,
      cancelId: 1,
    });
    return response === 0;
  }

  openUrl(url: string): Promise<void> {
    return shell.openExternal(url);
  }

  async openFile(file: string): Promise<void> {
    const failure = await shell.openPath(file);
    if (failure)
      throw fault(`The system could not open ${file}: ${failure}`, 'Choose a program for this kind of file.');
  }

  keychain(): Keychain | undefined {
    // With no keyring, Linux falls back on a key that everyone knows.
    const isSafe =
      safeStorage.isEncryptionAvailable() &&
      (process.platform !== 'linux' || safeStorage.getSelectedStorageBackend() !== 'basic_text');
    return isSafe
      ? {
          seal: (text) => safeStorage.encryptString(text).toString('base64'),
          unseal: (sealed) => safeStorage.decryptString(Buffer.from(sealed, 'base64')),
        }
      : undefined;
  }
}
