import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { PAPER_COLUMNS, type Printer, printerSchema } from '../../src-shared/printing/printer.ts';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import { orToast, showToast } from '../controls/Toasts.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { usePrinterStatus } from './printer-status.ts';

const NEW_PRINTER: Printer = { ...printerSchema.parse({ host: 'printer' }), host: '' };

export function PrinterSettings(): ReactNode {
  const status = usePrinterStatus();
  return status && <PrinterForm key={String(status.printer === null)} saved={status.printer} />;
}

function PrinterForm({ saved }: { saved: Printer | null }): ReactNode {
  const draft = useDraft(saved ?? NEW_PRINTER);
  const save = async (): Promise<void> => {
    await run('printing.setPrinter', { printer: draft.values });
    showToast('done', t('actions.saved'));
  };
  const savedActions = (
    <>
      <button
        type="button"
        className="button danger"
        onClick={() => orToast(run('printing.setPrinter', { printer: null }))}
      >
        {t('printer.remove')}
      </button>
      <button
        type="button"
        className="button"
        onClick={() => orToast(run('printing.testPage', {}), t('printer.testSent'))}
      >
        {t('printer.testPage')}
      </button>
    </>
  );

  return (
    <Form submitLabel={t('actions.save')} onSubmit={save} aside={saved && savedActions}>
      <p className="muted">{t('printer.intro')}</p>
      <div className="columns">
        <TextField label={t('fields.host')} dir="ltr" required {...draft.bind('host')} />
        <WholeNumberField label={t('fields.port')} {...draft.bind('port')} />
      </div>
      <div className="columns">
        <SelectField
          label={t('printer.paper')}
          options={PAPER_COLUMNS.map((value) => ({ value, label: t(`printer.columns${value}`) }))}
          {...draft.bind('columns')}
        />
        <WholeNumberField label={t('fields.feedLines')} {...draft.bind('feedLines')} />
      </div>
      <div className="columns">
        <CheckField label={t('printer.printsEverySale')} {...draft.bind('printsEverySale')} />
        <CheckField label={t('printer.hasDrawer')} {...draft.bind('hasDrawer')} />
      </div>
    </Form>
  );
}
