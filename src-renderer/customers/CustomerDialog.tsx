import type { ReactNode } from 'react';
import type { Customer } from '../../src-shared/customers/customer.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { CustomerAccount } from '../accounts/CustomerAccount.tsx';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { ListField } from '../controls/ListField.tsx';
import { CheckField, TextArea, TextField } from '../controls/fields.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { blankRecord } from '../office/blank-record.ts';
import { showOrders } from '../till/order-search.ts';
import { changedValues, CustomValueFields } from '../settings/CustomValueFields.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

interface CustomerDialogProps {
  record: Customer | null;
  /** What was searched for in vain: a name or a phone number to start a new customer from. */
  typed?: string;
  onCreated?: (customerId: string) => Promise<unknown>;
  onClose(): void;
}

export function CustomerDialog(props: CustomerDialogProps): ReactNode {
  const { record, typed = '', onCreated, onClose } = props;
  const started = { ...blankRecord('customers'), [/\p{L}/u.test(typed) ? 'name' : 'phone']: typed };
  const {
    mergedIds: _mergedIds,
    isErased: _isErased,
    ...fields
  } = record ? fieldsOf<'customers'>(record) : started;
  const draft = useDraft(fields);
  const dialog = useDialog<'erase'>();

  const save = (): Promise<unknown> =>
    record
      ? runApproved('customers.update', {
          id: record.id,
          ...draft.changed(),
          ...changedValues(draft),
        })
      : runApproved('customers.create', draft.values).then(onCreated);
  const eraseButton = (
    <Button className="danger" onClick={dialog.opener('erase')}>
      {t('customers.erase')}
    </Button>
  );

  return (
    <>
      <FormDialog
        title={record?.name ?? t('customers.new')}
        size="large"
        onSubmit={save}
        onClose={onClose}
        aside={record && eraseButton}
      >
        {record && <PurchaseHistory customerId={record.id} />}
        {record && <CustomerAccount customerId={record.id} />}
        <div className="columns">
          <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
          <TextField label={t('fields.phone')} inputMode="tel" dir="ltr" {...draft.bind('phone')} />
          <TextField
            label={t('fields.email')}
            inputMode="email"
            dir="ltr"
            {...draft.bind('email')}
          />
        </div>
        <div className="columns">
          <TextField label={t('fields.postalAddress')} {...draft.bind('address')} />
          <TextField label={t('fields.city')} {...draft.bind('city')} />
          <TextField label={t('fields.taxNumber')} {...draft.bind('taxNumber')} />
        </div>
        <ListField label={t('fields.tags')} {...draft.bind('tags')} />
        <TextArea label={t('fields.note')} {...draft.bind('note')} />
        <CustomValueFields target="customers" {...draft.bind('customValues')} />
        <div className="columns">
          <CheckField label={t('customers.taxExempt')} {...draft.bind('taxExempt')} />
          <CheckField label={t('customers.blocked')} {...draft.bind('blocked')} />
        </div>
      </FormDialog>
      {record && dialog.current && (
        <Confirm
          title={t('customers.eraseTitle', { name: record.name })}
          consequence={t('customers.eraseConsequence')}
          actionLabel={t('customers.erase')}
          onConfirm={() => runApproved('customers.erase', { id: record.id }).then(onClose)}
          onClose={dialog.close}
        />
      )}
    </>
  );
}

function PurchaseHistory({ customerId }: { customerId: string }): ReactNode {
  const money = useMoney();
  const { data: page } = useQuery('orders.list', { customerId, limit: 1 }, ['orders']);
  if (!page || page.count === 0) return null;
  return (
    <div className="banner">
      <span className="grow">
        {t('history.tally', {
          count: page.count,
          number: page.count,
          total: money(page.totalMinor),
        })}
      </span>
      <Button onClick={() => showOrders({ customerId })}>{t('customers.showOrders')}</Button>
    </div>
  );
}
