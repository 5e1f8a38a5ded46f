import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { LeaveDialog } from './LeaveDialog.tsx';
import { PairingForm } from './PairingForm.tsx';
import { ParkedList } from './ParkedList.tsx';
import { adviceOf, clockWarningOf, headlineOf, useSyncStatus } from './sync-status.ts';
import { TillList } from './TillList.tsx';

export function SyncDetails(): ReactNode {
  const { isDemo } = useSession();
  const isManager = useCan()('manageSync');
  const status = useSyncStatus();
  if (isDemo) return <p>{t('sync.demoAdvice')}</p>;
  if (!status) return null;

  return (
    <>
      <h3>{headlineOf(status)}</h3>
      <p>
        {status.offlineCause && `${t(`offlineCauses.${status.offlineCause}`)} `}
        {adviceOf(status)}
      </p>
      <Notice tone="warning">{clockWarningOf(status)}</Notice>
      <Notice tone="warning">
        {status.formerPrefix &&
          t('sync.newTill', { former: status.formerPrefix, prefix: status.prefix })}
      </Notice>
      <Notice tone="error">
        {status.hosting?.addresses.length === 0 && t('sync.hostingFailed')}
      </Notice>
      {status.address !== null && <Link status={status} />}
      {status.parkedCount > 0 && (isManager ? <ParkedList /> : <p>{t('sync.parkedAskManager')}</p>)}
      <Actions status={status} isManager={isManager} />
      {isManager && status.state === 'online' && <TillList status={status} />}
    </>
  );
}

function Link({ status }: { status: SyncStatus }): ReactNode {
  const { settings } = useSession();
  const { address, hosting, prefix, lastSyncedAt } = status;
  const facts = [
    hosting ? [t('sync.hostedAt'), hosting.addresses.join(', ')] : [t('fields.address'), address],
    [t('sync.thisTill'), prefix],
    [
      t('sync.lastSynced'),
      lastSyncedAt ? formatTime(lastSyncedAt, 'dateTime', settings) : t('sync.never'),
    ],
  ];
  return (
    <ul className="list">
      {facts.map(([label, value]) => (
        <li key={label} className="list-row">
          <span className="grow muted">{label}</span>
          <bdi>{value}</bdi>
        </li>
      ))}
    </ul>
  );
}

function Actions({ status, isManager }: { status: SyncStatus; isManager: boolean }): ReactNode {
  const { attempt, error, isBusy } = useSubmission();
  const dialog = useDialog<'pair' | 'host' | 'takeOver' | 'disconnect'>();
  const isOwner = useCan()('own');
  const isAlone = status.state === 'standalone';
  return (
    <>
      <Notice tone="error">{error}</Notice>
      {status.canTakeOver && <p className="muted">{t('sync.takeOverAdvice')}</p>}
      <div className="button-group">
        {!isAlone && (
          <Button disabled={isBusy} onClick={() => attempt(() => run('sync.now', {}))}>
            {t('sync.now')}
          </Button>
        )}
        {isManager && isAlone && <Button onClick={dialog.opener('host')}>{t('sync.host')}</Button>}
        {isOwner && status.canTakeOver && (
          <Button onClick={dialog.opener('takeOver')}>{t('sync.takeOver')}</Button>
        )}
        {isManager && !status.hosting && (
          <Button
            className={status.state === 'unpaired' ? 'primary' : ''}
            onClick={dialog.opener('pair')}
          >
            {t(isAlone ? 'sync.connectToServer' : 'sync.pairAgain')}
          </Button>
        )}
        {isManager && !isAlone && (
          <Button className="danger" onClick={dialog.opener('disconnect')}>
            {t('sync.disconnect')}
          </Button>
        )}
      </div>
      {dialog.current === 'pair' && (
        <Dialog
          title={t(isAlone ? 'sync.connectToServer' : 'sync.pairAgain')}
          onClose={dialog.close}
        >
          {isAlone && <p className="muted">{t('sync.uploadAdvice')}</p>}
          <PairingForm command="sync.pair" address={status.address ?? ''} onPaired={dialog.close} />
        </Dialog>
      )}
      {dialog.current === 'host' && (
        <Confirm
          title={t('sync.host')}
          consequence={t('sync.hostConsequence')}
          actionLabel={t('sync.startHosting')}
          onConfirm={() => run('sync.host', {})}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'takeOver' && (
        <Confirm
          title={t('sync.takeOver')}
          consequence={t('sync.takeOverConsequence')}
          actionLabel={t('sync.startHosting')}
          onConfirm={() => run('sync.takeOver', {})}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'disconnect' && (
        <LeaveDialog
          title={t('sync.disconnect')}
          consequence={t('sync.disconnectConsequence')}
          command="sync.disconnect"
          onClose={dialog.close}
        />
      )}
    </>
  );
}
