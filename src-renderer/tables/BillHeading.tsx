import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { billsOn, type FloorBill, isSeatedTwice } from '../../src-shared/tables/floor.ts';
import { Notice } from '../controls/Notice.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useMoney } from '../till/session.ts';
import { billTitle } from './use-floor.ts';

interface BillHeadingProps {
  order: Order;
  floorBills: readonly FloorBill[];
  onBack(): void;
  onOpen(orderId: string): Promise<unknown>;
  /** Shown at the end of the title's row. */
  children: ReactNode;
}

/** Names a bill, and leads to the others at its table. */
export function BillHeading({
  order,
  floorBills,
  onBack,
  onOpen,
  children,
}: BillHeadingProps): ReactNode {
  const money = useMoney();
  const bills = billsOn(floorBills, order.table);
  const facts = [
    Boolean(order.guests) && order.table && t('tables.guestCount', { number: order.guests ?? 0 }),
    order.waiter?.name,
    order.customer?.name,
  ];
  const options = bills.map(({ orderId, balanceMinor }, position) => ({
    value: orderId,
    label: `${t('tables.billNumber', { number: position + 1 })} · ${money(balanceMinor)}`,
  }));
  return (
    <>
      <BillTitle title={billTitle(order)} facts={facts.filter(Boolean).join(' · ')} onBack={onBack}>
        {children}
      </BillTitle>
      {bills.length > 1 && (
        <Segmented
          label={t('tables.bills')}
          options={options}
          value={order.id}
          onChange={(orderId) => orToast(onOpen(orderId))}
        />
      )}
      <Notice tone="warning">
        {isSeatedTwice(bills) && t('flags.seated_twice', { subject: order.table })}
      </Notice>
    </>
  );
}

export function BillTitle(props: {
  title: string;
  facts: string;
  onBack(): void;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="row bill-title">
      <button
        type="button"
        className="button quiet icon"
        aria-label={t('tables.backToFloor')}
        onClick={props.onBack}
      >
        <ArrowLeft size={20} className="directional" />
      </button>
      <div className="grow">
        <h2 className="one-line">{props.title}</h2>
        <p className="muted small one-line">{props.facts}</p>
      </div>
      {props.children}
    </div>
  );
}
