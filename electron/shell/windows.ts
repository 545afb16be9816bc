import { BrowserWindow, nativeTheme, type BrowserWindowConstructorOptions } from 'electron';
import { built } from '../files/locations.ts';

export const SCHEME = 'bandwright';
export const ORIGIN = `${SCHEME}://studio`;

/** A window that has no Node, and can neither leave its page nor open another. */
export function createWindow(options: BrowserWindowConstructorOptions): BrowserWindow {
  const window = new BrowserWindow({
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d22' : '#ffffff',
    ...options,
    // The spelling checker would fetch its dictionaries from the network.
    webPreferences: {
      ...options.webPreferences,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}

export function createStudioWindow(): BrowserWindow {
  const window = createWindow({
    title: 'Bandwright',
    icon: built('shell', 'icon.png'),
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 560,
    webPreferences: { preload: built('shell', 'preload.cjs') },
  });
  void window.loadURL(`${ORIGIN}/`);
  return window;
}
