import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Customer } from '../../src-shared/operations/entities.ts';
import { TextArea, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';

interface CustomerDialogProps {
  record: Customer | null;
  /** What was searched for in vain: a name or a phone number to start a new customer from. */
  typed?: string;
  onCreated?: (customerId: string) => Promise<unknown>;
  onClose(): void;
}

export function CustomerDialog(props: CustomerDialogProps): ReactNode {
  const { record, typed = '', onCreated, onClose } = props;
  const isPhone = !/\p{L}/u.test(typed);
  const draft = useDraft({
    name: record?.name ?? (isPhone ? '' : typed),
    phone: record?.phone ?? (isPhone ? typed : ''),
    email: record?.email ?? '',
    note: record?.note ?? '',
  });

  const save = (): Promise<unknown> =>
    record
      ? run('customers.update', { id: record.id, ...draft.changed() })
      : run('customers.create', draft.values).then(onCreated);

  return (
    <FormDialog title={record?.name ?? t('customers.new')} onSubmit={save} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <div className="columns">
        <TextField label={t('fields.phone')} inputMode="tel" dir="ltr" {...draft.bind('phone')} />
        <TextField label={t('fields.email')} inputMode="email" dir="ltr" {...draft.bind('email')} />
      </div>
      <TextArea label={t('fields.note')} {...draft.bind('note')} />
    </FormDialog>
  );
}
