import { Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import type { Supplier } from '../../src-shared/stock/documents.ts';
import { TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { blankRecord } from '../office/blank-record.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { ContactFields } from '../settings/ContactFields.tsx';
import { whenUsed } from '../settings/when-used.ts';
import { useSession } from '../till/session.ts';

export function SuppliersSection(): ReactNode {
  return (
    <RecordList
      area="suppliers"
      icon={Truck}
      records={useSession().menu.suppliers}
      detailOf={({ phone, email }) => [phone, email].filter(Boolean).join(' · ')}
      editor={SupplierEditor}
    />
  );
}

function SupplierEditor({ record, onClose }: EditorProps<Supplier>): ReactNode {
  const draft = useDraft(record ? fieldsOf<'suppliers'>(record) : blankRecord('suppliers'));
  return (
    <RecordDialog kind="suppliers" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <ContactFields
        phone={whenUsed(draft.bind('phone'), '')}
        email={whenUsed(draft.bind('email'), '')}
      />
      <div className="columns">
        <TextField label={t('fields.postalAddress')} {...draft.bind('address')} />
        <TextField label={t('fields.account')} {...draft.bind('account')} />
      </div>
    </RecordDialog>
  );
}
