import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startProcess, valueOf } from '../support/processes.ts';

/** Starts the app in `cwd` as a process of its own, on the stand-in for Electron. */
export async function startApp(dataDir, { cwd, env }) {
  const args = [join(import.meta.dirname, 'app-process.ts'), '--data', dataDir];
  const stdio = ['ignore', 'pipe', 'pipe', 'ipc'];
  const { child: app, output, exited } = startProcess(process.execPath, args, { cwd, env, stdio });
  const quit = async () => {
    if (app.connected) app.disconnect();
    await exited;
  };
  onTestFinished(quit);

  const ended = exited.then(() => Promise.reject(new Error(`The app has ended. ${output()}`)));
  ended.catch(() => undefined);
  const reply = async () => (await Promise.race([once(app, 'message'), ended]))[0];
  const run = async (name, input) => {
    app.send({ name, input });
    return valueOf(await reply());
  };
  return { ...(await reply()), run, quit, exited, output };
}
