import {
  ArrowLeftRight,
  Ban,
  Banknote,
  Eraser,
  FileText,
  Pencil,
  ReceiptText,
  RotateCcw,
  Undo2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { isAppointment, isAwaited, isOpenBill } from '../../src-shared/orders/appointment.ts';
import { isInvoiceable } from '../../src-shared/orders/invoice.ts';
import {
  balanceMinor,
  isClosed,
  type Order,
  writtenOffMinor,
} from '../../src-shared/orders/order.ts';
import { wantedLines } from '../../src-shared/orders/preparation.ts';
import { isPastCancelling, isRefundable } from '../../src-shared/orders/refundable.ts';
import { canMove } from '../../src-shared/orders/status.ts';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { ChangeBillDialog } from '../corrections/ChangeBillDialog.tsx';
import { WriteOffDialog } from '../corrections/WriteOffDialog.tsx';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { RefundDialog } from '../refunds/RefundDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { goTo } from '../till/navigation.ts';
import { CancelDialog } from './CancelDialog.tsx';
import { InvoiceDialog } from './InvoiceDialog.tsx';

type DialogName = 'receipt' | 'invoice' | 'change' | 'writeOff' | 'refund' | 'exchange' | 'cancel';

export function OrderButtons({ order }: { order: Order }): ReactNode {
  const dialog = useDialog<DialogName>();
  const orderId = order.id;
  const props = { order, onClose: dialog.close };
  const resume = (): void =>
    orToast(changeCart('cart.resume', { orderId }).then(() => goTo('sell')));
  const undoWriteOff = (): void => orToast(runApproved('bills.undoWriteOff', { orderId }));

  const isOpen = isOpenBill(order);
  const canChange = !isClosed(order) && !isPastCancelling(order);
  const hasGoods = wantedLines(order).length > 0 && !isAppointment(order);
  return (
    <div className="row wrap">
      {isOpen && (
        <Button icon={Banknote} className="primary" onClick={resume}>
          {t('history.resume')}
        </Button>
      )}
      <Button icon={ReceiptText} onClick={dialog.opener('receipt')}>
        {t('receipt.title')}
      </Button>
      {(order.invoices.length > 0 || isInvoiceable(order)) && (
        <Button icon={FileText} onClick={dialog.opener('invoice')}>
          {t('invoice.title')}
        </Button>
      )}
      {isOpen && (
        <Button icon={Pencil} onClick={dialog.opener('change')}>
          {t('corrections.changeBill')}
        </Button>
      )}
      {isRefundable(order) && (
        <Button icon={Undo2} onClick={dialog.opener('refund')}>
          {t('refund.title')}
        </Button>
      )}
      {isRefundable(order) && !isOpen && !isClosed(order) && hasGoods && (
        <Button icon={ArrowLeftRight} onClick={dialog.opener('exchange')}>
          {t('refund.exchange')}
        </Button>
      )}
      {isOpen && balanceMinor(order) > 0 && !isAwaited(order) && (
        <Button icon={Eraser} onClick={dialog.opener('writeOff')}>
          {t('corrections.writeOff')}
        </Button>
      )}
      {canChange && writtenOffMinor(order) > 0 && (
        <Button icon={RotateCcw} onClick={undoWriteOff}>
          {t('corrections.undoWriteOff')}
        </Button>
      )}
      {canChange && canMove(order.status, 'CANCELLED') && (
        <Button icon={Ban} className="danger" onClick={dialog.opener('cancel')}>
          {t('history.cancel')}
        </Button>
      )}

      {dialog.current === 'receipt' && (
        <PrintoutDialog
          title={t('receipt.title')}
          printout={{ type: 'receipt', orderId }}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'invoice' && <InvoiceDialog {...props} />}
      {dialog.current === 'change' && <ChangeBillDialog {...props} />}
      {dialog.current === 'writeOff' && <WriteOffDialog {...props} />}
      {dialog.current === 'refund' && <RefundDialog {...props} />}
      {dialog.current === 'exchange' && <RefundDialog isExchange {...props} />}
      {dialog.current === 'cancel' && <CancelDialog {...props} />}
    </div>
  );
}
