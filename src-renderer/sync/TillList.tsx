import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { PairingCode, TillSummary } from '../../src-shared/sync/protocol.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { RevocableRow } from '../office/RevocableRow.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

export function TillList({ status }: { status: SyncStatus }): ReactNode {
  const [code, setCode] = useState<PairingCode | null>(null);
  const { attempt, error } = useSubmission();
  const address = status.hosting?.addresses.join(', ') ?? status.address ?? '';
  return (
    <section className="stack" aria-label={t('tills.title')}>
      <h3>{t('tills.title')}</h3>
      {/* Asked afresh once the code is put away, since a till may have joined with it. */}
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
  const { settings } = useSession();

  const { data: tills = [] } = useQuery('sync.tills', {}, ['tills']);

  const stateOf = ({ prefix, revokedAt, lastPushAt }: TillSummary): string => {
    if (revokedAt) return t('tills.revoked');
    if (prefix === status.prefix) return t('sections.till');
    return lastPushAt
      ? t('tills.lastSent', { time: formatTime(lastPushAt, 'brief', settings) })
      : t('tills.nothingSent');
  };
  const isRevocable = (till: TillSummary): boolean =>
    !till.revokedAt && till.prefix !== status.prefix;
  return (
    <ul className="list">
      {tills.map((till) => (
        <RevocableRow
          key={till.id}
          name={t('tills.named', { prefix: till.prefix, name: till.name })}
          detail={stateOf(till)}
          consequence={t('tills.revokeConsequence')}
          onRevoke={
            isRevocable(till) ? () => run('sync.revokeTill', { tillId: till.id }) : undefined
          }
        />
      ))}
    </ul>
  );
}
