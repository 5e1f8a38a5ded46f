import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { correctionSteps } from '../../src-shared/orders/correction.ts';
import { amendmentText, correctionText } from '../../src-shared/orders/labels.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { stepText } from '../../src-shared/tables/step-text.ts';
import { useMoney, useSession } from '../till/session.ts';

/** Who changed the bill or a payment, when and why. */
export function CorrectionList({ order }: { order: Order }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const rows = [
    ...(order.amendments ?? []).map((amendment) => ({
      act: amendment,
      text: [
        amendmentText(amendment),
        amendment.amountMinor && money(Math.abs(amendment.amountMinor)),
      ],
    })),
    ...correctionSteps(order).map((step) => ({
      act: step.correction,
      text: [correctionText(step, settings)],
    })),
    ...(order.steps ?? []).flatMap((step) => {
      const text = stepText(order, step, settings.locale);
      return text ? { act: { ...step, reason: '' }, text: [text] } : [];
    }),
  ].toSorted((left, right) => left.act.at.localeCompare(right.act.at));
  if (rows.length === 0) return null;

  return (
    <section className="card stack" aria-label={t('corrections.title')}>
      <h3>{t('corrections.title')}</h3>
      {rows.map(({ act, text }) => (
        <div key={act.id}>
          <strong>{text.filter(Boolean).join(' · ')}</strong>
          <p className="muted small">
            {[formatTime(act.at, 'brief', settings), actorText(act), act.reason]
              .filter(Boolean)
              .join(' · ')}
          </p>
        </div>
      ))}
    </section>
  );
}
