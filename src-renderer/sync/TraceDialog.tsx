import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { TillSummary } from '../../src-shared/sync/protocol.ts';
import type { ChangedStaff, Traced } from '../../src-shared/sync/trace.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { MadeBy } from '../integrations/MadeBy.tsx';
import { ResumeButton } from '../integrations/ResumeButton.tsx';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

/** What a stolen till made and whom it changed, for the owner to go through one by one. */
export function TraceDialog({ till, onClose }: { till: TillSummary; onClose(): void }): ReactNode {
  const { data: trace, error } = useQuery('sync.traceTill', { tillId: till.id }, [
    'tills',
    'auditEntries',
  ]);
  const { made = [], staff = [], untracedCount = 0 } = trace ?? {};
  return (
    <Dialog title={t('theft.title', { prefix: till.prefix })} size="large" onClose={onClose}>
      <Notice tone="error">{error?.message}</Notice>
      {trace && (
        <>
          <h3>{t('theft.made')}</h3>
          <p className="muted">{t(made.length > 0 ? 'theft.madeAdvice' : 'theft.nothingMade')}</p>
          {made.length > 0 && (
            <ul className="list">
              {made.map((traced) => (
                <TracedRow key={`${traced.kind} ${traced.id}`} traced={traced} />
              ))}
            </ul>
          )}
          <Notice tone="warning">
            {untracedCount > 0 && t('theft.untraced', { number: untracedCount })}
          </Notice>
          <h3>{t('theft.staff')}</h3>
          <p className="muted">{t(staff.length > 0 ? 'theft.staffAdvice' : 'theft.noStaff')}</p>
          {staff.length > 0 && (
            <ul className="list">
              {staff.map((member) => (
                <StaffRow key={member.id} member={member} />
              ))}
            </ul>
          )}
        </>
      )}
    </Dialog>
  );
}

function TracedRow({ traced }: { traced: Traced }): ReactNode {
  const { kind, id, state } = traced;
  const name = t(`makers.${kind}`, { name: traced.name });
  return (
    <li className="list-row">
      <span className="grow">
        <strong>{name}</strong>
        <MadeBy madeBy={traced.madeBy} repointedBy={traced.repointedBy} />
      </span>
      <span className={`tag ${state === 'suspended' ? 'attention' : ''}`}>
        {t(state === 'revoked' ? 'tills.revoked' : `theft.${state}`)}
      </span>
      {state === 'suspended' && <ResumeButton kind={kind} id={id} name={name} />}
    </li>
  );
}

function StaffRow({ member }: { member: ChangedStaff }): ReactNode {
  const { settings } = useSession();
  const changes = member.changes.map((change) => t(`staffChanges.${change}`));
  return (
    <li className="list-row">
      <span className="grow">
        <strong>{member.name}</strong>
        <span className="muted small">
          {[formatTime(member.changedAt, 'brief', settings), ...changes].join(' · ')}
        </span>
      </span>
      <span className="tag">{t(`roles.${member.role}`)}</span>
    </li>
  );
}
