import { Printer } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { FormDialog } from '../controls/FormDialog.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';
import { usePrinterStatus } from './printer-status.ts';

/** Appears only while receipts are stuck. */
export function PrinterBadge(): ReactNode {
  const status = usePrinterStatus();
  const [isOpen, setIsOpen] = useState(false);
  if (!status?.isFailing) return null;

  const clear = (): void => {
    setIsOpen(false);
    orToast(run('printing.clearQueue', {}));
  };
  return (
    <>
      <button type="button" className="status-badge attention" onClick={() => setIsOpen(true)}>
        <Printer size={18} />
        <span className="one-line">{t('printer.waiting', { count: status.waitingCount })}</span>
      </button>
      {isOpen && (
        <FormDialog
          title={t('printer.notAnswering')}
          submitLabel={t('actions.retry')}
          onSubmit={() => run('printing.retry', {})}
          onClose={() => setIsOpen(false)}
          aside={
            <button type="button" className="button danger" onClick={clear}>
              {t('printer.clear')}
            </button>
          }
        >
          <p>{t('printer.notAnsweringAdvice', { host: status.printer?.host ?? '' })}</p>
        </FormDialog>
      )}
    </>
  );
}
