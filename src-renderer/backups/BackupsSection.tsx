import { DatabaseBackup, FolderOpen, type LucideIcon, ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { CheckField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice, type Tone } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { useSyncStatus } from '../sync/sync-status.ts';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { BackupList } from './BackupList.tsx';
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

function Chores({ standingError }: { standingError: string | null }): ReactNode {
  const submission = useSubmission();
  const [outcome, setOutcome] = useState<{ tone: Tone; lines: string[] } | null>(null);
  const chore = (
    label: string,
    icon: LucideIcon,
    work: () => Promise<typeof outcome>,
  ): ReactNode => {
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
          return { tone: 'done', lines: [t('backups.taken')] };
        })}
        {chore(t('backups.check'), ShieldCheck, async () => {
          const { problems, remarks, orderCount } = await run('backups.check', {});
          if (problems.length > 0) return { tone: 'error', lines: problems };
          return { tone: 'done', lines: [t('backups.sound', { number: orderCount }), ...remarks] };
        })}
      </div>
      {submission.isBusy && <progress aria-label={t('sections.backups')} />}
      <Notice tone="error">{submission.error !== standingError && submission.error}</Notice>
      {outcome && <Notice tone={outcome.tone}>{outcome.lines.join(' ')}</Notice>}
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
