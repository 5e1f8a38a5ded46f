import { app, type BrowserWindow, screen } from 'electron';
import { readState } from '../core/till-state.ts';
import { switchDisplay } from '../display/switch-display.ts';
import type { Till } from '../till.ts';
import { PAGE_ORIGIN } from './security.ts';
import { createWindow } from './window.ts';

/** Opens the customer display when it is switched on, and again at each start until it is closed. */
export async function keepDisplayWindow(
  till: Till,
  main: BrowserWindow,
  preload: string,
): Promise<void> {
  let display: BrowserWindow | null = null;
  let isQuitting = false;
  const isWanted = async (): Promise<boolean> =>
    (await readState(till.register.database, 'isDisplayOn')) === true;

  const switchOff = async (): Promise<null> => switchDisplay(till.register.database, false);

  const update = async (): Promise<void> => {
    const shouldShow = await isWanted();
    if (!shouldShow) display?.destroy();
    if (!shouldShow || display) return;

    display = createWindow(till, preload, placeBeside(main));
    display.on('closed', () => (display = null));
    // Quitting closes every window. The display is switched off only if someone closed it by hand.
    display.on('close', () => {
      if (!isQuitting && !main.isDestroyed()) switchOff().catch(() => undefined);
    });
    await display.loadURL(`${PAGE_ORIGIN}/display`);
  };

  app.on('before-quit', () => (isQuitting = true));
  main.on('closed', () => display?.destroy());
  till.onChange((topics) => {
    if (topics.includes('display')) update().catch(console.error);
  });
  await update();
}

/** Wayland does not let apps place their windows, so a full-screen display could cover the till. */
function canPlaceWindows(): boolean {
  if (process.platform !== 'linux') return true;
  const platform = app.commandLine.getSwitchValue('ozone-platform');
  return (platform || process.env.XDG_SESSION_TYPE) !== 'wayland';
}

/**
 * Fills another monitor if it can. The display then never takes the focus, which the scanner needs.
 */
function placeBeside(main: BrowserWindow): Electron.BrowserWindowConstructorOptions {
  const own = screen.getDisplayMatching(main.getBounds());
  const other = screen.getAllDisplays().find(({ id }) => id !== own.id);
  return other && canPlaceWindows()
    ? { ...other.bounds, fullscreen: true, focusable: false }
    : { width: 900, height: 600 };
}
