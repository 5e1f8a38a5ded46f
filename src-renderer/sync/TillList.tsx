import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { PairingCode } from '../../src-shared/sync/protocol.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useQuery } from '../till/use-query.ts';
import { TillRow } from './TillRow.tsx';

export function TillList({ status }: { status: SyncStatus }): ReactNode {
  const [code, setCode] = useState<PairingCode | null>(null);
  const { attempt, error } = useSubmission();
  const address = status.hosting?.addresses.join(', ') ?? status.address ?? '';
  return (
    <section className="stack" aria-label={t('tills.title')}>
      <h3>{t('tills.title')}</h3>
      {/* The key reloads the list once the code is put away, since a till may have joined with it. */}
      <Tills key={code?.pairingCode} status={status} />
      <Notice tone="error">{error}</Notice>
      <Button
        icon={Plus}
        onClick={() => attempt(() => run('sync.newPairingCode', {}).then(setCode))}
      >
        {t('tills.add')}
      </Button>
      {code && (
        <Dialog title={t('tills.add')} onClose={() => setCode(null)}>
          <p>{t('tills.addAdvice', { address })}</p>
          <output className="spoken-code">{code.pairingCode}</output>
          <p className="muted small">{t('sync.codeHint')}</p>
        </Dialog>
      )}
    </section>
  );
}

function Tills({ status }: { status: SyncStatus }): ReactNode {
  // An audit entry arrives whenever a till is paired, revoked or resumed anywhere else.
  const { data: tills = [] } = useQuery('sync.tills', {}, ['tills', 'auditEntries']);
  return (
    <ul className="list">
      {tills.map((till) => (
        <TillRow key={till.id} till={till} isThisTill={till.prefix === status.prefix} />
      ))}
    </ul>
  );
}
