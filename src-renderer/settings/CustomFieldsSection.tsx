import { TextCursorInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { CUSTOM_FIELD_TARGETS, type CustomField } from '../../src-shared/settings/settings.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { blankRecord } from '../office/blank-record.ts';
import { useSession } from '../till/session.ts';

const TARGET_KEYS = {
  items: 'sections.items',
  customers: 'sections.customers',
  orders: 'screens.orders',
} as const;

export function CustomFieldsSection(): ReactNode {
  const { customFields } = useSession().menu;
  return (
    <RecordList
      area="customFields"
      icon={TextCursorInput}
      records={customFields}
      detailOf={(field) => t(TARGET_KEYS[field.target])}
      editor={CustomFieldEditor}
    />
  );
}

function CustomFieldEditor({ record, onClose }: EditorProps<CustomField>): ReactNode {
  const draft = useDraft(
    record
      ? fieldsOf<'customFields'>(record)
      : blankRecord('customFields', { target: 'customers' }),
  );
  return (
    <RecordDialog kind="customFields" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <SelectField
        label={t('customFields.target')}
        options={CUSTOM_FIELD_TARGETS.map((value) => ({ value, label: t(TARGET_KEYS[value]) }))}
        {...draft.bind('target')}
      />
    </RecordDialog>
  );
}
