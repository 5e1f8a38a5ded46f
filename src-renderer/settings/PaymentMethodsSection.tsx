import { CreditCard } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import type { PaymentMethod } from '../../src-shared/settings/settings.ts';
import { CheckField, TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { blankRecord } from '../office/blank-record.ts';
import { useSession } from '../till/session.ts';

export function PaymentMethodsSection(): ReactNode {
  const { paymentMethods } = useSession().menu;
  return (
    <RecordList
      area="paymentMethods"
      icon={CreditCard}
      records={paymentMethods}
      detailOf={(method) => (method.needsReference ? t('paymentMethods.needsReference') : '')}
      trailingOf={(method) => !method.active && <span className="tag">{t('discounts.off')}</span>}
      editor={PaymentMethodEditor}
    />
  );
}

function PaymentMethodEditor({ record, onClose }: EditorProps<PaymentMethod>): ReactNode {
  const draft = useDraft(
    record ? fieldsOf<'paymentMethods'>(record) : blankRecord('paymentMethods', { kind: 'other' }),
  );
  const isCash = draft.values.kind === 'cash';
  return (
    <RecordDialog
      kind="paymentMethods"
      record={record}
      draft={draft}
      isPermanent={isCash}
      onClose={onClose}
    >
      <TextField
        label={t('fields.name')}
        hint={isCash ? undefined : t('paymentMethods.emptyAdvice')}
        required
        data-autofocus
        {...draft.bind('name')}
      />
      {!isCash && (
        <div className="columns">
          <CheckField
            label={t('paymentMethods.needsReference')}
            {...draft.bind('needsReference')}
          />
          <CheckField label={t('discounts.active')} {...draft.bind('active')} />
        </div>
      )}
    </RecordDialog>
  );
}
