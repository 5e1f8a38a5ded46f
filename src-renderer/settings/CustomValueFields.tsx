import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import {
  chosenIn,
  hasChoices,
  joinChoices,
  splitChoices,
} from '../../src-shared/settings/field-choices.ts';
import type { CustomField } from '../../src-shared/settings/settings.ts';
import { ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { useSession } from '../till/session.ts';

interface CustomValueFieldsProps {
  target: CustomField['target'];
  value: Record<string, string>;
  onChange(values: Record<string, string>): void;
}

export function CustomValueFields({ target, value, onChange }: CustomValueFieldsProps): ReactNode {
  const fields = useSession().menu.customFields.filter((field) => field.target === target);
  const controlOf = (field: CustomField): ReactNode => (
    <CustomValueField
      key={field.id}
      field={field}
      value={value[field.id] ?? ''}
      onChange={(text) => onChange({ ...value, [field.id]: text })}
    />
  );
  // A row of choices needs the dialog's whole width.
  const { wide = [], narrow } = Object.groupBy(fields, ({ type }) =>
    type === 'multipleChoice' ? 'wide' : 'narrow',
  );
  return (
    <>
      {narrow && <div className="columns">{narrow.map(controlOf)}</div>}
      {wide.map(controlOf)}
    </>
  );
}

interface CustomValueFieldProps {
  field: CustomField;
  value: string;
  onChange(text: string): void;
}

function CustomValueField({ field, value, onChange }: CustomValueFieldProps): ReactNode {
  const [firstValue] = useState(value);
  if (!hasChoices(field)) return <TextField label={field.name} value={value} onChange={onChange} />;

  // A choice that has been taken off the field is still shown on the records that have it.
  const choices = new Set([...(field.choices ?? []), ...chosenIn(field, firstValue)]);
  const options = [...choices].map((choice) => ({ value: choice, label: choice }));
  if (field.type === 'singleChoice')
    return (
      <SelectField
        label={field.name}
        options={[{ value: '', label: t('customFields.notChosen') }, ...options]}
        value={value}
        onChange={onChange}
      />
    );
  return (
    <ChipsField
      label={field.name}
      options={options}
      value={splitChoices(value)}
      onChange={(chosen) => onChange(joinChoices(chosen))}
    />
  );
}

/** So that saving one custom field leaves alone another that was changed elsewhere. */
export function changedValues(draft: {
  original: { customValues: Record<string, string> };
  values: { customValues: Record<string, string> };
}): {
  customValues?: Record<string, string>;
} {
  const changed = Object.entries(draft.values.customValues).filter(
    ([id, text]) => text !== draft.original.customValues[id],
  );
  return changed.length > 0 ? { customValues: Object.fromEntries(changed) } : {};
}
