import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import type { Startup } from '../computer/desktop.ts';

/** Starts the app, with these flags, whenever the user logs in to the computer. */
export function loginStartup(flags: readonly string[]): Startup {
  const args = app.isPackaged ? [...flags] : [app.getAppPath(), ...flags];
  if (process.platform === 'linux') return autostartFile(args);

  // Windows joins the arguments without quoting them, so they are quoted here. macOS ignores them.
  const quoted = { args: args.map((argument) => `"${argument.replace(/\\+$/, '$&$&')}"`) };
  return {
    isOn() {
      const { openAtLogin, executableWillLaunchAtLogin } = app.getLoginItemSettings(quoted);
      return openAtLogin && (process.platform !== 'win32' || executableWillLaunchAtLogin);
    },
    set: (openAtLogin) => app.setLoginItemSettings({ openAtLogin, ...quoted }),
  };
}

/** Quotes an argument by the Desktop Entry specification, which then escapes the whole line again. */
function execArgument(argument: string): string {
  const quoted = `"${argument.replace(/["`$\\]/g, '\\$&')}"`;
  return quoted.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('%', '%%');
}

/** Electron has no login items on Linux, where desktops start whatever is in the autostart folder. */
function autostartFile(args: readonly string[]): Startup {
  const configDir = process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
  const file = join(configDir, 'autostart', 'evertill-desktop.desktop');
  // An AppImage runs from a temporary folder, so the entry must name the AppImage file itself.
  const program = process.env.APPIMAGE ?? process.execPath;
  const entry = [
    '[Desktop Entry]',
    'Type=Application',
    'Name=Evertill',
    `Exec=${[program, ...args].map(execArgument).join(' ')}`,
  ];
  const switchedOff = /^(Hidden=true|X-GNOME-Autostart-enabled=false)$/m;
  return {
    isOn: () => existsSync(file) && !switchedOff.test(readFileSync(file, 'utf8')),
    set(isOn) {
      if (!isOn) return rmSync(file, { force: true });
      mkdirSync(dirname(file), { recursive: true });
      return writeFileSync(file, `${entry.join('\n')}\n`);
    },
  };
}
