import type { ReactNode } from 'react';
import type { AppStatus } from '../../src-shared/commands/setup.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { RescueScreen } from '../backups/RescueScreen.tsx';
import { FirstDateQuestion } from '../clock/DateQuestion.tsx';
import { Toasts } from '../controls/Toasts.tsx';
import { Joining } from '../setup/Joining.tsx';
import { StoreForm } from '../setup/StoreForm.tsx';
import { Welcome } from '../setup/Welcome.tsx';
import { SignIn } from '../staff/SignIn.tsx';
import { useQuery } from '../till/use-query.ts';
import { Doorway } from '../controls/Doorway.tsx';
import { Workplace } from './Workplace.tsx';
import { speak } from '../page/speak.ts';

export function App(): ReactNode {
  const { data: status, error } = useQuery('app.status', {}, ['settings', 'staff', 'branches']);
  if (error) return <Doorway title={t('app.notAvailable')} intro={error.message} />;
  if (!status) return null;
  speak(status.language);
  return (
    <>
      <Stage key={status.language} status={status} />
      <Toasts />
    </>
  );
}

function Stage({ status }: { status: AppStatus }): ReactNode {
  const { phase, settings, signedIn, staff, isDemo, isStoreLost, branchId, clock } = status;
  if (clock.doubt && (phase === 'welcome' || phase === 'setUp'))
    return <FirstDateQuestion doubt={clock.doubt} />;
  if (phase === 'joining') return <Joining />;
  if (isStoreLost) return <RescueScreen />;
  if (!settings) return <Welcome />;
  if (phase === 'setUp') return <StoreForm joined={settings} />;
  if (!signedIn) return <SignIn storeName={settings.name} staff={staff} isDemo={isDemo} />;
  return (
    <Workplace
      settings={settings}
      me={signedIn}
      staff={staff}
      isDemo={isDemo}
      clock={clock}
      branchId={branchId ?? ''}
    />
  );
}
