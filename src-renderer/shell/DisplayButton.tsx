import { MonitorSmartphone, MonitorX } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';
import { useQuery } from '../till/use-query.ts';

/** The desktop app's page may not open windows, so there the till opens it. */
function openDisplay(): void {
  if (window.evertill) orToast(run('display.switch', { isOn: true }));
  else window.open('/display', 'customer-display', 'popup,width=1024,height=768');
}

export function DisplayButton(): ReactNode {
  // A browser's window has its own close button. The desktop app's fills a monitor and has none.
  const { data: isOn } = useQuery('display.isOn', window.evertill ? {} : null, ['display']);
  if (isOn) {
    return (
      <Button icon={MonitorX} onClick={() => orToast(run('display.switch', { isOn: false }))}>
        {t('display.close')}
      </Button>
    );
  }
  return (
    <Button icon={MonitorSmartphone} onClick={openDisplay}>
      {t('display.open')}
    </Button>
  );
}
