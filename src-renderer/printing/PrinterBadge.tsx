import { Printer as PrinterIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Printer, PrinterStatus } from '../../src-shared/printing/printer.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { run } from '../till/commands.ts';
import { usePrinters } from './printer-status.ts';

/** Appears only while a printer is in trouble. */
export function PrinterBadge(): ReactNode {
  const statuses = usePrinters() ?? [];
  return statuses.some(({ problem }) => problem) && <Troubles statuses={statuses} />;
}

function Troubles({ statuses }: { statuses: PrinterStatus[] }): ReactNode {
  const dialog = useDialog<'details'>();
  const failing = statuses.filter(({ problem }) => problem);
  const working = statuses.filter(({ problem }) => !problem).map(({ printer }) => printer);
  const count = failing.reduce((sum, { waitingCount }) => sum + waitingCount, 0);
  return (
    <>
      <button type="button" className="status-badge attention" onClick={dialog.opener('details')}>
        <PrinterIcon size={18} />
        <span className="one-line">
          {count > 0 ? t('printer.waiting', { count }) : t('printer.check')}
        </span>
      </button>
      {dialog.current && (
        <Dialog title={t('printer.check')} onClose={dialog.close}>
          {failing.map((status) => (
            <Trouble key={status.printer.id} status={status} working={working} />
          ))}
        </Dialog>
      )}
    </>
  );
}

function Trouble({ status, working }: { status: PrinterStatus; working: Printer[] }): ReactNode {
  const { printer, problem, waitingCount, divertedCount } = status;
  const printerId = printer.id;
  return (
    <section className="stack" aria-label={printer.name}>
      <h3>{printer.name}</h3>
      <Notice tone="warning">{problem && t(`printerProblems.${problem}`)}</Notice>
      {divertedCount > 0 && <p>{t('printer.diverted', { count: divertedCount })}</p>}
      {waitingCount > 0 && <p>{t('printer.keepSelling', { count: waitingCount })}</p>}
      <div className="row wrap">
        {waitingCount > 0 && (
          <Button className="primary" onClick={() => orToast(run('printing.retry', { printerId }))}>
            {t('actions.retry')}
          </Button>
        )}
        {waitingCount > 0 &&
          working.map(({ id, name }) => (
            <Button
              key={id}
              onClick={() => orToast(run('printing.divert', { printerId, toId: id }))}
            >
              {t('printer.printOn', { name })}
            </Button>
          ))}
        <Button
          className={waitingCount > 0 ? 'danger' : ''}
          onClick={() => orToast(run('printing.clearQueue', { printerId }))}
        >
          {t(waitingCount > 0 ? 'printer.clear' : 'actions.dismiss')}
        </Button>
      </div>
    </section>
  );
}
