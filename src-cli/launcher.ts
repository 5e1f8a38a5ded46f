const CHECK_MS = 1000;

/** npm runs a command under a shell that does not pass a signal on, but dies of it. */
export function onLauncherGone(stop: () => void): void {
  if (!process.env.npm_command) return;
  const parentId = process.ppid;
  setInterval(() => process.ppid === parentId || stop(), CHECK_MS).unref();
}
