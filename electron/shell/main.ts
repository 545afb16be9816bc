import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { app, ipcMain, protocol, session } from 'electron';
import { CALL_CHANNEL } from '../../shared/ipc/channels.ts';
import { inHome } from '../files/locations.ts';
import { Studio } from '../studio/studio.ts';
import { ElectronHost } from './host.ts';
import { ORIGIN, SCHEME } from './windows.ts';

const reportsIn = (argv: readonly string[], folder: string): string[] =>
  argv
    .slice(1)
    .filter((arg) => /\.json$/i.test(arg))
    .map((file) => path.resolve(folder, file));

const waiting = reportsIn(process.argv, process.cwd());
let open = (file: string): void => void waiting.push(file);

function start(): void {
  session.defaultSession.setPermissionRequestHandler((_, permission, answer) =>
    answer(permission.startsWith('clipboard')),
  );
  protocol.handle(SCHEME, ({ url }) => {
    const { pathname, searchParams } = new URL(url);
    return studio.serve(pathname.slice(1), searchParams);
  });
  const host = new ElectronHost();
  const studio = new Studio(host);
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, input: unknown) => {
    if (sender !== host.window.webContents || senderFrame?.parent !== null || !senderFrame.url.startsWith(`${ORIGIN}/`))
      throw new Error('This sender may not call.');
    return studio.call(name, input);
  });
  app.on('second-instance', (_, argv, folder) => {
    if (host.window.isMinimized()) host.window.restore();
    host.window.focus();
    reportsIn(argv, folder).forEach(open);
  });
  app.on('will-quit', () => studio.stop());
  host.window.on('closed', () => app.quit());
  open = (file) => studio.open(file);
  waiting.forEach(open);
}

mkdirSync(inHome('electron'), { recursive: true });
app.setPath('userData', inHome('electron'));
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// macOS sends this before the app is ready.
app.on('open-file', (event, file) => {
  event.preventDefault();
  open(file);
});
// Electron becomes ready only after this module has been evaluated, so awaiting that here would never end.
if (app.requestSingleInstanceLock()) void app.whenReady().then(start);
else app.quit();
