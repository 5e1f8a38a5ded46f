/** What the desktop app can do for a till, and a browser cannot. */
export interface Desktop {
  startup: Startup;
  /** Null if this copy of the app has no feed to update from. */
  updater: Updater | null;
}

export interface Startup {
  isOn(): boolean;
  set(isOn: boolean): void;
}

export interface Updater {
  /** False if installing stops to ask for a password. */
  isUnattended: boolean;
  /** Downloads the feed's version if it is newer, and returns it. */
  download(): Promise<string | null>;
  /** Closes the till, and replaces the app with what was downloaded. */
  install(options: { restarts: boolean }): Promise<void>;
}
