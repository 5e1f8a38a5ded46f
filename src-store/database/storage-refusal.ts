import { Refusal, type RefusalCode, systemCodeOf } from '../../src-shared/contracts/refusal.ts';

const CAUSES: ReadonlyArray<readonly [RegExp, RefusalCode]> = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT|53100)/, 'disk_full'],
  [/^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EROFS|EACCES|EPERM)/, 'read_only'],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, 'damaged_database'],
  [/^SQLITE_IOERR/, 'disk_error'],
  [/^SQLITE_(BUSY|LOCKED)/, 'database_busy'],
  [/^(EEXIST|ENOTDIR)/, 'not_a_folder'],
];

/**
 * Returns the error if it is a refusal, or the refusal that explains a disk failure. Any other
 * error is a bug, and gives null.
 */
export function refusalOf(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  const cause = CAUSES.find(([pattern]) => pattern.test(systemCodeOf(error)));
  return cause ? new Refusal(cause[1]) : null;
}

/** Works like `refusalOf`, but blames a disk failure on the backup folder. */
export function backupRefusalOf(error: unknown, folder: string): Refusal | null {
  const refusal = refusalOf(error);
  if (refusal?.code === 'disk_full') return new Refusal('backup_folder_full', { folder });
  const isClosed =
    ['read_only', 'disk_error', 'not_a_folder'].includes(refusal?.code ?? '') ||
    systemCodeOf(error) === 'ENOENT';
  return isClosed ? new Refusal('backup_folder_closed', { folder }) : refusal;
}
