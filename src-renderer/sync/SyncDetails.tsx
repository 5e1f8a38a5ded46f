import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { PairingForm } from './PairingForm.tsx';
import { ParkedList } from './ParkedList.tsx';
import { clockWarningOf, headlineOf, useSyncStatus } from './sync-status.ts';

export function SyncDetails(): ReactNode {
  const { isDemo } = useSession();
  const isManager = useCan()('manageSync');
  const status = useSyncStatus();
  const [isRepairing, setIsRepairing] = useState(false);
  if (isDemo) return <p>{t('sync.demoAdvice')}</p>;
  if (!status) return null;

  const needsCode = status.state === 'standalone' || status.state === 'unpaired';
  return (
    <>
      <h3>{headlineOf(status)}</h3>
      <p>
        {status.offlineCause && `${t(`offlineCauses.${status.offlineCause}`)} `}
        {t(`syncAdvice.${status.state}`)}
      </p>
      <Notice tone="warning">{clockWarningOf(status)}</Notice>
      {status.address !== null && <Link status={status} />}
      {status.parkedCount > 0 && (isManager ? <ParkedList /> : <p>{t('sync.parkedAskManager')}</p>)}
      {isManager && (needsCode || isRepairing) && (
        <PairingForm
          command="sync.pair"
          address={status.address ?? ''}
          onPaired={() => setIsRepairing(false)}
        />
      )}
      {!needsCode && !isRepairing && (
        <Actions onRepair={isManager ? () => setIsRepairing(true) : undefined} />
      )}
    </>
  );
}

function Link({ status }: { status: SyncStatus }): ReactNode {
  const { settings } = useSession();
  const { address, prefix, lastSyncedAt } = status;
  const lastSynced = lastSyncedAt
    ? formatTime(lastSyncedAt, 'dateTime', settings)
    : t('sync.never');
  const facts = [
    [t('fields.address'), address],
    [t('sync.thisTill'), prefix],
    [t('sync.lastSynced'), lastSynced],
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

function Actions({ onRepair }: { onRepair?: () => void }): ReactNode {
  const submission = useSubmission();
  return (
    <>
      <Notice tone="error">{submission.error}</Notice>
      <div className="row">
        {onRepair && (
          <button type="button" className="button" onClick={onRepair}>
            {t('sync.pairAgain')}
          </button>
        )}
        <button
          type="button"
          className="button grow"
          disabled={submission.isBusy}
          onClick={() => submission.attempt(() => run('sync.now', {}))}
        >
          {t('sync.now')}
        </button>
      </div>
    </>
  );
}
