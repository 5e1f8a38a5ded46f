import { readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Backup, BackupReason } from '../../src-shared/backups/backups.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';

const NAME =
  /^(till|server)-(\w{6})-(\d{4}-\d\d-\d\d)-(\d\d)(\d\d)(\d\d)(\d{3})-(automatic|manual|upgrade)\.db$/;

/**
 * Which automatic backups are kept. Each rule keeps the newest backup in each of the last `count`
 * periods that have one: the last 3 backups, one for each of 7 days, and one for each of 5 weeks.
 */
const KEPT = [
  { periodMs: 1, count: 3 },
  { periodMs: DAY_MS, count: 7 },
  { periodMs: 7 * DAY_MS, count: 5 },
];
const KEPT_UPGRADES = 3;

export function ownBackupFolder(dataDir: string): string {
  return join(dataDir, 'backups');
}

export function backupName({ part, tag, at, reason }: Omit<Backup, 'file' | 'bytes'>): string {
  return `${part}-${tag}-${at.slice(0, 10)}-${at.slice(11).replace(/\D/g, '')}-${reason}.db`;
}

/** Lists backups, newest first. A folder that cannot be read is treated as empty. */
export function listBackups(...folders: string[]): Backup[] {
  const backups = [...new Set(folders)].flatMap((folder) =>
    namesIn(folder).flatMap((name) => backupAt(join(folder, name)) ?? []),
  );
  return backups.toSorted((left, right) => right.at.localeCompare(left.at));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function backupAt(file: string): Backup | null {
  const [, part, tag, day, hours, minutes, seconds, ms, reason] = NAME.exec(basename(file)) ?? [];
  const bytes = tag && statSync(file, { throwIfNoEntry: false })?.size;
  const at = `${day}T${hours}:${minutes}:${seconds}.${ms}Z`;
  if (!bytes || Number.isNaN(Date.parse(at))) return null;
  return { file, part: part as Backup['part'], tag, at, reason: reason as BackupReason, bytes };
}

/**
 * Deletes older backups of the same database and reason as `made`, except those that the rules
 * keep. Manual backups and other tills' backups are never deleted.
 */
export function rotateAfter(made: Backup): void {
  if (made.reason === 'manual') return;
  const alike = listBackups(dirname(made.file)).filter(
    ({ part, tag, reason }) => part === made.part && tag === made.tag && reason === made.reason,
  );
  const rules = made.reason === 'upgrade' ? [{ periodMs: 1, count: KEPT_UPGRADES }] : KEPT;
  const kept = rules.flatMap(({ periodMs, count }) => {
    const periods = Map.groupBy(alike, ({ at }) => Math.floor(Date.parse(at) / periodMs));
    return [...periods.values()].slice(0, count).map(([newest]) => newest?.file);
  });
  for (const { file } of alike)
    if (file !== made.file && !kept.includes(file)) rmSync(file, { force: true });
}
