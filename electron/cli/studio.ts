import { statSync } from 'node:fs';
import path from 'node:path';
import { startBrowserHost } from '../browser/server.ts';
import { openWithSystem } from '../files/processes.ts';
import { onFile } from '../files/system-fault.ts';
import { findElectron, runDesktop } from '../files/desktop.ts';
import { print, tell } from './terminal.ts';

interface Flags {
  readonly browser?: boolean;
  readonly port?: number;
  readonly open: boolean;
}

/** An end this soon is a failure to start, not the user closing the window. */
const START_MS = 10_000;

/** Says why Electron did not run, or nothing if it did. */
async function tryElectron(file: string | undefined): Promise<string | undefined> {
  const found = findElectron();
  if ('reason' in found) return found.reason;
  const began = Date.now();
  const code = await runDesktop(found.program, file ? [path.resolve(file)] : []);
  return code && Date.now() - began < START_MS ? `it ended with code ${code}` : undefined;
}

export async function studio(file: string | undefined, { browser, port, open }: Flags): Promise<void> {
  if (file) onFile('read', file, () => statSync(file));
  if (!browser && port === undefined && open) {
    const reason = await tryElectron(file);
    if (!reason) return;
    tell(`Electron cannot start here (${reason}), so the studio opens in your browser.`);
  }
  const host = await startBrowserHost(port ?? 0);
  if (file) host.studio.open(file);
  print(host.url);
  if (process.stderr.isTTY) tell('Bandwright is running at that address. Ctrl+C ends it.');
  if (open) await openWithSystem(host.url);
}
