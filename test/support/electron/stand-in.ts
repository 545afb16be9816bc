import { EventEmitter, once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { newPage } from '../browser.ts';

// Takes the place of the `electron` module, for the built main and preload bundles. Windows are real Chromium pages.
// It refuses whatever it does not know, and whatever Electron's documentation forbids.

/** What a test sets, and what it can see. */
export const rig = {
  browser: undefined,
  answers: [],
  dialogs: [],
  opened: [],
  windows: [],
  errors: [],
  menu: [],
  prints: [],
  printers: [],
  hasQuit: false,
};

const state = {
  isReady: false,
  schemes: [],
  protocol: undefined,
  server: undefined,
  handlers: new Map(),
  permissionHandlers: new Set(),
};

function demand(condition, rule) {
  if (!condition) throw new Error(`Electron would refuse this: ${rule}`);
}

const whenReady = (what) => demand(state.isReady, `${what} works only after the app is ready`);

function only(options, what, known) {
  for (const key of Object.keys(options)) demand(known.split(' ').includes(key), `${what} has no option ${key}`);
}

function strict(name, target) {
  return new Proxy(target, {
    get(object, key) {
      demand(
        key in object || typeof key === 'symbol' || key === 'then',
        `the stand-in knows no ${name}.${String(key)}`,
      );
      return object[key];
    },
  });
}

export const app = strict(
  'app',
  Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => true,
    getPath: (name) => (demand(name === 'documents', `no path ${name}`), process.env.TEST_ROOT),
    setPath: (name, folder) =>
      demand(
        name === 'userData' && path.isAbsolute(folder) && existsSync(folder) && !state.isReady,
        'setPath needs an existing folder, before the app is ready',
      ),
    async whenReady() {
      // Chromium cannot be taught a scheme from outside, so a loopback server stands for it.
      state.server ??= createServer(async (request, response) => {
        const answer = await state.protocol.handler(new Request(`${state.protocol.scheme}://studio${request.url}`));
        response
          .writeHead(answer.status, Object.fromEntries(answer.headers))
          .end(Buffer.from(await answer.arrayBuffer()));
      }).listen(0, '127.0.0.1');
      if (!state.server.listening) await once(state.server, 'listening');
      state.isReady = true;
    },
    quit() {
      if (rig.hasQuit) return;
      rig.hasQuit = true;
      app.emit('will-quit');
      state.server.close().closeAllConnections();
    },
    exit(code) {
      rig.exitCode = code;
      app.quit();
    },
  }),
);

export const protocol = strict('protocol', {
  registerSchemesAsPrivileged(schemes) {
    demand(!state.isReady && !state.schemes.length, 'schemes are registered once, before the app is ready');
    state.schemes = schemes;
  },
  handle(scheme, handler) {
    whenReady('protocol.handle');
    const { standard, secure, supportFetchAPI } =
      state.schemes.find((known) => known.scheme === scheme)?.privileges ?? {};
    demand(
      standard && secure && supportFetchAPI,
      'relative addresses, workers and fetch need a standard, secure scheme',
    );
    state.protocol = { scheme, handler };
  },
});

export const ipcMain = strict('ipcMain', {
  handle(channel, handler) {
    demand(!state.handlers.has(channel), 'a channel has one handler');
    state.handlers.set(channel, handler);
  },
});

export const invoke = (channel, event, ...args) => state.handlers.get(channel)(event, ...args);

/** A sandboxed preload script is one CommonJS file, which may require Electron and little else. */
const preloadScript = (file) => `(() => {
  const listeners = [];
  window.__deliver = (channel, payload) => listeners.forEach(([name, listener]) => name === channel && listener({}, payload));
  const electron = {
    contextBridge: { exposeInMainWorld: (name, api) => Object.defineProperty(window, name, { value: Object.freeze(api) }) },
    ipcRenderer: { invoke: async (...args) => window.__invoke(...structuredClone(args)), on: (channel, listener) => listeners.push([channel, listener]) },
  };
  const require = (name) => { if (name !== 'electron') throw new Error('A sandboxed preload script cannot require ' + name); return electron; };
  ((exports) => { ${readFileSync(file, 'utf8')}\n })({});
})()`;

export class BrowserWindow extends EventEmitter {
  title = '';
  page;
  #isDestroyed = false;
  #preload;

  constructor({ webPreferences, ...options }) {
    super();
    whenReady('BrowserWindow');
    only(options, 'BrowserWindow', 'title width height minWidth minHeight backgroundColor show icon');
    demand(!options.icon || existsSync(options.icon), 'an icon is a file');
    demand(webPreferences.spellcheck === false, 'the spelling checker, which is on by default, goes to the network');
    demand(state.permissionHandlers.size === 2, 'a session grants every permission that no handler refuses');
    only(
      webPreferences,
      'webPreferences',
      'preload sandbox contextIsolation nodeIntegration backgroundThrottling spellcheck',
    );
    demand(
      webPreferences.sandbox && webPreferences.contextIsolation && !webPreferences.nodeIntegration,
      'windows are sandboxed and isolated',
    );
    demand(
      !webPreferences.preload || (path.isAbsolute(webPreferences.preload) && !webPreferences.preload.endsWith('.mjs')),
      'a preload script is CommonJS, at an absolute path',
    );
    this.#preload = webPreferences.preload;
    this.webContents = strict(
      'webContents',
      Object.assign(new EventEmitter(), {
        openHandler: undefined,
        setWindowOpenHandler: (handler) => (this.webContents.openHandler = handler),
        send: (channel, payload) =>
          void this.page
            ?.evaluate(([name, value]) => window.__deliver(name, value), [channel, structuredClone(payload)])
            .catch(() => {}),
        reload: () => void this.page.reload(),
        executeJavaScript: (code) => this.page.evaluate(code),
        getPrintersAsync: async () => rig.printers,
        print: (settings, done) => void this.#print(settings).then(() => done(true, '')),
      }),
    );
    rig.windows.push(this);
  }

