import { Download, RefreshCw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { UpdateStatus } from '../../src-shared/commands/computer.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { CheckField } from '../controls/fields.tsx';
import { Notice } from '../controls/Notice.tsx';
import { saveFile } from '../controls/save-file.ts';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useQuery } from '../till/use-query.ts';

export function ComputerSettings(): ReactNode {
  const { data: status } = useQuery('computer.status', {}, ['computer']);
  if (!status) return null;
  return (
    <>
      {status.startsWithComputer !== null && (
        <CheckField
          label={t('computer.startWithIt')}
          value={status.startsWithComputer}
          onChange={(isOn) => orToast(run('computer.setStartup', { isOn }), t('actions.saved'))}
        />
      )}
      <hr />
      <h3>{t('computer.version', { version: status.version })}</h3>
      {status.update && <Updating update={status.update} />}
      <SupportFile />
    </>
  );
}

function Updating({ update }: { update: UpdateStatus }): ReactNode {
  const { attempt, error } = useSubmission();
  const [isLatest, setIsLatest] = useState(false);
  const dialog = useDialog<'install'>();
  const check = async (): Promise<void> => {
    setIsLatest(false);
    setIsLatest((await run('computer.checkForUpdate', {})).version === null);
  };

  const { state, version, installsByItself } = update;
  if (version === null) {
    return (
      <>
        <div>
          <Button icon={RefreshCw} disabled={state === 'checking'} onClick={() => attempt(check)}>
            {t(state === 'checking' ? 'sync.finding' : 'computer.check')}
          </Button>
        </div>
        <Notice tone="warning">{error}</Notice>
        <Notice tone="done">{isLatest && t('computer.isLatest')}</Notice>
      </>
    );
  }
  return (
    <>
      <div className="banner">
        <span className="grow">
          {t(installsByItself ? 'computer.installsLater' : 'computer.waitsForYou', { version })}
        </span>
        <Button disabled={state === 'installing'} onClick={dialog.opener('install')}>
          {t(state === 'installing' ? 'computer.installing' : 'computer.installNow')}
        </Button>
      </div>
      {dialog.current && (
        <Confirm
          title={t('computer.installTitle', { version })}
          consequence={t('computer.installConsequence')}
          actionLabel={t('computer.installNow')}
          onConfirm={() => run('computer.installUpdate', {})}
          onClose={dialog.close}
        />
      )}
    </>
  );
}

function SupportFile(): ReactNode {
  const { attempt, error, isBusy } = useSubmission();
  const save = async (): Promise<void> => {
    const { name, text } = await run('backups.diagnostics', {});
    saveFile(name, 'application/json', text);
  };
  return (
    <>
      <div>
        <Button icon={Download} disabled={isBusy} onClick={() => attempt(save)}>
          {t('computer.saveSupportFile')}
        </Button>
      </div>
      <p className="muted small">{t('computer.supportFileHint')}</p>
      <Notice tone="error">{error}</Notice>
    </>
  );
}
