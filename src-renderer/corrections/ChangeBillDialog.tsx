import { UserRound, UserRoundPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { givenDiscounts } from '../../src-shared/orders/bill.ts';
import { type PricedFee, standingFees } from '../../src-shared/orders/order-charges.ts';
import { isExempt, type Order } from '../../src-shared/orders/order.ts';
import { servingsFor } from '../../src-shared/orders/servings.ts';
import { GivenDiscounts } from '../bills/GivenDiscounts.tsx';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { ReasonDialog } from '../controls/ReasonDialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { CustomerPicker } from '../customers/CustomerPicker.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession, useShowsServing } from '../till/session.ts';

/** Changes what a sent bill charges. Each change is made as soon as it is chosen. */
export function ChangeBillDialog({ order, onClose }: { order: Order; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const showsServing = useShowsServing(order.fulfillmentType);
  const money = useMoney();
  const { attempt, error } = useSubmission();
  const dialog = useDialog<'customer'>();
  const [waiving, setWaiving] = useState<PricedFee | null>(null);
  const orderId = order.id;
  const fees = standingFees(order);
  // A delivery needs an address, which is asked for on the Sell screen.
  const servings = servingsFor(settings, order.fulfillmentType).filter(
    (type) => type !== 'DELIVERY' || order.deliveryAddress,
  );

  const footer = (
    <div className="row">
      <strong className="grow">
        {t('bill.total')} <span className="amount">{money(order.totalMinor)}</span>
      </strong>
      <Button className="primary grow" onClick={onClose}>
        {t('actions.done')}
      </Button>
    </div>
  );

  return (
    <>
      <Dialog title={t('corrections.changeBill')} footer={footer} onClose={onClose}>
        <Notice tone="error">{error}</Notice>
        {showsServing && (
          <Segmented
            label={t('sell.fulfillment')}
            options={servings.map((value) => ({ value, label: t(`fulfillment.${value}`) }))}
            value={order.fulfillmentType}
            onChange={(fulfillmentType) =>
              attempt(() => runApproved('bills.setDetails', { orderId, fulfillmentType }))
            }
          />
        )}
        <Button
          icon={order.customer ? UserRound : UserRoundPlus}
          onClick={dialog.opener('customer')}
        >
          {order.customer?.name ?? t('sell.addCustomer')}
          {isExempt(order) && <span className="tag">{t('customers.taxExempt')}</span>}
        </Button>
        {fees.length > 0 && (
          <ul className="list">
            {fees.map((fee) => (
              <li key={fee.id} className="list-row">
                <span className="grow">{fee.name}</span>
                <span className="amount">{money(fee.amounts.grossMinor)}</span>
                <Button onClick={() => setWaiving(fee)}>{t('corrections.waive')}</Button>
              </li>
            ))}
          </ul>
        )}
        <GivenDiscounts
          discounts={givenDiscounts(order)}
          lines={order.lines}
          onRemove={(discountId) => runApproved('bills.removeDiscount', { orderId, discountId })}
        />
        <p className="muted small">{t('corrections.lineAdvice')}</p>
      </Dialog>
      {dialog.current && (
        <CustomerPicker
          canRemove={order.customer !== null}
          onPick={(customerId) => runApproved('bills.setDetails', { orderId, customerId })}
          onClose={dialog.close}
        />
      )}
      {waiving && (
        <ReasonDialog
          title={t('corrections.waiveNamed', { name: waiving.name })}
          kind="comp"
          submitLabel={t('corrections.waive')}
          onSubmit={(reason) =>
            runApproved('bills.waiveFee', { orderId, feeId: waiving.id, reason })
          }
          onClose={() => setWaiving(null)}
        />
      )}
    </>
  );
}
