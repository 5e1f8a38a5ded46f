import { type ReactNode, useState } from 'react';
import { t, tOr } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { ParkedOperation } from '../../src-shared/sync/status.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { Notice } from '../controls/Notice.tsx';
import { saveFile } from '../controls/save-file.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

async function exportParked(): Promise<void> {
  saveFile('evertill-parked.json', 'application/json', await run('sync.exportParked', {}));
}

export function ParkedList(): ReactNode {
  const { settings } = useSession();
  const { data: parked = [] } = useQuery('sync.parked', {}, ['sync']);
  const [discarding, setDiscarding] = useState<ParkedOperation | null>(null);
  const { attempt, error } = useSubmission();

  return (
    <section className="stack" aria-label={t('sync.parked')}>
      <Notice tone="warning">{t('sync.parkedAdvice')}</Notice>
      <ul className="list">
        {parked.map((operation) => (
          <li key={operation.sequence} className="list-row">
            <div className="grow">
              <strong>{operation.summary}</strong>
              <span className="muted small">
                {operation.at && `${formatTime(operation.at, 'dateTime', settings)} · `}
                {tOr(`parkCodes.${operation.code}`, 'parkCodes.unreadable')}
              </span>
            </div>
            {operation.canDiscard && (
              <Button className="danger" onClick={() => setDiscarding(operation)}>
                {t('sync.discard')}
              </Button>
            )}
          </li>
        ))}
      </ul>
      <Notice tone="error">{error}</Notice>
      <div className="row">
        <Button className="grow" onClick={() => attempt(() => run('sync.retryParked', {}))}>
          {t('actions.retry')}
        </Button>
        <Button className="grow" onClick={() => attempt(exportParked)}>
          {t('sync.export')}
        </Button>
      </div>
      {discarding && (
        <Confirm
          title={discarding.summary}
          consequence={t('sync.discardConsequence')}
          actionLabel={t('sync.discard')}
          onConfirm={() => run('sync.discardParked', { sequence: discarding.sequence })}
          onClose={() => setDiscarding(null)}
        />
      )}
    </section>
  );
}
