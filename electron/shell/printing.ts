import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { BrowserWindow, WebContentsPrintOptions } from 'electron';
import { fault } from '../../shared/fault.ts';
import type { PagePrint, PagePrinter } from '../print/page-spooler.ts';
import { ORIGIN, createWindow } from './windows.ts';

/** The callback of `print` can fail to come. A person at the dialog gets longer than a driver does. */
const WAIT_MS = { silent: 180_000, dialog: 3_600_000 };
const DUPLEX = { off: 'simplex', long: 'longEdge', short: 'shortEdge' } as const;

async function inHiddenWindow<T>(work: (window: BrowserWindow) => Promise<T>): Promise<T> {
  const window = createWindow({ show: false, webPreferences: { backgroundThrottling: false } });
  try {
    return await work(window);
  } finally {
    window.destroy();
  }
}

/** Electron no longer says which printer is the default. */
async function windowsDefault(): Promise<string | undefined> {
  if (process.platform !== 'win32') return undefined;
  const { stdout } = await promisify(execFile)('reg', [
    'query',
    String.raw`HKCU\Software\Microsoft\Windows NT\CurrentVersion\Windows`,
    '/v',
    'Device',
  ]).catch(() => ({ stdout: '' }));
  return /REG_SZ\s+([^,]+),/.exec(stdout)?.[1];
}

function optionsOf({ width, height, settings }: PagePrint): WebContentsPrintOptions {
  const microns = (length: number): number => Math.round(length * 1000);
  return {
    printBackground: true,
    margins: { marginType: settings?.fits ? 'printableArea' : 'none' },
    landscape: width > height,
    pageSize: { width: microns(Math.min(width, height)), height: microns(Math.max(width, height)) },
    ...(settings && {
      silent: true,
      deviceName: settings.printer,
      copies: settings.copies,
      collate: settings.collates,
      color: settings.color !== 'gray',
    }),
    ...(settings?.duplex && { duplexMode: DUPLEX[settings.duplex] }),
  };
}

export const pagePrinter: PagePrinter = {
  printers: () =>
    inHiddenWindow(async ({ webContents }) => {
      const standard = await windowsDefault();
      return (await webContents.getPrintersAsync()).map(({ name, displayName }) => ({
        name,
        label: displayName || name,
        isDefault: name === standard,
      }));
    }),
  print: (request) =>
    inHiddenWindow(async (window) => {
      await window.loadURL(`${ORIGIN}/${request.route}`);
      await window.webContents.executeJavaScript('window.drawn');
      const { settings } = request;
      const failure = await new Promise<string | undefined>((resolve) => {
        const timer = setTimeout(() => resolve('it did not answer'), WAIT_MS[settings ? 'silent' : 'dialog']);
        window.webContents.print(optionsOf(request), (isDone, reason) => {
          clearTimeout(timer);
          resolve(isDone || /cancel/i.test(reason) ? undefined : reason);
        });
      });
      if (failure)
        throw fault(
          `${settings ? `The printer "${settings.printer}"` : 'The printer'} did not take the job: ${failure}.`,
          'Check the printer, and try again.',
        );
    }),
};
