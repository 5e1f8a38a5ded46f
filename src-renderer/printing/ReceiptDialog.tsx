import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { DEFAULT_COLUMNS } from '../../src-shared/printing/printer.ts';
import { receiptBlocks } from '../../src-shared/printing/receipt.ts';
import { FormDialog } from '../controls/FormDialog.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { Paper } from './Paper.tsx';
import { usePrinterStatus } from './printer-status.ts';

export function ReceiptDialog({
  orderId,
  onClose,
}: {
  orderId: string;
  onClose(): void;
}): ReactNode {
  const { settings } = useSession();
  const { data: order } = useQuery('orders.get', { orderId }, ['orders']);
  const status = usePrinterStatus();
  if (!order || !status) return null;
  return (
    <FormDialog
      title={t('receipt.number', { number: order.number })}
      submitLabel={t('printer.print')}
      onSubmit={() => run('printing.receipt', { orderId })}
      onClose={onClose}
    >
      <Paper
        label={t('receipt.preview')}
        blocks={receiptBlocks(order, settings)}
        columns={status.printer?.columns ?? DEFAULT_COLUMNS}
      />
    </FormDialog>
  );
}
