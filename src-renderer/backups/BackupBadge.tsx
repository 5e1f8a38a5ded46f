import { DatabaseBackup } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useQuery } from '../till/use-query.ts';

/** Shown only while backups are failing, to whoever is at the till. */
export function BackupBadge(): ReactNode {
  const { data: warning } = useQuery('backups.warning', {}, ['backups']);
  const dialog = useDialog<'details'>();
  if (!warning) return null;
  return (
    <>
      <button type="button" className="status-badge attention" onClick={dialog.opener('details')}>
        <DatabaseBackup size={18} />
        <span className="one-line">{t('backups.failing')}</span>
      </button>
      {dialog.current && (
        <Dialog title={t('backups.failing')} size="small" onClose={dialog.close}>
          <p>{warning}</p>
        </Dialog>
      )}
    </>
  );
}
