import {
  ReceiptText,
  DatabaseBackup,
  FolderOpen,
  type LucideIcon,
  ShieldCheck,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Backup, CheckReport } from '../../src-shared/backups/backups.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { CheckField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { useSyncStatus } from '../sync/sync-status.ts';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { BackupList } from './BackupList.tsx';
import { CheckCodeDialog, CheckOutcome } from './CheckOutcome.tsx';
import { FolderDialog } from './FolderDialog.tsx';
import { PassphraseField, PassphraseRow } from './passphrase.tsx';

export function BackupsSection(): ReactNode {
  const { settings } = useSession();
  const isOwner = useCan()('own');
  const { data: status, error } = useQuery('backups.status', {}, ['backups']);
  const [restoring, setRestoring] = useState<Backup | null>(null);
  const dialog = useDialog<'folder'>();
  if (!status) return <Notice tone="warning">{error?.message}</Notice>;

  return (
    <>
      <section className="card stack">
        <p className="muted">{t('backups.intro')}</p>
        <div className="row">
          <span className="grow field">
            <span className="field-label">{t('fields.folder')}</span>
            <span className="folder-path">{status.folder}</span>
          </span>
          {isOwner && (
            <Button icon={FolderOpen} onClick={dialog.opener('folder')}>
              {t('backups.changeFolder')}
            </Button>
          )}
        </div>
        <PassphraseRow hasPassphrase={status.hasPassphrase} />
        <Notice tone="error">{status.warning}</Notice>
        <Notice tone="warning">{status.isBesideData && t('backups.besideData')}</Notice>
        <Notice tone="warning">
          {status.unreadFile && t('backups.unread', { file: status.unreadFile })}
        </Notice>
        <Chores standingError={status.warning} />
      </section>
      {status.backups.length === 0 ? (
        <Empty icon={DatabaseBackup} title={t('backups.empty')} advice={t('backups.emptyAdvice')} />
      ) : (
        <BackupList
          backups={status.backups}
          style={settings}
          onRestore={isOwner ? setRestoring : undefined}
        />
      )}
      {dialog.current && (
        <FolderDialog
          command="backups.folders"
          onChoose={(folder) => run('backups.setFolder', { folder })}
          onClose={dialog.close}
        />
      )}
      {restoring && <RestoreDialog backup={restoring} onClose={() => setRestoring(null)} />}
    </>
  );
}

type Outcome = CheckReport | 'backedUp';

function Chores({ standingError }: { standingError: string | null }): ReactNode {
  const submission = useSubmission();
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const dialog = useDialog<'code'>();
  const chore = (label: string, icon: LucideIcon, work: () => Promise<Outcome>): ReactNode => {
    const start = (): void => {
      setOutcome(null);
      submission.attempt(async () => setOutcome(await work()));
    };
    return (
      <Button icon={icon} disabled={submission.isBusy} onClick={start}>
        {label}
      </Button>
    );
  };
  return (
    <>
      <div className="row wrap">
        {chore(t('backups.take'), DatabaseBackup, async () => {
          await run('backups.take', {});
          return 'backedUp';
        })}
        {chore(t('backups.check'), ShieldCheck, () => run('backups.check', {}))}
        <Button icon={ReceiptText} disabled={submission.isBusy} onClick={dialog.opener('code')}>
          {t('check.checkZ')}
        </Button>
      </div>
      {submission.isBusy && <progress aria-label={t('sections.backups')} />}
      <Notice tone="error">{submission.error !== standingError && submission.error}</Notice>
      {outcome === 'backedUp' ? (
        <Notice tone="done">{t('backups.taken')}</Notice>
      ) : (
        outcome && <CheckOutcome report={outcome} />
      )}
      {dialog.current && <CheckCodeDialog onChecked={setOutcome} onClose={dialog.close} />}
    </>
  );
}

function RestoreDialog({ backup, onClose }: { backup: Backup; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const isAlone = useSyncStatus()?.state === 'standalone';
  const [confirmation, setConfirmation] = useState('');
  const [passphrase, setPassphrase] = useState('');
  const [rollsBackCatalog, setRollsBackCatalog] = useState(false);
  return (
    <FormDialog
      title={t('backups.restoreTitle', { time: formatTime(backup.at, 'brief', settings) })}
      submitLabel={t('backups.restore')}
      onSubmit={() =>
        run('backups.restore', { file: backup.file, confirmation, passphrase, rollsBackCatalog })
      }
      onClose={onClose}
    >
      <p>{t(isAlone ? 'backups.restoreAlone' : 'backups.restoreLinked')}</p>
      {isAlone && (
        <CheckField
          label={t('backups.rollBackCatalog')}
          value={rollsBackCatalog}
          onChange={setRollsBackCatalog}
        />
      )}
      <TextField
        label={t('sync.typeName', { name: settings.name })}
        value={confirmation}
        onChange={setConfirmation}
      />
      {backup.isEncrypted && (
        <PassphraseField
          label={t('fields.passphrase')}
          hint={t('backups.passphraseThen')}
          value={passphrase}
          onChange={setPassphrase}
        />
      )}
    </FormDialog>
  );
}
