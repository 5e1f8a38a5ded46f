import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import { type BillFigure, billFigures } from '../../src-shared/orders/labels.ts';
import { useMoney, useSession } from '../till/session.ts';
import './bill.css';

export function Figures({
  figures,
}: {
  figures: ReadonlyArray<BillFigure & { isTotal?: boolean }>;
}): ReactNode {
  const money = useMoney();
  return (
    <dl className="figures">
      {figures.map(({ label, amountMinor, isTotal }, position) => (
        <div key={position} className={`row spread ${isTotal ? 'total' : ''}`}>
          <dt>{label}</dt>
          <dd className="amount">{money(amountMinor)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function BillTotals({ bill, after = [] }: { bill: Bill; after?: BillFigure[] }): ReactNode {
  const { aboveTotal, belowTotal } = billFigures(bill, useSession().settings.locale);
  const total = { label: t('bill.total'), amountMinor: bill.totalMinor, isTotal: true };
  return <Figures figures={[...aboveTotal, total, ...belowTotal, ...after]} />;
}
