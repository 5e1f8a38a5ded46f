import { TextCursorInput } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { hasChoices } from '../../src-shared/settings/field-choices.ts';
import {
  CUSTOM_FIELD_TARGETS,
  CUSTOM_FIELD_TYPES,
  type CustomField,
} from '../../src-shared/settings/settings.ts';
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

function linesOf(text: string): string[] {
  return [...new Set(text.split('\n').map((line) => line.trim()))].filter(Boolean);
}

function CustomFieldEditor({ record, onClose }: EditorProps<CustomField>): ReactNode {
  const draft = useDraft(
    record
      ? fieldsOf<'customFields'>(record)
      : blankRecord('customFields', { target: 'customers' }),
  );
  const [choicesText, setChoicesText] = useState(record?.choices?.join('\n') ?? '');
  return (
    <RecordDialog kind="customFields" record={record} draft={draft} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <div className="columns">
        <SelectField
          label={t('customFields.target')}
          options={CUSTOM_FIELD_TARGETS.map((value) => ({ value, label: t(TARGET_KEYS[value]) }))}
          {...draft.bind('target')}
        />
        <SelectField
          label={t('customFields.type')}
          options={CUSTOM_FIELD_TYPES.map((value) => ({
            value,
            label: t(`customFields.${value}`),
          }))}
          value={draft.values.type ?? 'text'}
          onChange={(type) =>
            draft.set(
              type === 'text'
                ? { type: undefined, choices: undefined }
                : { type, choices: linesOf(choicesText) },
            )
          }
        />
      </div>
      {hasChoices(draft.values) && (
        <label className="field">
          <span className="field-label">{t('customFields.choices')}</span>
          <textarea
            className="input"
            dir="auto"
            rows={5}
            required
            value={choicesText}
            onChange={(event) => {
              setChoicesText(event.target.value);
              draft.set({ choices: linesOf(event.target.value) });
            }}
          />
        </label>
      )}
    </RecordDialog>
  );
}
