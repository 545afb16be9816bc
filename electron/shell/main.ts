import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { app, ipcMain, protocol, session } from 'electron';
import { CALL_CHANNEL, DROP_CHANNEL } from '../../shared/ipc/channels.ts';
import { inHome, placeExamples } from '../files/locations.ts';
import { ERRAND_FLAG } from '../print/errand.ts';
import { serve } from '../studio/serve.ts';
import { Studio } from '../studio/studio.ts';
import { runErrand } from './errand.ts';
import { ElectronHost } from './host.ts';
import { ORIGIN, SCHEME } from './windows.ts';

const reportsIn = (argv: readonly string[], folder: string): string[] =>
  argv
    .slice(1)
    .filter((arg) => /\.json$/i.test(arg))
    .map((file) => path.resolve(folder, file));

const waiting = reportsIn(process.argv, process.cwd());
let open = (file: string): void => void waiting.push(file);

function serveWindows(answer: (route: string, query: URLSearchParams) => Promise<Response>): void {
  const isGranted = (permission: string): boolean => permission.startsWith('clipboard');
  session.defaultSession.setPermissionRequestHandler((_, permission, decide) => decide(isGranted(permission)));
  session.defaultSession.setPermissionCheckHandler((_, permission) => isGranted(permission));
  protocol.handle(SCHEME, ({ url }) => {
    const { pathname, searchParams } = new URL(url);
    return answer(pathname.slice(1), searchParams);
  });
}

async function doErrand(file: string): Promise<void> {
  const offered = { documents: new Map<string, string>(), fonts: new Map<string, string>() };
  // Without a listener, closing a hidden window would end the app before the next batch.
  app.on('window-all-closed', () => {});
  serveWindows((route, query) => serve(route, query, offered));
  await runErrand(file, offered.documents).finally(() => app.quit());
}

function start(): void {
  placeExamples();
  serveWindows((route, query) => studio.serve(route, query));
  const host = new ElectronHost();
  const studio = new Studio(host);
  const handle = (channel: string, answer: (...args: unknown[]) => unknown): void =>
    ipcMain.handle(channel, ({ sender, senderFrame }, ...args: unknown[]) => {
      if (
        sender !== host.window.webContents ||
        senderFrame?.parent !== null ||
        !senderFrame.url.startsWith(`${ORIGIN}/`)
      )
        throw new Error('This sender may not call.');
      return answer(...args);
    });
  handle(CALL_CHANNEL, (name, input) => studio.call(name, input));
  handle(DROP_CHANNEL, (file) => typeof file === 'string' && path.isAbsolute(file) && studio.dropped(file));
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

const errand = process.argv.find((arg) => arg.startsWith(ERRAND_FLAG))?.slice(ERRAND_FLAG.length);
// An errand may run beside an open studio, whose profile is locked.
const profile = errand ? `${errand}-profile` : inHome('electron');
mkdirSync(profile, { recursive: true });
app.setPath('userData', profile);
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// macOS sends this before the app is ready.
app.on('open-file', (event, file) => {
  event.preventDefault();
  open(file);
});
// Electron becomes ready only after this module has been evaluated, so awaiting that here would never end.
if (errand) void app.whenReady().then(() => doErrand(errand));
else if (app.requestSingleInstanceLock()) void app.whenReady().then(start);
else app.quit();
