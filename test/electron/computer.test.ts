import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openServerContext } from '../../src-server/open-database.ts';
import { openSecrets } from '../../src-server/webhooks/secrets.ts';
import { send } from '../../src-server/webhooks/send.ts';
import { sell, setUpStore, signIn, stockCafe } from '../support/cafe.ts';
import { commandsOf, startEvertill } from '../support/processes.ts';
import { openCafe, openServer, openShop, tempDir } from '../support/shop.ts';
import { launchWindow } from './launch.ts';

const onLinux = test.runIf(process.platform === 'linux');

function stubEnv(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(vi.unstubAllEnvs);
}

const storedToken = (dataDir) =>
  JSON.parse(readFileSync(join(dataDir, 'till.json'), 'utf8')).store.link.token;

function filesHolding(dataDir, secret) {
  return readdirSync(dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .filter((entry) => readFileSync(join(entry.parentPath, entry.name)).includes(secret))
    .map((entry) => entry.name);
}

async function openInBrowser(dataDir) {
  const { url, stop } = await startEvertill('till', '--no-open', '--data', dataDir);
  onTestFinished(stop);
  return { run: commandsOf(url), stop, dataDir };
}

const stateOf = async (run) => (await run('sync.now')).state;

test('a token that was stored as it is gets sealed, is then in no file, and still syncs', async () => {
  const { a, server, menu } = await openShop('SQLite');
  await a.till.close();
  const token = storedToken(a.dataDir);

  const { run } = await launchWindow({ dataDir: a.dataDir });
  await signIn(run);
  await run('backups.take');
  expect(filesHolding(a.dataDir, token)).toEqual([]);
  await sell(run, menu.water);
  expect(await stateOf(run)).toBe('online');
  expect(await server.orders()).toHaveLength(1);
});

test.each([
  ['the browser shell', openInBrowser],
  ['another computer', (dataDir) => launchWindow({ dataDir, keyRing: 'another computer' })],
])('in %s the folder sells on, and sends everything once it is paired again', async (_, open) => {
  const server = await openServer();
  const desktop = await launchWindow();
  await setUpStore(desktop.run);
  const menu = await stockCafe(desktop.run);
  await desktop.run('sync.pair', { address: server.url, code: await server.newCode() });
  expect(await stateOf(desktop.run)).toBe('online');
  await desktop.quit();
  expect(storedToken(desktop.dataDir)).toMatch(/^sealed:/);

  const { run } = await open(desktop.dataDir);
  await signIn(run);
  await sell(run, menu.water);
  expect(await stateOf(run)).toBe('unpaired');
  await expect(run('sync.tills')).rejects.toThrow('still paired');
  await run('sync.pair', { address: server.url, code: await server.newCode() });
  expect(await stateOf(run)).toBe('online');
  expect(await server.orders()).toHaveLength(1);
});

test('a hosting till that has moved pairs with its own server again, without being asked', async () => {
  const desktop = await launchWindow();
  await setUpStore(desktop.run);
  await desktop.run('sync.host');
  await desktop.quit();
  const dataDir = tempDir();
  cpSync(desktop.dataDir, dataDir, { recursive: true });

  const { run } = await openInBrowser(dataDir);
  await signIn(run);
  expect(await stateOf(run)).toBe('online');
  // It cannot know that the original is gone, so it is a new till.
  expect(await run('sync.tills')).toHaveLength(2);
});

test('a hosted server’s webhook secrets are sealed, old and new, and are named if they cannot be opened', async () => {
  const browser = await openInBrowser(tempDir());
  await setUpStore(browser.run);
  await browser.run('sync.host');
  const addWebhook = (run, path) =>
    run('sync.changeIntegrations', {
      type: 'addWebhook',
      webhook: {
        url: `https://receiver.example/${path}`,
        events: ['customer.created'],
        headers: { authorization: `Bearer for-${path}` },
      },
    });
  const earlier = await addWebhook(browser.run, 'earlier');
  await browser.stop();

  const desktop = await launchWindow({ dataDir: browser.dataDir });
  await signIn(desktop.run);
  const later = await addWebhook(desktop.run, 'later');
  for (const secret of [earlier, later, 'for-earlier', 'for-later'])
    expect(filesHolding(browser.dataDir, secret)).toEqual([]);
  await desktop.quit();

  const context = await openServerContext({ dataDir: join(browser.dataDir, 'server') });
  onTestFinished(() => context.db.destroy());
  const [stored] = await context.db.selectFrom('webhooks').selectAll().orderBy('id').execute();
  expect(await send(context, stored, {}, AbortSignal.abort())).toMatchObject({
    error: expect.stringContaining('add it again'),
  });
  const { safeStorage } = desktop.electron;
  const open = async (sealed) =>
    (await safeStorage.decryptStringAsync(Buffer.from(sealed.slice(7), 'base64'))).result;
  expect(await openSecrets({ secrets: { open } }, stored)).toEqual({
    secret: earlier,
    headers: { authorization: 'Bearer for-earlier' },
  });
});

onLinux('with no key ring the token is not pretended to be sealed, and so can move', async () => {
  const { a } = await openShop('SQLite');
  await a.till.close();
  const token = storedToken(a.dataDir);
  await (await launchWindow({ dataDir: a.dataDir, keyRing: null })).quit();
  expect(storedToken(a.dataDir)).toBe(token);
});

test('the computer stays awake for as long as it hosts or serves tablets, restarts included', async () => {
  const first = await launchWindow();
  await setUpStore(first.run);
  const blockers = ({ seen }) => [...seen.blockers.values()];
  expect(blockers(first)).toEqual([]);
  await first.run('screens.switch', { isOn: true });
  expect(blockers(first)).toEqual(['prevent-app-suspension']);
  await first.run('sync.host');
  await first.run('screens.switch', { isOn: false });
  expect(blockers(first)).toEqual(['prevent-app-suspension']);
  await first.quit();

  const second = await launchWindow({ dataDir: first.dataDir });
  expect(blockers(second)).toEqual(['prevent-app-suspension']);
  await signIn(second.run);
  await second.run('sync.disconnect', { confirmation: 'Harbour Café' });
  expect(blockers(second)).toEqual([]);
});

onLinux('it starts with the computer once asked to, on the same data', async () => {
  const [configDir, dataDir] = [tempDir(), join(tempDir(), 'my "$shop" 100%')];
  stubEnv({ XDG_CONFIG_HOME: configDir, APPIMAGE: '/opt/My Apps/Evertill.AppImage' });
  const { run } = await launchWindow({ dataDir, flags: ['--full-screen'] });
  await setUpStore(run);
  const file = join(configDir, 'autostart', 'evertill-desktop.desktop');
  expect(await run('computer.status')).toMatchObject({ startsWithComputer: false });

  await run('computer.setStartup', { isOn: true });
  expect(await run('computer.status')).toMatchObject({ startsWithComputer: true });
  expect(readFileSync(file, 'utf8')).toMatch(
    /^Exec="\/opt\/My Apps\/Evertill.AppImage" "--data" ".*\/my \\\\"\\\\\$shop\\\\" 100%%" "--full-screen"$/m,
  );
  await run('computer.setStartup', { isOn: false });
  expect(existsSync(file)).toBe(false);
});

test('a browser till offers neither starting with the computer nor updates', async () => {
  const { run } = await openCafe();
  expect(await run('computer.status')).toMatchObject({ startsWithComputer: null, update: null });
  await expect(run('computer.setStartup', { isOn: true })).rejects.toThrow('desktop app');
  await expect(run('computer.installUpdate')).rejects.toThrow('does not update itself');
});

test('quitting leaves the customer display on, and closing it switches it off, locked or not', async () => {
  const first = await launchWindow();
  await setUpStore(first.run);
  await first.run('display.switch', { isOn: true });
  await expect.poll(() => first.seen.windows.length).toBe(2);
  await first.quit();

  const second = await launchWindow({ dataDir: first.dataDir });
  await expect.poll(() => second.seen.windows.length).toBe(2);
  second.seen.windows[1].emit('close');
  await signIn(second.run);
  expect(await second.run('display.isOn')).toBe(false);
});

onLinux('on Wayland the display is an ordinary window, which cannot cover the till', async () => {
  stubEnv({ XDG_SESSION_TYPE: 'wayland' });
  const { run, seen } = await launchWindow();
  await setUpStore(run);
  await run('display.switch', { isOn: true });
  await expect.poll(() => seen.windows.length).toBe(2);
  expect(seen.windows[1].options.fullscreen).toBeUndefined();
  await run('display.switch', { isOn: false });
  await expect.poll(() => seen.windows[1].isDestroyed()).toBe(true);
});

test('started with --no-sandbox, as an AppImage may be, it does not force the sandbox on', async () => {
  const { seen } = await launchWindow({ switches: { 'no-sandbox': '' } });
  expect(seen.isSandboxed).toBeUndefined();
});
