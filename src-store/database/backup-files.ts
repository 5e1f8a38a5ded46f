import { readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Backup, BackupReason } from '../../src-shared/backups/backups.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';

/** Release 1's names have no serial. */
const NAME =
  /^(till|server)-(\w{6})-(?:(\d{6,15})-)?(\d{4}-\d\d-\d\d)-(\d{9})-(automatic|manual|upgrade)\.db(\.enc)?$/;

/**
 * Which automatic backups are kept besides the latest few: the last one of each of 7 days, and of
 * each of 5 weeks. Only periods that have a backup count, in the order of their serials. So a wrong
 * date takes up one day and one week, however far off it is.
 */
const KEPT_PERIODS = [
  { periodMs: DAY_MS, count: 7 },
  { periodMs: 7 * DAY_MS, count: 5 },
];
const KEPT_LATEST = 3;

export function ownBackupFolder(dataDir: string): string {
  return join(dataDir, 'backups');
}

export function backupName(backup: Omit<Backup, 'file' | 'bytes'>): string {
  const { part, tag, at, reason } = backup;
  const serial = String(backup.serial).padStart(6, '0');
  const time = `${at.slice(0, 10)}-${at.slice(11).replace(/\D/g, '')}`;
  return `${part}-${tag}-${serial}-${time}-${reason}.db${backup.isEncrypted ? '.enc' : ''}`;
}

/** Lists backups, the last taken first. A folder that cannot be read is treated as empty. */
export function listBackups(...folders: string[]): Backup[] {
  const backups = [...new Set(folders)].flatMap((folder) =>
    namesIn(folder).flatMap((name) => backupAt(join(folder, name)) ?? []),
  );
  return backups.toSorted(
    (left, right) => right.serial - left.serial || right.at.localeCompare(left.at),
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function backupAt(file: string): Backup | null {
  const [, part, tag, serial = 0, day, time, reason, ending] = NAME.exec(basename(file)) ?? [];
  const bytes = tag && statSync(file, { throwIfNoEntry: false })?.size;
  const at = `${day}T${time?.replace(/(..)(..)(..)/, '$1:$2:$3.')}Z`;
  if (!bytes || Number.isNaN(Date.parse(at))) return null;
  return {
    file,
    part: part as Backup['part'],
    tag,
    serial: Number(serial),
    at,
    reason: reason as BackupReason,
    isEncrypted: ending !== undefined,
    bytes,
  };
}

/** Finds the hosted server's backup that was taken with a till's, or the reverse. */
export function companionOf(backup: Backup, among: readonly Backup[]): Backup | undefined {
  return among.find(
    ({ part, serial, at }) => part !== backup.part && serial === backup.serial && at === backup.at,
  );
}

/**
 * Lists the backups of the same database and reason as `made`. Two tills that have hosted one store
 * give their servers' backups the same tag, so those that were taken with another till are left out.
 */
function backupsLike(made: Backup): Backup[] {
  const all = listBackups(dirname(made.file));
  const alike = all.filter(
    ({ part, tag, reason }) => part === made.part && tag === made.tag && reason === made.reason,
  );
  if (made.part === 'till') return alike;
  const hostTag = companionOf(made, all)?.tag;
  return alike.filter((backup) => (companionOf(backup, all)?.tag ?? hostTag) === hostTag);
}

/**
 * Deletes the older backups like `made` that the rules do not keep. Manual backups and other tills'
 * are never deleted. Nor are those under this till's former ids, because it may be a copy of a till
 * that still uses such an id.
 */
export function rotateAfter(made: Backup): void {
  if (made.reason === 'manual') return;
  const alike = backupsLike(made);
  const rules = made.reason === 'upgrade' ? [] : KEPT_PERIODS;
  const lastOfPeriods = rules.flatMap(({ periodMs, count }) => {
    const periods = Map.groupBy(alike, ({ at }) => Math.floor(Date.parse(at) / periodMs));
    return [...periods.values()].slice(0, count).map(([last]) => last);
  });
  for (const backup of alike.slice(KEPT_LATEST))
    if (backup.file !== made.file && !lastOfPeriods.includes(backup))
      rmSync(backup.file, { force: true });
}
