import { existsSync, renameSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Refusal, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { moveDatabase, newAsideFolder } from '../../src-store/backups/replace-database.ts';
import { makeFolder } from '../../src-store/database/make-folder.ts';

/** Long enough for two processes that start at the same instant to settle which of them runs. */
const LOCK_TIMEOUT_MS = 300;

/** Where the system keeps applications' data. The desktop app and the command line share it. */
export function defaultDataDir(part: 'till' | 'server'): string {
  const { APPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Evertill', part);
  if (process.platform === 'darwin') {
    return join(homedir(), 'Library', 'Application Support', 'Evertill', part);
  }
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'evertill', part);
}

export function storeFile(dataDir: string): string {
  return join(dataDir, 'till.db');
}

export function demoDir(dataDir: string): string {
  return join(dataDir, 'demo');
}

/**
 * Claims a data folder for this process, and returns a function that releases it. The claim is
 * SQLite's file lock. The system drops that lock when the process dies, so a crash leaves no stale
 * claim.
 */
export function claimDataFolder(dataDir: string, timeoutMs = LOCK_TIMEOUT_MS): () => void {
  makeFolder(dataDir);
  const lock = new Sqlite(join(dataDir, 'till.lock'), { timeout: timeoutMs });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('begin immediate');
    return () => lock.close();
  } catch (error) {
    lock.close();
    throw systemCodeOf(error) === 'SQLITE_BUSY' ? new Refusal('already_running') : error;
  }
}

/** Works like `claimDataFolder`, but returns null at once if another process has the folder. */
export function claimIfFree(dataDir: string): (() => void) | null {
  try {
    return claimDataFolder(dataDir, 0);
  } catch (error) {
    if (systemCodeOf(error) === 'already_running') return null;
    throw error;
  }
}

export function hostedServerDir(dataDir: string): string {
  return join(dataDir, 'server');
}

/** Moves a closed store's files to a dated folder, so that even a reset deletes nothing. */
export function setStoreAside(dataDir: string, now: Date): void {
  const folder = newAsideFolder(dataDir, now.getTime());
  const serverDir = hostedServerDir(dataDir);
  if (existsSync(serverDir)) renameSync(serverDir, join(folder, basename(serverDir)));
  moveDatabase(storeFile(dataDir), folder);
}
