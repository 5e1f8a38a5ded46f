import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Notice } from '../controls/Notice.tsx';
import { Doorway } from '../controls/Doorway.tsx';
import { PairingForm } from '../sync/PairingForm.tsx';
import { useSyncStatus } from '../sync/sync-status.ts';

export function Joining(): ReactNode {
  const status = useSyncStatus();
  const isStuck = status?.state === 'offline' || status?.state === 'unpaired';
  return (
    <Doorway title={t('setup.joining')} intro={t('setup.joiningIntro')}>
      {isStuck && (
        <div className="card narrow stack">
          <Notice tone="warning">{t('setup.joiningStuck')}</Notice>
          <PairingForm command="setup.join" address={status.address ?? ''} />
        </div>
      )}
    </Doorway>
  );
}
