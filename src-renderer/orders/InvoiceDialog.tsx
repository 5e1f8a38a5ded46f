import { type ReactNode, useState } from 'react';
import type { Customer } from '../../src-shared/customers/customer.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

interface InvoiceDialogProps {
  order: Order;
  onClose(): void;
}

/** Issues the order's invoice, or shows the one that it has. */
export function InvoiceDialog({ order, onClose }: InvoiceDialogProps): ReactNode {
  const [isIssued] = useState(order.invoices.length > 0);
  const { data: customer } = useQuery('customers.get', { id: order.customer?.id ?? order.id }, []);
  if (isIssued) {
    return (
      <PrintoutDialog
        title={t('invoice.title')}
        printout={{ type: 'invoice', orderId: order.id }}
        onClose={onClose}
      />
    );
  }
  return (
    customer !== undefined && <BuyerForm order={order} customer={customer} onClose={onClose} />
  );
}

function BuyerForm({
  order,
  customer,
  onClose,
}: InvoiceDialogProps & { customer: Customer | null }): ReactNode {
  const { settings } = useSession();
  const draft = useDraft({
    name: customer?.name ?? '',
    address: customer?.address ?? '',
    taxNumber: customer?.taxNumber ?? '',
  });
  return (
    <FormDialog
      title={t('invoice.title')}
      submitLabel={t('invoice.issue')}
      onSubmit={() => runApproved('orders.invoice', { orderId: order.id, buyer: draft.values })}
      onClose={onClose}
    >
      <p className="muted">{t('invoice.consequence')}</p>
      <Notice tone="warning">{!settings.taxNumber && t('invoice.noTaxNumber')}</Notice>
      <TextField label={t('invoice.buyer')} required data-autofocus {...draft.bind('name')} />
      <TextField label={t('fields.postalAddress')} {...draft.bind('address')} />
      <TextField label={t('fields.taxNumber')} {...draft.bind('taxNumber')} />
    </FormDialog>
  );
}
