import { MonitorSmartphone } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';

/** The desktop app's page may not open windows, so there the till opens it. */
function openDisplay(): void {
  if (window.evertill) orToast(run('display.switch', { isOn: true }));
  else window.open('/display', 'customer-display', 'popup,width=1024,height=768');
}

export function DisplayButton(): ReactNode {
  return (
    <Button icon={MonitorSmartphone} onClick={openDisplay}>
      {t('display.open')}
    </Button>
  );
}
