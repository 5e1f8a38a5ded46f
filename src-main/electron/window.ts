import { app, BrowserWindow, type BrowserWindowConstructorOptions, ipcMain, Menu } from 'electron';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Till } from '../till.ts';
import { CHANGE_CHANNEL, COMMAND_CHANNEL } from './channels.ts';
import { isOwnTopFrame, PAGE_ORIGIN } from './security.ts';

/** Every window is locked down in the same way, and receives every change notice. */
export function createWindow(
  till: Till,
  preload: string,
  options: BrowserWindowConstructorOptions,
): BrowserWindow {
  const window = new BrowserWindow({
    autoHideMenuBar: true,
    ...options,
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // With spell checking on, Electron would download dictionaries.
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  const stopListening = till.onChange((topics) => {
    if (!window.isDestroyed()) window.webContents.send(CHANGE_CHANNEL, topics);
  });
  window.on('closed', stopListening);
  // The cart lives in the main process, so a page that crashed loses nothing by loading again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') till.logFault(Object.assign(new Error(reason), { code: reason }));
    if (reason !== 'clean-exit' && reason !== 'launch-failed') window.webContents.reload();
  });
  return window;
}

export async function openWindow(
  till: Till,
  options: { preload: string; fullScreen: boolean },
): Promise<BrowserWindow> {
  const window = createWindow(till, options.preload, {
    width: 1280,
    height: 800,
    minWidth: 800,
    minHeight: 600,
    // On macOS, an explicit `false` would disable full screen altogether.
    fullscreen: options.fullScreen || undefined,
  });
  Menu.setApplicationMenu(applicationMenu());

  ipcMain.handle(COMMAND_CHANNEL, (event, name: unknown, input: unknown) => {
    // The customer display faces the customer, so it may only read its own view.
    const isAllowed = event.sender === window.webContents || name === 'display.view';
    if (!isAllowed || !isOwnTopFrame(event)) throw new Refusal('foreign_page');
    return till.run(name, input);
  });

  await window.loadURL(`${PAGE_ORIGIN}/`);
  return window;
}

function applicationMenu(): Menu {
  return Menu.buildFromTemplate([
    { role: process.platform === 'darwin' ? 'appMenu' : 'fileMenu' },
    { role: 'editMenu' },
    {
      role: 'viewMenu',
      submenu: [
        { role: 'togglefullscreen' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
      ],
    },
  ]);
}
