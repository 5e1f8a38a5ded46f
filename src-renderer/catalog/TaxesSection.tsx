import { Percent } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Tax, TAX_SERVINGS } from '../../src-shared/catalog/charges.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import { taxRateKind } from '../../src-shared/money/typed-number.ts';
import { fieldsOf, type RecordFields } from '../../src-shared/operations/entities.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { blankRecord } from '../office/blank-record.ts';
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
      detailOf={(tax) =>
        `${t(tax.inclusive ? 'taxes.inclusive' : 'taxes.exclusive')} · ${t(`taxServings.${tax.chargedWhen}`)}`
      }
      trailingOf={(tax) =>
        t('taxes.rate', { percent: formatDecimal(tax.ratePercent, settings.locale) })
      }
      editor={TaxEditor}
    />
  );
}

function newTax(last: Tax | undefined): RecordFields<'taxes'> {
  const blank = blankRecord('taxes', { ratePercent: '0' });
  const sortOrder = (last?.sortOrder ?? 0) + 1;
  return {
    ...blank,
    ratePercent: '',
    inclusive: last?.inclusive ?? false,
    isDefault: !last,
    sortOrder,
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
          kind={taxRateKind(settings.locale)}
          {...draft.bind('ratePercent')}
        />
      </div>
      {(hasFeature(settings, 'dineIn') || draft.original.chargedWhen !== 'always') && (
        <SelectField
          label={t('taxes.chargedWhen')}
          options={TAX_SERVINGS.map((value) => ({ value, label: t(`taxServings.${value}`) }))}
          {...draft.bind('chargedWhen')}
        />
      )}
      <CheckField label={t('taxes.isDefault')} {...draft.bind('isDefault')} />
      <CheckField label={t('taxes.inclusive')} {...draft.bind('inclusive')} />
      <CheckField label={t('taxes.compound')} {...draft.bind('compound')} />
      <p className="muted small">{t('taxes.chooseOnItems')}</p>
    </RecordDialog>
  );
}
