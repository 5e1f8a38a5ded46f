// As much of the `electron` module as the shell uses, following its documented behaviour.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';

const MONITORS = [0, 1920].map((x, id) => ({ id, bounds: { x, y: 0, width: 1920, height: 1080 } }));

export function createStandIn({ hasInstanceLock = true } = {}) {
  const seen = {
    windows: [],
    paths: {},
    errors: [],
    opened: [],
    ipc: new Map(),
    protocols: new Map(),
  };
  const ready = Promise.withResolvers();
  const ended = Promise.withResolvers();
  const loaded = Promise.withResolvers();
  let isReady = false;
  const requireReady = (wanted, what) => {
    if (isReady !== wanted)
      throw new Error(`${what} must be used ${wanted ? 'after' : 'before'} the app is ready`);
  };

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    setPath: (name, path) => Object.assign(seen.paths, { [name]: path }),
    requestSingleInstanceLock: () => hasInstanceLock,
    whenReady: () => ready.promise,
    enableSandbox() {
      requireReady(false, 'enableSandbox');
      seen.isSandboxed = true;
    },
    exit: (code) => ended.resolve(code),
    quit() {
      if (!isPrevented(app, 'will-quit')) ended.resolve(0);
    },
  });

  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: (handler) => Object.assign(this, { openHandler: handler }),
      send: (channel, ...args) =>
        this.ipcRenderer.emit(channel, { sender: 'ipcRenderer' }, ...structuredClone(args)),
    });
    frame = { parent: null, origin: 'null' };
    ipcRenderer = Object.assign(new EventEmitter(), {
      invoke: async (channel, ...args) => {
        const event = { sender: this.webContents, senderFrame: this.frame };
        return structuredClone(await seen.ipc.get(channel)(event, ...structuredClone(args)));
      },
    });
    /** The page's `window`. */
    page = {};
    calls = [];

    constructor(options) {
      super();
      requireReady(true, 'BrowserWindow');
      this.options = options;
      seen.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    getBounds = () => MONITORS[0].bounds;
    isDestroyed = () => this.calls.includes('destroy');
    destroy = () => this.calls.push('destroy') && this.emit('closed');
    isMinimized = () => true;
    restore = () => this.calls.push('restore');
    focus = () => this.calls.push('focus');

    async loadURL(url) {
      const { protocol, host } = new URL(url);
      this.response = await seen.protocols.get(protocol)(new Request(url));
      this.frame.origin = `${protocol}//${host}`;
      runPreload(this);
      setImmediate(() => loaded.resolve(this));
    }
  }

  const electron = {
    app,
    BrowserWindow,
    Menu: {
      buildFromTemplate: (template) => template,
      setApplicationMenu: (menu) => Object.assign(seen, { menu }),
    },
    screen: { getAllDisplays: () => MONITORS, getDisplayMatching: () => MONITORS[0] },
    dialog: { showErrorBox: (title, text) => seen.errors.push(`${title}: ${text}`) },
    shell: { openExternal: async (url) => seen.opened.push(url) },
    ipcMain: { handle: (channel, handler) => seen.ipc.set(channel, handler) },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        requireReady(false, 'registerSchemesAsPrivileged');
        seen.schemes = schemes;
      },
      handle(scheme, handler) {
        requireReady(true, 'protocol.handle');
        seen.protocols.set(`${scheme}:`, handler);
      },
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: (handler) =>
          Object.assign(seen, { requestPermission: handler }),
        setPermissionCheckHandler: (handler) => Object.assign(seen, { checkPermission: handler }),
      },
    },
  };

  function becomeReady() {
    isReady = true;
    ready.resolve();
  }
  return { electron, seen, becomeReady, loaded: loaded.promise, ended: ended.promise };
}

export function isPrevented(emitter, name) {
  let wasPrevented = false;
  emitter.emit(name, { preventDefault: () => (wasPrevented = true) });
  return wasPrevented;
}

/** A sandboxed preload is a plain script that can require `electron` and little else. */
function runPreload(window) {
  const contextBridge = {
    exposeInMainWorld: (name, api) => Object.assign(window.page, { [name]: api }),
  };
  const require = (name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}`);
    return { contextBridge, ipcRenderer: window.ipcRenderer };
  };
  runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), {
    require,
    exports: {},
  });
}
