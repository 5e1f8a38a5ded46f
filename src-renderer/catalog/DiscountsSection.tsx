import { TicketPercent } from 'lucide-react';
import type { ReactNode } from 'react';
import { DISCOUNT_SCOPES, type SavedDiscount } from '../../src-shared/catalog/charges.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { blankRecord } from '../office/blank-record.ts';
import { useSession } from '../till/session.ts';
import { MeasureFields } from './MeasureFields.tsx';
import { measureText } from './price-range.ts';

export function DiscountsSection(): ReactNode {
  const { menu, settings } = useSession();
  const detailOf = ({ scope, code, active }: SavedDiscount): string =>
    [t(`discountScopes.${scope}`), code, !active && t('discounts.off')].filter(Boolean).join(' · ');
  return (
    <RecordList
      area="discounts"
      icon={TicketPercent}
      records={menu.discounts}
      detailOf={detailOf}
      trailingOf={(discount) => <span className="amount">{measureText(discount, settings)}</span>}
      editor={DiscountEditor}
    />
  );
}

function DiscountEditor({ record, onClose }: EditorProps<SavedDiscount>): ReactNode {
  const draft = useDraft(record ? fieldsOf<'discounts'>(record) : blankRecord('discounts'));
  return (
    <RecordDialog kind="discounts" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <MeasureFields draft={draft} />
      <SelectField
        label={t('discounts.scope')}
        options={DISCOUNT_SCOPES.map((value) => ({ value, label: t(`discountScopes.${value}`) }))}
        {...draft.bind('scope')}
      />
      <TextField
        label={t('fields.discountCode')}
        hint={t('discounts.codeHint')}
        data-takes-scans
        {...draft.bind('code')}
      />
      <CheckField label={t('discounts.active')} {...draft.bind('active')} />
    </RecordDialog>
  );
}
