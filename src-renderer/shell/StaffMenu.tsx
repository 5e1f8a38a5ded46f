import { CircleUserRound, Lock, LogOut, Maximize } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { LanguagePicker } from '../page/LanguagePicker.tsx';
import { setTheme, THEMES, useTheme } from '../page/theme.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { SlipButton, TimeClock } from '../time-clock/TimeClock.tsx';
import { DisplayButton } from './DisplayButton.tsx';

function toggleFullScreen(): Promise<void> {
  if (document.fullscreenElement) return document.exitFullscreen();
  return document.documentElement.requestFullscreen();
}

export function StaffMenu(): ReactNode {
  const { me, isDemo } = useSession();
  const theme = useTheme((state) => state.theme);
  const [isOpen, setIsOpen] = useState(false);
  const choose = (action: () => Promise<unknown>) => (): void => {
    setIsOpen(false);
    orToast(action());
  };

  return (
    <>
      <Button className="quiet staff-button" onClick={() => setIsOpen(true)}>
        <CircleUserRound size={20} />
        <span className="one-line">{me.name}</span>
      </Button>
      {isOpen && (
        <Dialog title={me.name} size="small" onClose={() => setIsOpen(false)}>
          <Button className="primary" icon={Lock} onClick={choose(() => run('staff.signOut', {}))}>
            {t('staff.signOut')}
          </Button>
          <TimeClock />
          <SlipButton />
          <Button icon={Maximize} onClick={choose(toggleFullScreen)}>
            {t('app.fullScreen')}
          </Button>
          <DisplayButton />
          <Segmented
            label={t('app.theme')}
            options={THEMES.map((value) => ({ value, label: t(`themes.${value}`) }))}
            value={theme}
            onChange={setTheme}
          />
          <LanguagePicker />
          {isDemo && (
            <Button icon={LogOut} onClick={choose(() => run('setup.leaveDemo', {}))}>
              {t('setup.leaveDemo')}
            </Button>
          )}
        </Dialog>
      )}
    </>
  );
}
