// As much of the `electron` module as the shell uses, following its documented behaviour.
import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { runInNewContext } from 'node:vm';

const MONITORS = [0, 1920].map((x, id) => ({ id, bounds: { x, y: 0, width: 1920, height: 1080 } }));

export function createStandIn({
  hasInstanceLock = true,
  /** The name of the computer whose key seals secrets, or null for Linux with no key ring. */
  keyRing = 'this computer',
  switches = {},
} = {}) {
  const seen = {
    windows: [],
    paths: {},
    errors: [],
    opened: [],
    ipc: new Map(),
    protocols: new Map(),
    blockers: new Map(),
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
    getPath: (name) => seen.paths[name],
    getName: () => 'Evertill',
    getVersion: () => '1.0.0',
    commandLine: {
      hasSwitch: (name) => name in switches,
      getSwitchValue: (name) => switches[name] ?? '',
    },
    releaseSingleInstanceLock: () => Object.assign(seen, { isLockReleased: true }),
    relaunch: () => Object.assign(seen, { isRelaunched: true }),
    whenReady: () => ready.promise,
    enableSandbox() {
      requireReady(false, 'enableSandbox');
      seen.isSandboxed = true;
    },
    exit: (code) => ended.resolve(code),
    /** Electron asks every window to close, the newest first, before any of them is destroyed. */
    quit() {
      app.emit('before-quit');
      const open = seen.windows.filter((window) => !window.isDestroyed()).toReversed();
      for (const window of open) window.emit('close');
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
    safeStorage: safeStorageWith(keyRing),
    powerSaveBlocker: {
      start: (type) => seen.blockers.set(seen.blockers.size, type).size - 1,
      stop: (id) => seen.blockers.delete(id),
    },
    autoUpdater: new EventEmitter(),
    net: { request: (options) => request(options) },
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
      fromPartition: () => ({}),
      defaultSession: {
        on: (name, listener) => Object.assign(seen, { [name]: listener }),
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

function safeStorageWith(keyRing) {
  const key = scryptSync(keyRing ?? 'known to all', 'salt', 32, { N: 2 });
  return {
    isAsyncEncryptionAvailable: async () => true,
    getSelectedStorageBackend: () => (keyRing ? 'gnome_libsecret' : 'basic_text'),
    async encryptStringAsync(text) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv('aes-256-gcm', key, nonce);
      const body = Buffer.concat([cipher.update(text), cipher.final()]);
      return Buffer.concat([nonce, cipher.getAuthTag(), body]);
    },
    async decryptStringAsync(bytes) {
      const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
      cipher.setAuthTag(bytes.subarray(12, 28));
      const text = Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]);
      return { result: text.toString(), shouldReEncrypt: false };
    },
  };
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
