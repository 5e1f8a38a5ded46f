import { Printer as PrinterIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import {
  type FoundPrinter,
  GENERIC_MODEL,
  GENERIC_SETTINGS,
  type Printer,
  printerFieldsSchema,
  RECEIPT_RULES,
  tidyConnection,
  WHOLE_KITCHEN,
} from '../../src-shared/printing/printer.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { CheckField, ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { run } from '../till/commands.ts';
import { useFeature, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { BLANK_CONNECTIONS, ConnectionFields, connectionText } from './ConnectionFields.tsx';
import { FindPrinters } from './FindPrinters.tsx';
import { ModelFields, type PrinterDraft, withModel } from './ModelFields.tsx';
import { usePrinters } from './printer-status.ts';

type PrinterFields = Omit<Printer, 'id'>;

function blankPrinter(): PrinterFields {
  const defaults = printerFieldsSchema.omit({ name: true, connection: true }).parse({});
  return { ...defaults, ...GENERIC_SETTINGS, name: '', connection: BLANK_CONNECTIONS.network };
}

export function PrintersSection(): ReactNode {
  const statuses = usePrinters();
  const isFailing = (id: string): boolean =>
    statuses?.some(({ printer, problem }) => printer.id === id && problem) ?? false;
  return (
    <RecordList
      area="printers"
      icon={PrinterIcon}
      records={statuses?.map(({ printer }) => printer)}
      detailOf={({ connection, columns }) =>
        `${connectionText(connection)} · ${t(`printer.columns${columns}`)}`
      }
      trailingOf={({ id }) =>
        isFailing(id) && <span className="tag attention">{t('printer.check')}</span>
      }
      editor={PrinterEditor}
    />
  );
}

function PrinterEditor({ record, onClose }: EditorProps<Printer>): ReactNode {
  const draft = useDraft<PrinterFields & { id?: string }>(record ?? blankPrinter());
  const dialog = useDialog<'remove'>();
  const { data: models = [] } = useQuery('printing.models', {}, []);
  const adopt = ({ name, connection, model }: FoundPrinter): void => {
    draft.set({ name: draft.values.name || name, connection });
    // A name that says nothing of the model must not undo one that was chosen by hand.
    if (model !== GENERIC_MODEL) draft.set(withModel(models, model));
  };
  const save = async (): Promise<string> => {
    const connection = tidyConnection(draft.values.connection);
    const id = await run('printing.savePrinter', { ...draft.values, connection });
    draft.set({ id, connection });
    return id;
  };
  const test = async (): Promise<void> => {
    await run('printing.testPage', { printerId: await save() });
    showToast('done', t('printer.testSent'));
  };
  // The dialog hides the badge that would say why a test page has not come out.
  const problem = usePrinters()?.find(({ printer }) => printer.id === draft.values.id)?.problem;

  const aside = record && (
    <Button className="danger" onClick={dialog.opener('remove')}>
      {t('printer.remove')}
    </Button>
  );
  return (
    <>
      <FormDialog
        title={record?.name ?? t('printers.new')}
        size="large"
        onSubmit={save}
        onClose={onClose}
        aside={aside}
        secondAction={{ label: t('printer.testPage'), onPress: test }}
        warning={problem && t(`printerProblems.${problem}`)}
      >
        <FindPrinters onChoose={adopt} />
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <ConnectionFields {...draft.bind('connection')} />
        <ModelFields draft={draft} models={models} />
        <DutyFields draft={draft} />
      </FormDialog>
      {record && dialog.current && (
        <Confirm
          title={t('actions.deleteNamed', { name: record.name })}
          consequence={t('printers.deleteConsequence')}
          actionLabel={t('printer.remove')}
          onConfirm={() => run('printing.removePrinter', { printerId: record.id }).then(onClose)}
          onClose={dialog.close}
        />
      )}
    </>
  );
}

function DutyFields({ draft }: { draft: PrinterDraft }): ReactNode {
  const isCooking = useFeature('kitchen');
  const { stations } = useSession().menu;
  const others = (usePrinters() ?? [])
    .map(({ printer }) => printer)
    .filter(({ id }) => id !== draft.values.id);
  return (
    <>
      <div className="columns">
        <SelectField
          label={t('printer.receipts')}
          options={RECEIPT_RULES.map((value) => ({ value, label: t(`receiptRules.${value}`) }))}
          {...draft.bind('receipts')}
        />
        {others.length > 0 && (
          <SelectField<string | null>
            label={t('printer.fallback')}
            options={[{ value: null, label: t('printer.noFallback') }, ...optionsOf(others)]}
            {...draft.bind('fallbackId')}
          />
        )}
      </div>
      {(isCooking || draft.original.ticketsFor.length > 0) && (
        <ChipsField
          label={t('printer.ticketsFor')}
          options={[{ value: WHOLE_KITCHEN, label: t('kitchen.whole') }, ...optionsOf(stations)]}
          {...draft.bind('ticketsFor')}
        />
      )}
      <CheckField label={t('printer.hasDrawer')} {...draft.bind('hasDrawer')} />
    </>
  );
}
