import { z } from 'zod';
import {
  type BackupStatus,
  type CheckReport,
  type FolderListing,
  PASSPHRASE_LENGTH,
  type Rescue,
} from '../backups/backups.ts';
import { importChoicesSchema, type ImportPreview, type ImportProgress } from '../import/import.ts';
import {
  type ExportedFile,
  EXPORTS,
  type MisdatedSales,
  type Overview,
  type ReportGap,
  REPORTS,
  reportScopeSchema,
  type ReportTable,
} from '../reports/report.ts';
import { action, NO_INPUT, returning } from './define.ts';
import { confirmationSchema } from './setup.ts';

export const importCommands = {
  'import.open': returning<ImportPreview>()('editCatalog', z.strictObject({ base64: z.string() })),
  'import.preview': returning<ImportPreview>()('editCatalog', importChoicesSchema),
  /** Returns once the import is certain to go through. */
  'import.accept': returning<ImportPreview>()('editCatalog', importChoicesSchema),
  'import.progress': returning<ImportProgress | null>()('editCatalog', NO_INPUT),
};

export const reportCommands = {
  'reports.overview': returning<Overview>()('seeReports', reportScopeSchema),
  'reports.table': returning<ReportTable>()(
    'seeReports',
    reportScopeSchema.safeExtend({ report: z.enum(REPORTS) }),
  ),
  'reports.gaps': returning<ReportGap[]>()('seeReports', reportScopeSchema),
  'reports.misdated': returning<MisdatedSales>()('seeReports', reportScopeSchema),
  'reports.export': returning<ExportedFile>()(
    ({ content }) => {
      if (content === 'staff') return 'editStaff';
      return content === 'customers' ? 'exportCustomers' : 'seeReports';
    },
    reportScopeSchema.safeExtend({ content: z.enum([...EXPORTS, ...REPORTS]) }),
  ),
};

const folder = z.string().trim().max(1000);
const passphrase = z.string().max(PASSPHRASE_LENGTH.max);
const backupToRestore = { file: folder, passphrase: passphrase.optional() };

/**
 * Anyone may run the `rescue` commands, but they work only on a till that has no store to protect.
 */
export const backupCommands = {
  'backups.status': returning<BackupStatus>()('manageBackups', NO_INPUT),
  'backups.warning': returning<string | null>()('sell', NO_INPUT),
  'backups.setFolder': action('own', z.strictObject({ folder })),
  'backups.setPassphrase': action('own', z.strictObject({ passphrase, repeated: passphrase })),
  'backups.removePassphrase': action('own', NO_INPUT),
  /** Backs up now if a backup is due, since a shop may switch off before the timer next fires. */
  'backups.takeIfDue': action('sell', NO_INPUT),
  'backups.take': action('manageBackups', NO_INPUT),
  'backups.check': returning<CheckReport>()(
    'manageBackups',
    z.strictObject({ head: z.string().max(200).optional() }),
  ),
  'backups.diagnostics': returning<ExportedFile>()('manageBackups', NO_INPUT),
  'backups.folders': returning<FolderListing>()('own', z.strictObject({ folder })),
  'backups.restore': action(
    'own',
    confirmationSchema.extend({ ...backupToRestore, rollsBackCatalog: z.boolean().default(false) }),
  ),
  'rescue.status': returning<Rescue>()('anyone', z.strictObject({ folder: folder.optional() })),
  'rescue.folders': returning<FolderListing>()('anyone', z.strictObject({ folder })),
  'rescue.fromBackup': action('anyone', z.strictObject(backupToRestore)),
  'rescue.fromServer': action('anyone', NO_INPUT),
  'rescue.startAfresh': action('anyone', NO_INPUT),
};
