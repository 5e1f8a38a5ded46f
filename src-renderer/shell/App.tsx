import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Joining } from '../setup/Joining.tsx';
import { StoreForm } from '../setup/StoreForm.tsx';
import { Welcome } from '../setup/Welcome.tsx';
import { SignIn } from '../staff/SignIn.tsx';
import { useQuery } from '../till/use-query.ts';
import { Doorway } from './Doorway.tsx';
import { Workplace } from './Workplace.tsx';

export function App(): ReactNode {
  const { data: status, error } = useQuery('app.status', {}, ['settings', 'staff']);
  if (error) return <Doorway title={t('app.notAvailable')} intro={error.message} />;
  if (!status) return null;

  const { phase, settings, signedIn, staff, isDemo } = status;
  if (phase === 'joining') return <Joining />;
  if (!settings) return <Welcome />;
  if (phase === 'setUp') return <StoreForm joined={settings} />;
  if (!signedIn) return <SignIn storeName={settings.name} staff={staff} isDemo={isDemo} />;
  return <Workplace settings={settings} me={signedIn} staff={staff} isDemo={isDemo} />;
}
