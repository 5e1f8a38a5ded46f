import { CloudDownload, DatabaseBackup, FolderOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { currentLanguage, t } from '../../src-shared/messages/translate.ts';
import { formatTime, type TimeStyle } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { Doorway } from '../controls/Doorway.tsx';
import { run } from '../till/commands.ts';
import { useQuery } from '../till/use-query.ts';
import { BackupList } from './BackupList.tsx';
import { FolderDialog } from './FolderDialog.tsx';
import { PassphraseField } from './passphrase.tsx';

const SHOWN_BACKUPS = 20;

/** For a till whose database is damaged or, with `back`, for a new one that takes an old one's place. */
export function RescueScreen({ back }: { back?: ReactNode }): ReactNode {
  const [folder, setFolder] = useState<string>();
  const { data: rescue } = useQuery('rescue.status', { folder }, []);
  const submission = useSubmission();
  const dialog = useDialog<'folder'>();
  const [unlocking, setUnlocking] = useState<Backup | null>(null);
  if (!rescue) return null;
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const style = { locale: currentLanguage(), timeZone };
  const restore = (backup: Backup): void => {
    if (backup.isEncrypted) setUnlocking(backup);
    else submission.attempt(() => run('rescue.fromBackup', { file: backup.file }));
  };
  const choose = async (chosen: string): Promise<void> =>
    setFolder((await run('rescue.folders', { folder: chosen })).folder);

  return (
    <Doorway
      title={t(back ? 'rescue.restore' : 'rescue.title')}
      intro={t(back ? 'rescue.restoreIntro' : 'rescue.intro')}
    >
      <div className="card stack">
        <Notice tone="error">{submission.error}</Notice>
        {submission.isBusy && <progress aria-label={t('backups.restore')} />}
        {rescue.hasServer && (
          <Button
            className="primary"
            icon={CloudDownload}
            onClick={() => submission.attempt(() => run('rescue.fromServer', {}))}
          >
            {t('rescue.fromServer')}
          </Button>
        )}
        <div className="row">
          <span className="grow field">
            <span className="field-label">{t('backups.list')}</span>
            <span className="folder-path">{rescue.folder}</span>
          </span>
          <Button icon={FolderOpen} onClick={dialog.opener('folder')}>
            {t('backups.changeFolder')}
          </Button>
        </div>
        {rescue.backups.length === 0 ? (
          <Empty
            icon={DatabaseBackup}
            title={t('rescue.noBackups')}
            advice={t('rescue.noBackupsAdvice')}
          />
        ) : (
          <BackupList
            backups={rescue.backups.slice(0, SHOWN_BACKUPS)}
            style={style}
            onRestore={restore}
          />
        )}
        <div>
          {back ?? (
            <Button
              className="quiet"
              onClick={() => submission.attempt(() => run('rescue.startAfresh', {}))}
            >
              {t('rescue.startAfresh')}
            </Button>
          )}
        </div>
      </div>
      {dialog.current && (
        <FolderDialog command="rescue.folders" onChoose={choose} onClose={dialog.close} />
      )}
      {unlocking && (
        <UnlockDialog backup={unlocking} style={style} onClose={() => setUnlocking(null)} />
      )}
    </Doorway>
  );
}

function UnlockDialog({
  backup,
  style,
  onClose,
}: {
  backup: Backup;
  style: TimeStyle;
  onClose(): void;
}): ReactNode {
  const [passphrase, setPassphrase] = useState('');
  return (
    <FormDialog
      title={t('backups.restoreTitle', { time: formatTime(backup.at, 'brief', style) })}
      submitLabel={t('backups.restore')}
      onSubmit={() => run('rescue.fromBackup', { file: backup.file, passphrase })}
      onClose={onClose}
    >
      <PassphraseField
        label={t('fields.passphrase')}
        hint={t('backups.passphraseThen')}
        value={passphrase}
        onChange={setPassphrase}
      />
    </FormDialog>
  );
}
