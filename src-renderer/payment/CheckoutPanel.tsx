import { CircleCheck, ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import type { Checkout } from '../../src-shared/orders/cart.ts';
import type { BillFigure } from '../../src-shared/orders/labels.ts';
import { overpaidMinor } from '../../src-shared/orders/order.ts';
import { Figures } from '../bills/BillTotals.tsx';
import { Button } from '../controls/Button.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { RefundDialog } from '../refunds/RefundDialog.tsx';
import { useMoney } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

/** Longer amounts than this are set smaller, so that they stay on one line. */
const MAX_HUGE_LENGTH = 7;

function paidBackIn({ payment, paidBack = [] }: Checkout): BillFigure[] {
  if (payment && payment.amountMinor < 0)
    return [{ label: payment.methodName, amountMinor: -payment.tenderedMinor }];
  return paidBack.map(({ name, amountMinor }) => ({ label: name, amountMinor }));
}

function headlineFigure(checkout: Checkout): BillFigure {
  const { payment, balanceMinor } = checkout;
  const paidBack = paidBackIn(checkout);
  if (paidBack.length > 0)
    return {
      label: t('bill.owedBack'),
      amountMinor: sumMinor(paidBack, (each) => each.amountMinor),
    };
  const hasChange = Boolean(payment?.changeMinor);
  if (balanceMinor < 0 && !hasChange)
    return { label: t('bill.owedBack'), amountMinor: -balanceMinor };
  if (!payment) return { label: t('pay.toPayLater'), amountMinor: balanceMinor };
  if (payment.kind === 'cash')
    return { label: t('pay.changeDue'), amountMinor: payment.changeMinor };
  return { label: payment.methodName, amountMinor: payment.tenderedMinor };
}

export function CheckoutPanel({
  checkout,
  onNext,
}: {
  checkout: Checkout;
  onNext(): void;
}): ReactNode {
  const money = useMoney();
  const dialog = useDialog<'receipt'>();
  const { payment, orderId, callNumber } = checkout;
  const { label, amountMinor } = headlineFigure(checkout);
  const paidBack = paidBackIn(checkout);

  return (
    <section className="order-panel checkout" aria-label={t('pay.finished')}>
      <h2 className="row">
        <CircleCheck size={22} />
        {t(payment ? 'pay.orderPaid' : 'pay.orderSent', { number: callNumber })}
      </h2>
      <output className="checkout-change" data-long={money(amountMinor).length > MAX_HUGE_LENGTH}>
        <span className="muted">{label}</span> <strong>{money(amountMinor)}</strong>
      </output>
      <div className="order-footer stack">
        {payment?.kind === 'cash' && payment.tenderedMinor > 0 && (
          <Figures
            figures={[
              { label: t('fields.tenderedMinor'), amountMinor: payment.tenderedMinor },
              { label: t('pay.cashDue'), amountMinor: payment.tenderedMinor - payment.changeMinor },
            ]}
          />
        )}
        {paidBack.length > 0 && <Figures figures={paidBack} />}
        {checkout.balanceMinor < 0 && <GiveBack orderId={orderId} />}
        <Button icon={ReceiptText} onClick={dialog.opener('receipt')}>
          {t('receipt.title')}
        </Button>
        <Button className={checkout.balanceMinor < 0 ? 'large' : 'primary large'} onClick={onNext}>
          {t('pay.nextSale')}
        </Button>
      </div>
      {dialog.current && (
        <PrintoutDialog
          title={t('receipt.title')}
          printout={{ type: 'receipt', orderId }}
          onClose={dialog.close}
        />
      )}
    </section>
  );
}

/** For a deposit that was more than the bill came to. */
function GiveBack({ orderId }: { orderId: string }): ReactNode {
  const money = useMoney();
  const dialog = useDialog<'refund'>();
  const { data: order } = useQuery('orders.get', { orderId }, ['orders']);
  if (!order || overpaidMinor(order) === 0) return null;
  return (
    <>
      <Button className="primary large" onClick={dialog.opener('refund')}>
        {t('calendar.giveBack', { amount: money(overpaidMinor(order)) })}
      </Button>
      {dialog.current && <RefundDialog order={order} onClose={dialog.close} />}
    </>
  );
}
