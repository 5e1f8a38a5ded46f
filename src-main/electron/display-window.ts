import { type BrowserWindow, screen } from 'electron';
import { readState } from '../core/till-state.ts';
import { Till } from '../till.ts';
import { PAGE_ORIGIN } from './security.ts';
import { createWindow } from './window.ts';

/** Opens the customer display when it is switched on, and again at each start until it is closed. */
export async function keepDisplayWindow(
  till: Till,
  main: BrowserWindow,
  preload: string,
): Promise<void> {
  let display: BrowserWindow | null = null;
  const isWanted = async (): Promise<boolean> =>
    (await readState(till.register.database, 'isDisplayOn')) === true;

  const update = async (): Promise<void> => {
    const shouldShow = await isWanted();
    if (!shouldShow) display?.destroy();
    if (!shouldShow || display) return;

    display = createWindow(till, preload, placeBeside(main));
    display.on('closed', () => (display = null));
    // Closing it by hand switches it off. Closing the till does not.
    display.on('close', () => {
      if (!main.isDestroyed()) void till.run('display.switch', { isOn: false });
    });
    await display.loadURL(`${PAGE_ORIGIN}/display`);
  };

  main.on('closed', () => display?.destroy());
  till.onChange((topics) => {
    if (topics.includes('display')) update().catch(console.error);
  });
  await update();
}

/** Fills another monitor if there is one. It never takes the focus, which the scanner needs. */
function placeBeside(main: BrowserWindow): Electron.BrowserWindowConstructorOptions {
  const own = screen.getDisplayMatching(main.getBounds());
  const other = screen.getAllDisplays().find(({ id }) => id !== own.id);
  return other
    ? { ...other.bounds, fullscreen: true, focusable: false }
    : { width: 900, height: 600 };
}
