import { ScrollText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { authorshipText } from '../../src-shared/audit/access-entries.ts';
import type { AuditRow } from '../../src-shared/audit/audit.ts';
import { AUDIT_PAGE_SIZE } from '../../src-shared/commands/audit.ts';
import { t, tOr } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

export function AuditSection(): ReactNode {
  const { settings, staff } = useSession();
  const money = useMoney();
  const [day, setDay] = useState<string | null>(null);
  const [limit, setLimit] = useState(AUDIT_PAGE_SIZE);
  const { data: entries } = useQuery('audit.list', { day, limit }, ['auditEntries']);

  const headingOf = ({ kind, orderNumber, subject, holderId }: AuditRow): string => {
    const holder = staff.find(({ id }) => id === holderId)?.name;
    return [tOr(`auditKinds.${kind}`, 'audit.unknown'), orderNumber, subject, holder]
      .filter(Boolean)
      .join(' · ');
  };
  const detailOf = (entry: AuditRow): string => {
    const who = authorshipText(entry) ?? [actorText(entry), entry.reason];
    return [formatTime(entry.at, 'brief', settings), who].flat().filter(Boolean).join(' · ');
  };
  return (
    <>
      <div className="row">
        <DayField value={day} onChange={setDay} />
      </div>
      {entries?.length === 0 && (
        <Empty icon={ScrollText} title={t('audit.empty')} advice={t('audit.emptyAdvice')} />
      )}
      {entries && entries.length > 0 && (
        <ul className="list">
          {entries.map((entry) => (
            <li key={entry.id} className="list-row">
              <span className="grow">
                <strong>{headingOf(entry)}</strong>
                <span className="muted small">{detailOf(entry)}</span>
              </span>
              {entry.amountMinor ? (
                <span className="amount">{money(entry.amountMinor)}</span>
              ) : null}
            </li>
          ))}
        </ul>
      )}
      {entries?.length === limit && (
        <Button onClick={() => setLimit(limit + AUDIT_PAGE_SIZE)}>{t('audit.showEarlier')}</Button>
      )}
    </>
  );
}
