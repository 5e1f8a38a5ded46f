import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { DEFAULT_COLUMNS } from '../../src-shared/printing/printer.ts';
import type { Printout } from '../../src-shared/printing/printout.ts';
import { FormDialog } from '../controls/FormDialog.tsx';
import { run } from '../till/commands.ts';
import { useQuery } from '../till/use-query.ts';
import { Paper } from './Paper.tsx';
import { usePrinterStatus } from './printer-status.ts';

interface PrintoutDialogProps {
  title: string;
  printout: Printout;
  onClose(): void;
}

export function PrintoutDialog({ title, printout, onClose }: PrintoutDialogProps): ReactNode {
  const { data: blocks } = useQuery('printing.preview', printout, ['orders']);
  const status = usePrinterStatus();
  if (!blocks || !status) return null;
  return (
    <FormDialog
      title={title}
      submitLabel={t('printer.print')}
      onSubmit={() => run('printing.print', printout)}
      onClose={onClose}
    >
      <Paper
        label={t('receipt.preview')}
        blocks={blocks}
        columns={status.printer?.columns ?? DEFAULT_COLUMNS}
      />
    </FormDialog>
  );
}
