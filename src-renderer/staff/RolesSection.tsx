import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import {
  carefulRoles,
  EDITABLE_ROLES,
  type EditableRole,
  type Limit,
  type Rights,
  STANDARD_ROLES,
} from '../../src-shared/settings/roles.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import {
  can,
  type EditablePermission,
  isEditable,
  type Permission,
  PERMISSIONS,
} from '../../src-shared/staff/permissions.ts';
import { Button } from '../controls/Button.tsx';
import { CheckField, type FieldProps } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { OptionalMoneyField, OptionalWholeNumberField } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';

export function RolesSection(): ReactNode {
  const { settings } = useSession();
  const [role, setRole] = useState<EditableRole>('staff');
  // Starts afresh once saved, so that the next save is compared with what is stored.
  return <RolesForm key={JSON.stringify(settings.roles)} role={role} onRole={setRole} />;
}

function permissionsOf(settings: Settings): EditablePermission[] {
  const isUsed: Partial<Record<Permission, boolean>> = {
    enterTips: hasFeature(settings, 'tips'),
    moveLines: hasFeature(settings, 'tables'),
    takeOverTables: hasFeature(settings, 'tables'),
    correctHours: hasFeature(settings, 'timeClock'),
    editSchedules: settings.takesAppointments === true,
  };
  return PERMISSIONS.filter(isEditable).filter((permission) => isUsed[permission] ?? true);
}

function RolesForm(props: { role: EditableRole; onRole(role: EditableRole): void }): ReactNode {
  const { role } = props;
  const { settings } = useSession();
  const [roles, setRoles] = useState(settings.roles ?? STANDARD_ROLES);
  const { permissions, limits } = roles[role];
  const change = (changes: Partial<Rights>): void =>
    setRoles({ ...roles, [role]: { ...roles[role], ...changes } });
  const limit = (name: Limit): FieldProps<number | null> & { placeholder: string } => ({
    label: t(`fields.${name}`),
    placeholder: t('roleEditor.noLimit'),
    value: limits[name],
    onChange: (value) => change({ limits: { ...limits, [name]: value } }),
  });

  const save = async (): Promise<void> => {
    const changes = changesBetween({ roles: settings.roles }, { roles });
    await run('records.update', { kind: 'settings', id: settings.id, changes });
    showToast('done', t('actions.saved'));
  };
  const suggestion = (
    <Button onClick={() => change(carefulRoles(settings.currency)[role])}>
      {t('roleEditor.suggested')}
    </Button>
  );

  return (
    <Form submitLabel={t('actions.save')} aside={suggestion} onSubmit={save}>
      <Segmented
        label={t('fields.role')}
        options={EDITABLE_ROLES.map((value) => ({ value, label: t(`roles.${value}`) }))}
        value={role}
        onChange={props.onRole}
      />
      <p className="muted">{t('roleEditor.advice')}</p>
      <div key={role} className="columns">
        <OptionalWholeNumberField {...limit('discountPercent')} />
        <OptionalMoneyField money={settings} {...limit('refundMinor')} />
        <OptionalMoneyField money={settings} {...limit('paidOutMinor')} />
      </div>
      <div className="permissions">
        {permissionsOf(settings).map((permission) => (
          <CheckField
            key={permission}
            label={t(`permissions.${permission}`)}
            value={can(role, permission, roles)}
            onChange={(isOn) => change({ permissions: { ...permissions, [permission]: isOn } })}
          />
        ))}
      </div>
    </Form>
  );
}
