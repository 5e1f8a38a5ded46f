import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Printout } from '../../src-shared/printing/printout.ts';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { runApproved } from '../till/approval.ts';
import { useQuery } from '../till/use-query.ts';
import { Paper } from './Paper.tsx';
import { SystemPrint } from './SystemPrint.tsx';

interface PrintoutDialogProps {
  title: string;
  printout: Printout;
  /** A bill that has not been paid has no gift receipt. */
  isUnpaid?: boolean;
  onClose(): void;
}

export function PrintoutDialog({
  title,
  printout: asked,
  isUnpaid,
  onClose,
}: PrintoutDialogProps): ReactNode {
  const [type, setType] = useState<'receipt' | 'gift'>('receipt');
  const printout = asked.type === 'receipt' ? { ...asked, type } : asked;
  const { data: preview } = useQuery('printing.preview', printout, ['orders']);
  if (!preview) return null;

  const options = [
    { value: 'receipt', label: t('receipt.title') },
    { value: 'gift', label: t('receipt.gift') },
  ] as const;
  return (
    <FormDialog
      title={title}
      submitLabel={t('printer.print')}
      onSubmit={() => runApproved('printing.print', printout)}
      onClose={onClose}
      aside={<SystemPrint printout={printout} />}
    >
      {asked.type === 'receipt' && !isUnpaid && (
        <Segmented label={title} options={options} value={type} onChange={setType} />
      )}
      <Paper preview={preview} />
    </FormDialog>
  );
}
