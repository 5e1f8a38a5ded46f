import { type ReactNode, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { StaffMember } from '../../src-shared/staff/staff.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { PinEntry } from './PinEntry.tsx';
import { PinField } from './PinField.tsx';
import { showRecoveryCode, useRecoveryCode } from './recovery-code.ts';

export function RecoveryCodeDialog(): ReactNode {
  const code = useRecoveryCode((state) => state.code);
  const { me } = useSession();
  if (!code || me.role !== 'owner') return null;
  return (
    <FormDialog
      title={t('recovery.title')}
      submitLabel={t('recovery.written')}
      onSubmit={() => Promise.resolve()}
      onClose={() => showRecoveryCode(null)}
    >
      <p>{t('recovery.keepIt')}</p>
      <output className="spoken-code">{code}</output>
    </FormDialog>
  );
}

export function NewRecoveryCode(): ReactNode {
  const [pin, setPin] = useState<string | null>(null);
  if (!useCan()('own')) return null;
  return (
    <div>
      <Button onClick={() => setPin('')}>{t('recovery.makeNew')}</Button>
      {pin !== null && (
        <FormDialog
          title={t('recovery.makeNew')}
          size="small"
          onSubmit={() => run('staff.newRecoveryCode', { pin }).then(showRecoveryCode)}
          onClose={() => setPin(null)}
        >
          <p className="muted">{t('recovery.replaces')}</p>
          <PinEntry value={pin} onChange={setPin} />
        </FormDialog>
      )}
    </div>
  );
}

export function ForgottenPinDialog({
  member,
  onClose,
}: {
  member: StaffMember;
  onClose(): void;
}): ReactNode {
  const draft = useDraft({ recoveryCode: '', pin: '', repeatedPin: '' });
  if (member.role !== 'owner') {
    return (
      <Dialog title={t('recovery.forgot')} size="small" onClose={onClose}>
        <p>{t('recovery.askOwner')}</p>
      </Dialog>
    );
  }

  const recover = async (): Promise<void> => {
    const { recoveryCode, pin, repeatedPin } = draft.values;
    if (pin !== repeatedPin) throw new Refusal('pins_differ');
    showRecoveryCode(await run('staff.recover', { staffId: member.id, recoveryCode, pin }));
  };
  return (
    <FormDialog title={t('recovery.forgot')} onSubmit={recover} onClose={onClose}>
      <p className="muted">{t('recovery.enterIt')}</p>
      <TextField
        label={t('fields.recoveryCode')}
        dir="ltr"
        required
        data-autofocus
        {...draft.bind('recoveryCode')}
      />
      <div className="columns">
        <PinField label={t('staff.newPin')} required {...draft.bind('pin')} />
        <PinField label={t('staff.repeatPin')} required {...draft.bind('repeatedPin')} />
      </div>
    </FormDialog>
  );
}
