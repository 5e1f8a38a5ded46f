import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import type { AppUpdater } from 'electron-updater';
import type { Updater } from '../computer/desktop.ts';

async function loadUpdater(): Promise<AppUpdater> {
  // This is a CommonJS package. Its `autoUpdater` is a getter, which cannot be imported by name.
  const { autoUpdater } = (await import('electron-updater')).default;
  autoUpdater.logger = null;
  autoUpdater.autoDownload = false;
  // Installing on quit would skip the backup, and could happen in the middle of a shift.
  autoUpdater.autoInstallOnAppQuit = false;
  return autoUpdater;
}

/**
 * Returns null unless the app was packaged with a feed. electron-builder writes that to this file.
 */
export function feedUpdater(closeTill: () => Promise<void>): Updater | null {
  if (!app.isPackaged || !existsSync(join(process.resourcesPath, 'app-update.yml'))) return null;
  return {
    // A .deb is installed as root, so it asks for a password.
    isUnattended: process.platform !== 'linux' || process.env.APPIMAGE !== undefined,

    async download() {
      const updater = await loadUpdater();
      const found = await updater.checkForUpdates();
      if (!found?.isUpdateAvailable) return null;
      await updater.downloadUpdate();
      return found.updateInfo.version;
    },

    async install({ restarts }) {
      const updater = await loadUpdater();
      // The new version can start before this one has quit, and must find the data folder free.
      await closeTill();
      app.releaseSingleInstanceLock();
      updater.once('error', () => {
        if (restarts) app.relaunch();
        app.exit(0);
      });
      // macOS reads this setting, and the other systems read the second argument.
      updater.autoRunAppAfterInstall = restarts;
      updater.quitAndInstall(true, restarts);
    },
  };
}
