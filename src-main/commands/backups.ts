import { isAbsolute, relative } from 'node:path';
import type { CheckReport, TillRestore } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { listBackups, ownBackupFolder } from '../../src-store/database/backup-files.ts';
import type { CommandContext, Handlers } from './handler.ts';
import { setupPhaseOf } from '../setup/phase.ts';
import { supportFileOf } from '../register/support-file.ts';
import { requireStoreName } from '../sync/leaving.ts';
import { backupFolderOf, changeNotes, readNotes, tillBackupsOf } from '../backups/folder-notes.ts';
import { listFolders, requireFolder } from '../backups/folders.ts';
import { BackupKeeper } from '../backups/keeper.ts';

function keeperOf({ register }: CommandContext): BackupKeeper {
  if (register.isDemo) throw new Refusal('demo_has_no_backups');
  return register.backups;
}

/**
 * Refuses unless the till has no store. Such a till has nobody to sign in and nothing to protect.
 */
async function emptyFolderOf(context: CommandContext): Promise<string> {
  const phase = await setupPhaseOf(context.database);
  if (phase !== 'welcome' && phase !== 'joining') throw new Refusal('already_set_up');
  return keeperOf(context).dataDir;
}

/** A restore closes the store and signs everyone out, so a wrong passphrase is refused before it. */
async function restore(
  context: CommandContext,
  order: TillRestore & { backup: string },
): Promise<void> {
  const { backup, passphrase } = order;
  await keeperOf(context).background.run('requireDecryptable', { backup, passphrase });
  await context.controls.restore(order);
}

export const backupHandlers: Handlers<'backups' | 'rescue'> = {
  async 'backups.status'(context) {
    const { dataDir, warning, hasPassphrase } = keeperOf(context);
    const folder = backupFolderOf(dataDir);
    const fromData = relative(dataDir, folder);
    return {
      folder,
      isBesideData: !fromData.startsWith('..') && !isAbsolute(fromData),
      hasPassphrase,
      backups: tillBackupsOf(dataDir),
      warning,
      unreadFile: readNotes(dataDir).unreadFile ?? null,
    };
  },

  'backups.warning': async ({ register }) => register.backups.warning,

  async 'backups.setFolder'(context, { folder: typed }) {
    const keeper = keeperOf(context);
    const folder = typed === '' ? undefined : requireFolder(typed);
    // A first backup shows that the folder works, before the till relies on it.
    await keeper.backUp('automatic', folder ?? ownBackupFolder(keeper.dataDir));
    changeNotes(keeper.dataDir, { backupFolder: folder });
    context.database.announce(['backups']);
    return null;
  },

  async 'backups.setPassphrase'(context, { passphrase, repeated }) {
    if (passphrase !== repeated) throw new Refusal('passphrases_differ');
    await keeperOf(context).setPassphrase(context.staff, passphrase);
    return null;
  },

  async 'backups.removePassphrase'(context) {
    await keeperOf(context).setPassphrase(context.staff, null);
    return null;
  },

  async 'backups.takeIfDue'({ register }) {
    if (!register.isDemo) await register.backups.backUpIfDue();
    return null;
  },

  async 'backups.take'(context) {
    changeNotes(keeperOf(context).dataDir, { unreadFile: undefined });
    await keeperOf(context).backUp('manual');
    return null;
  },

  async 'backups.check'({ register: { backups } }, { head }) {
    const reports = await backups.background.run('check', { files: await backups.files(), head });
    const [own, hosted] = reports as [CheckReport, CheckReport?];
    const onServer = hosted?.problems.map((problem) => t('check.onServer', { problem })) ?? [];
    return { ...own, problems: [...own.problems, ...onServer] };
  },

  'backups.diagnostics': ({ register, controls }) => supportFileOf(register, controls.log),

  'backups.folders': async (_context, { folder }) => listFolders(folder),

  async 'backups.restore'(context, { file, confirmation, passphrase, rollsBackCatalog }) {
    const { dataDir } = keeperOf(context);
    await requireStoreName(context.database, confirmation);
    if (!tillBackupsOf(dataDir).some((backup) => backup.file === file))
      throw new Refusal('backup_missing', { file });
    await restore(context, { backup: file, passphrase, rollsBackCatalog });
    return null;
  },

  async 'rescue.status'(context, { folder: typed }) {
    const dataDir = await emptyFolderOf(context);
    const { store } = readNotes(dataDir);
    const folder = typed ? requireFolder(typed) : backupFolderOf(dataDir);
    const backups = typed
      ? listBackups(folder).filter(({ part }) => part === 'till')
      : tillBackupsOf(dataDir);
    return {
      hasServer: Boolean(store?.link),
      folder,
      backups,
    };
  },

  async 'rescue.folders'(context, { folder }) {
    await emptyFolderOf(context);
    return listFolders(folder);
  },

  async 'rescue.fromBackup'(context, { file, passphrase }) {
    await emptyFolderOf(context);
    await restore(context, { backup: file, passphrase });
    return null;
  },

  async 'rescue.fromServer'(context) {
    if (!readNotes(await emptyFolderOf(context)).store?.link) throw new Refusal('needs_server');
    await context.controls.restore({ backup: null });
    return null;
  },

  async 'rescue.startAfresh'(context) {
    changeNotes(await emptyFolderOf(context), { store: undefined, asideFile: undefined });
    context.database.announce(['session']);
    return null;
  },
};
