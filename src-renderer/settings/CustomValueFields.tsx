import type { ReactNode } from 'react';
import type { CustomField } from '../../src-shared/settings/settings.ts';
import { TextField } from '../controls/fields.tsx';
import { useSession } from '../till/session.ts';

interface CustomValueFieldsProps {
  target: CustomField['target'];
  value: Record<string, string>;
  onChange(values: Record<string, string>): void;
}

export function CustomValueFields({ target, value, onChange }: CustomValueFieldsProps): ReactNode {
  const fields = useSession().menu.customFields.filter((field) => field.target === target);
  if (fields.length === 0) return null;
  return (
    <div className="columns">
      {fields.map(({ id, name }) => (
        <TextField
          key={id}
          label={name}
          value={value[id] ?? ''}
          onChange={(text) => onChange({ ...value, [id]: text })}
        />
      ))}
    </div>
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
