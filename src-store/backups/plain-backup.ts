import { appendFileSync, rmSync } from 'node:fs';
import type { BackupKey } from '../database/backup-key.ts';
import { fileBeside, newPartialFile } from '../database/disk-files.ts';
import { decryptBackup, isEncryptedBackup } from '../database/encrypted-backup.ts';

export interface BackupToOpen {
  backup: string;
  /** Only an encrypted backup needs this. */
  passphrase?: string;
}

/** Refuses an encrypted backup that the passphrase does not open in full. It writes nothing. */
export function requireDecryptable({ backup, passphrase }: BackupToOpen): void {
  if (isEncryptedBackup(backup)) decryptBackup(backup, passphrase, () => undefined);
}

/**
 * Gives `work` a backup as a plain SQLite file, with the key that it was encrypted with, if any. An
 * encrypted backup is decrypted beside the database that it will replace, and never in its own
 * folder.
 */
export async function usingPlainBackup<Result>(
  database: string,
  { backup, passphrase }: BackupToOpen,
  work: (plain: string, key: BackupKey | null) => Promise<Result>,
): Promise<Result> {
  if (!isEncryptedBackup(backup)) return work(backup, null);
  const plain = newPartialFile(fileBeside(database, 'decrypted'));
  try {
    const key = decryptBackup(backup, passphrase, (chunk) => appendFileSync(plain, chunk));
    return await work(plain, key);
  } finally {
    rmSync(plain, { force: true });
  }
}