  async loadURL(url) {
    const origin = `${state.protocol.scheme}://studio`;
    demand(url.startsWith(`${origin}/`), 'a window loads only the app');
    const local = `http://127.0.0.1:${state.server.address().port}`;
    const { page, errors } = await newPage(rig.browser);
    rig.errors.push(errors);
    await page.exposeBinding('__invoke', async ({ frame }, channel, ...args) =>
      structuredClone(
        await invoke(
          channel,
          {
            sender: this.webContents,
            senderFrame: { parent: frame.parentFrame(), url: frame.url().replace(local, origin) },
          },
          ...args,
        ),
      ),
    );
    if (this.#preload) await page.addInitScript(preloadScript(this.#preload));
    this.page = page;
    await page.goto(url.replace(origin, local));
  }

  async #print(settings) {
    only(
      settings,
      'print',
      'silent printBackground deviceName color margins landscape collate copies pageRanges duplexMode pageSize scaleFactor',
    );
    const { pageSize } = settings;
    demand(
      typeof pageSize !== 'object' ||
        [pageSize.width, pageSize.height].every((microns) => Number.isInteger(microns) && microns >= 353),
      'a page size is in whole microns',
    );
    rig.prints.push({
      settings,
      pdf: await this.page.pdf({ preferCSSPageSize: true, printBackground: settings.printBackground }),
    });
  }

  setTitle = (title) => void (this.title = title);
  isDestroyed = () => this.#isDestroyed;
  isMinimized = () => false;
  focus() {}

  close() {
    let isPrevented = false;
    this.emit('close', { preventDefault: () => (isPrevented = true) });
    if (!isPrevented) this.destroy();
  }

  destroy() {
    this.#isDestroyed = true;
    void this.page?.close();
    this.emit('closed');
  }
}

function answer(kind, window, options, known) {
  demand(window instanceof BrowserWindow, 'a dialog belongs to a window');
  only(options, kind, known);
  demand(
    options.filters?.every(({ extensions }) => extensions.every((extension) => !extension.includes('.'))) ?? true,
    'extensions have no dots',
  );
  rig.dialogs.push(options);
  return rig.answers.shift();
}

export const dialog = strict('dialog', {
  showOpenDialog: async (window, options) => ({
    filePaths: [answer('showOpenDialog', window, options, 'title filters defaultPath properties') ?? []].flat(),
  }),
  showSaveDialog: async (window, options) => ({
    filePath: answer('showSaveDialog', window, options, 'title filters defaultPath properties') ?? '',
  }),
  showMessageBox: async (window, options) => ({
    response: options.buttons.indexOf(
      answer('showMessageBox', window, options, 'type message detail buttons defaultId cancelId'),
    ),
  }),
});

const ACCELERATOR = /^((CmdOrCtrl|Alt|Shift)\+)*([A-Z0-9=[\]'-]|F\d+|Delete|Enter)$/;

function checkMenu(items) {
  for (const item of items) {
    only(item, 'a menu item', 'label submenu role type enabled checked accelerator registerAccelerator click');
    demand(item.label || item.role || item.type, 'a menu item has a label, a role or a type');
    demand(!item.accelerator || ACCELERATOR.test(item.accelerator), `${item.accelerator} is no accelerator`);
    checkMenu(item.submenu ?? []);
  }
  return items;
}

export const Menu = strict('Menu', {
  buildFromTemplate: checkMenu,
  setApplicationMenu: (menu) => void (rig.menu = menu),
});
export const nativeTheme = strict('nativeTheme', { shouldUseDarkColors: false });
export const shell = strict('shell', {
  openExternal: async (url) => void rig.opened.push(url),
  openPath: async (file) => (rig.opened.push(file), ''),
});

export const session = strict('session', {
  get defaultSession() {
    whenReady('session');
    return strict('defaultSession', {
      setPermissionRequestHandler: () => void state.permissionHandlers.add('request'),
      setPermissionCheckHandler: () => void state.permissionHandlers.add('check'),
    });
  },
});

export const safeStorage = strict('safeStorage', {
  isEncryptionAvailable: () => state.isReady,
  getSelectedStorageBackend: () => 'gnome_libsecret',
  encryptString: (text) => Buffer.from(text).map((byte) => byte ^ 0x5a),
  decryptString: (bytes) => (
    demand(Buffer.isBuffer(bytes), 'decryptString takes a Buffer'),
    bytes.map((byte) => byte ^ 0x5a).toString()
  ),
});
