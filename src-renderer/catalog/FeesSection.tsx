import { ConciergeBell } from 'lucide-react';
import type { ReactNode } from 'react';
import { FEE_TRIGGERS, type SavedFee } from '../../src-shared/catalog/charges.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import { ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { OptionalWholeNumberField } from '../controls/number-fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { blankRecord } from '../office/blank-record.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { useFeature, useSession } from '../till/session.ts';
import { MeasureFields } from './MeasureFields.tsx';
import { measureText } from './price-range.ts';

export function FeesSection(): ReactNode {
  const { menu, settings } = useSession();
  return (
    <RecordList
      area="fees"
      icon={ConciergeBell}
      records={menu.fees}
      detailOf={({ addedWhen, fromGuests }) =>
        addedWhen === 'never' && fromGuests
          ? t('fees.forParties', { number: fromGuests })
          : t(`feeTriggers.${addedWhen}`)
      }
      trailingOf={(fee) => <span className="amount">{measureText(fee, settings)}</span>}
      editor={FeeEditor}
    />
  );
}

function FeeEditor({ record, onClose }: EditorProps<SavedFee>): ReactNode {
  const { taxes } = useSession().menu;
  const hasTables = useFeature('tables');
  const isDineIn = useFeature('dineIn') || record?.addedWhen === 'dineIn';
  const triggers = FEE_TRIGGERS.filter((trigger) => trigger !== 'dineIn' || isDineIn);
  const draft = useDraft(
    record ? fieldsOf<'fees'>(record) : { ...blankRecord('fees'), taxIds: defaultTaxIds(taxes) },
  );
  return (
    <RecordDialog kind="fees" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <MeasureFields draft={draft} />
      <SelectField
        label={t('fees.addedWhen')}
        options={triggers.map((value) => ({ value, label: t(`feeTriggers.${value}`) }))}
        {...draft.bind('addedWhen')}
      />
      {hasTables && (
        <OptionalWholeNumberField
          label={t('fields.fromGuests')}
          value={draft.values.fromGuests ?? null}
          onChange={(fromGuests) => draft.set({ fromGuests: fromGuests ?? undefined })}
        />
      )}
      <ChipsField
        label={t('sections.taxes')}
        options={optionsOf(taxes)}
        {...draft.bind('taxIds')}
      />
    </RecordDialog>
  );
}
