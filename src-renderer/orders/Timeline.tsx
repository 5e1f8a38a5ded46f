import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { TimelineEntry } from '../../src-shared/orders/timeline.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { useSession } from '../till/session.ts';

function headingOf({ kind, status, madeIds }: TimelineEntry, order: Order): string {
  if (kind === 'status') return t(`status.${status}`);
  if (kind === 'recall') return t('history.recalled', { status: t(`status.${status}`) });
  const names = order.lines.filter(({ id }) => madeIds.includes(id)).map((line) => localName(line));
  return t('history.linesMade', { names: names.join(', ') });
}

export function Timeline({ order }: { order: Order }): ReactNode {
  const { settings } = useSession();
  return (
    <div className="card stack">
      <h3>{t('history.timeline')}</h3>
      <ol className="timeline" aria-label={t('history.timeline')}>
        {order.timeline.map((entry) => (
          <li key={entry.id} data-aside={entry.late || entry.isRecalled || entry.kind === 'recall'}>
            <div className="row spread">
              <span>
                <strong>{headingOf(entry, order)}</strong> · {actorText(entry)}
              </span>
              <time className="muted small amount" dateTime={entry.at}>
                {formatTime(entry.at, 'dateTime', settings)}
              </time>
            </div>
            {entry.note && <em className="muted small">{entry.note}</em>}
            {entry.late && <p className="muted small">{t('history.late')}</p>}
          </li>
        ))}
      </ol>
      {order.receivedAt && (
        <p className="muted small">
          {t('history.reachedServer', { time: formatTime(order.receivedAt, 'dateTime', settings) })}
        </p>
      )}
    </div>
  );
}
