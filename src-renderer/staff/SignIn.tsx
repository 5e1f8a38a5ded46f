import { CircleUserRound } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { DEMO_PIN, type StaffMember } from '../../src-shared/staff/staff.ts';
import { Button } from '../controls/Button.tsx';
import { Form } from '../controls/Form.tsx';
import { buzz } from '../controls/sounds.ts';
import { hideToast, showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { listenForScans } from '../scanner/wedge.ts';
import { Doorway } from '../controls/Doorway.tsx';
import { run } from '../till/commands.ts';
import { PinEntry } from './PinEntry.tsx';
import { ForgottenPinDialog } from './RecoveryCode.tsx';

interface SignInProps {
  storeName: string;
  staff: StaffMember[];
  isDemo: boolean;
  /** Whether a forgotten PIN can be replaced here. */
  canRecover?: boolean;
}

/** Catching a scan also keeps its digits from counting as a wrong PIN. */
function refuseScan(): void {
  buzz();
  showToast('warning', t('staff.signInToScan'));
}

export function SignIn({ storeName, staff, isDemo, canRecover = true }: SignInProps): ReactNode {
  const [chosen, setChosen] = useState<StaffMember | null>(null);
  useEffect(() => listenForScans(refuseScan), []);
  // That advice no longer holds once someone has signed in.
  useEffect(() => hideToast, []);
  const demoHint = isDemo ? t('staff.demoPin', { pin: DEMO_PIN }) : undefined;

  if (chosen) {
    return (
      <Doorway title={chosen.name} intro={demoHint}>
        <PinForm member={chosen} canRecover={canRecover} onBack={() => setChosen(null)} />
      </Doorway>
    );
  }
  return (
    <Doorway title={storeName} intro={t('staff.whoIsIt')}>
      <div className="doorway-choices">
        {staff
          .filter((member) => member.active)
          .map((member) => (
            <button
              key={member.id}
              type="button"
              className="card"
              onClick={() => setChosen(member)}
            >
              <CircleUserRound size={32} strokeWidth={1.6} />
              <strong>{member.name}</strong>
              <span className="muted">{t(`roles.${member.role}`)}</span>
            </button>
          ))}
      </div>
    </Doorway>
  );
}

function PinForm({
  member,
  canRecover,
  onBack,
}: {
  member: StaffMember;
  canRecover: boolean;
  onBack(): void;
}): ReactNode {
  const dialog = useDialog<'forgot'>();
  const [pin, setPin] = useState('');
  return (
    <div className="card narrow stack">
      <Form
        submitLabel={t('staff.signIn')}
        onSubmit={() => run('staff.signIn', { staffId: member.id, pin }).finally(() => setPin(''))}
        aside={<Button onClick={onBack}>{t('actions.back')}</Button>}
      >
        <PinEntry value={pin} onChange={setPin} />
      </Form>
      {canRecover && (
        <Button className="quiet muted" onClick={dialog.opener('forgot')}>
          {t('recovery.forgot')}
        </Button>
      )}
      {dialog.current && <ForgottenPinDialog member={member} onClose={dialog.close} />}
    </div>
  );
}
