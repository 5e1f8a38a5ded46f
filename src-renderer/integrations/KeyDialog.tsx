import type { ReactNode } from 'react';
import {
  type IntegrationChange,
  type NewKey,
  SCOPES,
} from '../../src-shared/integrations/integrations.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { isAtLeast } from '../../src-shared/staff/permissions.ts';
import { ROLES } from '../../src-shared/staff/staff.ts';
import { ChipsField, SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';

export function KeyDialog({
  change,
  onClose,
}: {
  change(wanted: IntegrationChange): Promise<void>;
  onClose(): void;
}): ReactNode {
  const { me } = useSession();
  const draft = useDraft<Omit<NewKey, 'scopes'> & { scopes: string[] }>({
    name: '',
    role: 'manager',
    scopes: ['orders:read'],
  });
  return (
    <FormDialog
      title={t('integrations.newKey')}
      size="large"
      onSubmit={() => change({ type: 'addKey', key: draft.values as NewKey })}
      onClose={onClose}
    >
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <SelectField
          label={t('fields.role')}
          options={ROLES.filter((role) => isAtLeast(me.role, role)).map((value) => ({
            value,
            label: t(`roles.${value}`),
          }))}
          {...draft.bind('role')}
        />
      </div>
      <ChipsField
        label={t('fields.scopes')}
        options={SCOPES.map((value) => ({ value, label: value }))}
        {...draft.bind('scopes')}
      />
    </FormDialog>
  );
}
