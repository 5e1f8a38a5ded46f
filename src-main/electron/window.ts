import { app, BrowserWindow, ipcMain, Menu } from 'electron';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Till } from '../till.ts';
import { CHANGE_CHANNEL, COMMAND_CHANNEL } from './channels.ts';
import { isFromOwnPage, PAGE_ORIGIN } from './security.ts';

export async function openWindow(
  till: Till,
  options: { preload: string; fullScreen: boolean },
): Promise<BrowserWindow> {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 800,
    minHeight: 600,
    autoHideMenuBar: true,
    // On macOS, an explicit `false` would disable full screen altogether.
    fullscreen: options.fullScreen || undefined,
    webPreferences: {
      preload: options.preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // Electron would download dictionaries.
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  Menu.setApplicationMenu(applicationMenu());

  ipcMain.handle(COMMAND_CHANNEL, (event, name: unknown, input: unknown) => {
    if (!isFromOwnPage(event, window)) throw new Refusal('foreign_page');
    return till.run(name, input);
  });
  till.onChange((topics) => {
    if (!window.isDestroyed()) window.webContents.send(CHANGE_CHANNEL, topics);
  });
  // The cart lives in the main process, so a page that crashed loses nothing by loading again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') window.webContents.reload();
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
