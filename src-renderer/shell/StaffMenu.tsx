import { CircleUserRound, Lock, LogOut, Maximize } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { DisplayButton } from '../display/DisplayButton.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { LanguagePicker } from './LanguagePicker.tsx';
import { setTheme, THEMES, useTheme } from './theme.ts';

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
      <button type="button" className="button quiet staff-button" onClick={() => setIsOpen(true)}>
        <CircleUserRound size={20} />
        <span className="one-line">{me.name}</span>
      </button>
      {isOpen && (
        <Dialog title={me.name} size="small" onClose={() => setIsOpen(false)}>
          <button
            type="button"
            className="button primary"
            onClick={choose(() => run('staff.signOut', {}))}
          >
            <Lock size={18} />
            {t('staff.signOut')}
          </button>
          <button type="button" className="button" onClick={choose(toggleFullScreen)}>
            <Maximize size={18} />
            {t('app.fullScreen')}
          </button>
          <DisplayButton />
          <Segmented
            label={t('app.theme')}
            options={THEMES.map((value) => ({ value, label: t(`themes.${value}`) }))}
            value={theme}
            onChange={setTheme}
          />
          <LanguagePicker />
          {isDemo && (
            <button
              type="button"
              className="button"
              onClick={choose(() => run('setup.leaveDemo', {}))}
            >
              <LogOut size={18} />
              {t('setup.leaveDemo')}
            </button>
          )}
        </Dialog>
      )}
    </>
  );
}
