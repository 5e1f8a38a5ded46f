import { UsersRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { type Role, ROLES, type StaffMember } from '../../src-shared/staff/staff.ts';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { ContactFields } from '../settings/ContactFields.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { PinField } from './PinField.tsx';
import { NewRecoveryCode } from './RecoveryCode.tsx';

export function StaffSection(): ReactNode {
  const { staff } = useSession();
  return (
    <>
      <RecordList
        area="staff"
        icon={UsersRound}
        records={staff}
        detailOf={(member) => t(`roles.${member.role}`)}
        trailingOf={(member) =>
          !member.active && <span className="tag">{t('staff.inactive')}</span>
        }
        editor={StaffEditor}
      />
      <NewRecoveryCode />
    </>
  );
}

function StaffEditor({ record, onClose }: EditorProps<StaffMember>): ReactNode {
  const draft = useDraft({
    name: record?.name ?? '',
    role: record?.role ?? ('staff' as Role),
    active: record?.active ?? true,
    phone: record?.phone ?? '',
    email: record?.email ?? '',
    pin: '',
    repeatedPin: '',
  });

  const save = async (): Promise<unknown> => {
    const { name, role, phone, email, pin, repeatedPin } = draft.values;
    if (pin !== repeatedPin) throw new Refusal('pins_differ');
    if (!record) return run('staff.create', { name, role, phone, email, pin });
    const { repeatedPin: _repeatedPin, ...changed } = draft.changed();
    return run('staff.update', { id: record.id, ...changed });
  };

  const keepHint = record ? t('staff.keepPin') : undefined;
  return (
    <FormDialog title={record?.name ?? t('staff.new')} onSubmit={save} onClose={onClose}>
      <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      <SelectField
        label={t('fields.role')}
        hint={t(`roleHints.${draft.values.role}`)}
        options={ROLES.map((value) => ({ value, label: t(`roles.${value}`) }))}
        {...draft.bind('role')}
      />
      <div className="columns">
        <PinField
          label={t('staff.newPin')}
          placeholder={keepHint}
          required={!record}
          {...draft.bind('pin')}
        />
        <PinField label={t('staff.repeatPin')} {...draft.bind('repeatedPin')} />
      </div>
      <ContactFields phone={draft.bind('phone')} email={draft.bind('email')} />
      {record && <CheckField label={t('staff.active')} {...draft.bind('active')} />}
    </FormDialog>
  );
}
