import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import {
  type Bill,
  discountedMinor,
  linesSubtotalMinor,
  taxTotals,
} from '../../src-shared/orders/bill.ts';
import { discountLabel, taxLabel } from '../../src-shared/orders/labels.ts';
import { useMoney, useSession } from '../till/session.ts';
import './bill.css';

interface FigureProps {
  label: string;
  amountMinor: number;
  emphasis?: 'saving' | 'total';
}

export function Figure({ label, amountMinor, emphasis }: FigureProps): ReactNode {
  const money = useMoney();
  return (
    <div className={`row spread ${emphasis ?? ''}`}>
      <dt>{label}</dt>
      <dd className="amount">{money(amountMinor)}</dd>
    </div>
  );
}

/** `children` are more figures, shown under the total. */
export function BillTotals({ bill, children }: { bill: Bill; children?: ReactNode }): ReactNode {
  const { locale } = useSession().settings;
  return (
    <dl className="figures">
      <Figure label={t('bill.subtotal')} amountMinor={linesSubtotalMinor(bill)} />
      {bill.discounts.map((discount) => (
        <Figure
          key={discount.id}
          label={discountLabel(discount, locale)}
          amountMinor={-discountedMinor(discount, bill.lines)}
          emphasis="saving"
        />
      ))}
      {taxTotals(bill).map(({ tax, amountMinor }) => (
        <Figure key={tax.id} label={taxLabel(tax, locale)} amountMinor={amountMinor} />
      ))}
      <Figure label={t('bill.total')} amountMinor={bill.totalMinor} emphasis="total" />
      {children}
    </dl>
  );
}
