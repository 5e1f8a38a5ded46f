import { Percent } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import { fieldsOf, type RecordFields, type Tax } from '../../src-shared/operations/entities.ts';
import { CheckField, TextField } from '../controls/fields.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { useSession } from '../till/session.ts';

export function TaxesSection(): ReactNode {
  const { menu, settings } = useSession();
  return (
    <RecordList
      area="taxes"
      icon={Percent}
      records={menu.taxes}
      detailOf={(tax) => t(tax.inclusive ? 'taxes.inclusive' : 'taxes.exclusive')}
      trailingOf={(tax) =>
        t('taxes.rate', { percent: formatDecimal(tax.ratePercent, settings.locale) })
      }
      editor={TaxEditor}
    />
  );
}

function newTax(last: Tax | undefined): RecordFields<'taxes'> {
  const inclusive = last?.inclusive ?? false;
  return {
    name: '',
    ratePercent: '',
    inclusive,
    compound: false,
    sortOrder: (last?.sortOrder ?? 0) + 1,
  };
}

function TaxEditor({ record, onClose }: EditorProps<Tax>): ReactNode {
  const { menu, settings } = useSession();
  const draft = useDraft(record ? fieldsOf<'taxes'>(record) : newTax(menu.taxes.at(-1)));
  return (
    <RecordDialog kind="taxes" record={record} draft={draft} onClose={onClose}>
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <DecimalField
          label={t('fields.ratePercent')}
          required
          locale={settings.locale}
          {...draft.bind('ratePercent')}
        />
      </div>
      <CheckField label={t('taxes.inclusive')} {...draft.bind('inclusive')} />
      <CheckField label={t('taxes.compound')} {...draft.bind('compound')} />
      <p className="muted small">{t('taxes.chooseOnItems')}</p>
    </RecordDialog>
  );
}
