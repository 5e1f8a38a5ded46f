import { expect, onTestFinished, test } from 'vitest';
import { ordersOf, payCash, setUpStore, stockCafe } from '../support/cafe.ts';
import { addPrinter, startPrinter } from '../support/printer.ts';
import { startEvertill, valueOf } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { launch, launchWindow } from './launch.ts';
import { isPrevented } from './stand-in.ts';

test('a whole sale goes through the preload script and IPC to the printer', async () => {
  const { window, run } = await launchWindow();
  const printer = await startPrinter();
  onTestFinished(printer.stop);
  const notices = [];
  window.page.evertill.onChange((...args) => notices.push(args));

  await setUpStore(run);
  const { latte } = await stockCafe(run);
  await addPrinter(run, printer.port);
  await run('cart.add', { itemId: latte, variantId: 'large', choiceIds: ['oat'] });
  const { payment } = await payCash(run, 1000);

  expect(payment).toMatchObject({ amountMinor: 671, tenderedMinor: 1000, changeMinor: 329 });
  expect(await ordersOf(run)).toHaveLength(1);
  expect(notices).toContainEqual([expect.arrayContaining(['orders'])]);
  await expect.poll(() => printer.jobs[0]?.text).toContain('1 x Latte, Large');
});

test('the customer display fills the other monitor, as locked down as the till', async () => {
  const { window, run, seen } = await launchWindow();
  await setUpStore(run);
  await run('display.switch', { isOn: true });
  await expect.poll(() => seen.windows[1]?.page.evertill).toBeDefined();

  const display = seen.windows[1];
  expect(display.options).toMatchObject({
    x: 1920,
    fullscreen: true,
    webPreferences: window.options.webPreferences,
  });
  expect(display.response.status).toBe(200);
  expect(valueOf(await display.page.evertill.run('display.view')).settings.name).toBe(
    'Harbour Café',
  );
  window.destroy();
  expect(display.isDestroyed()).toBe(true);
});

test('the page is isolated, sandboxed, and given two functions', async () => {
  const { window, seen } = await launchWindow();
  expect(seen.isSandboxed).toBe(true);
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    devTools: false,
  });
  expect(Object.keys(window.page.evertill)).toEqual(['run', 'onChange']);
  expect(seen.schemes).toEqual([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
});

test('the page comes from its own scheme with a strict policy, and no other file does', async () => {
  const { window, seen } = await launchWindow();
  const statusOf = async (url) => (await seen.protocols.get('app:')(new Request(url))).status;
  const [, script] = /src="\.(\/assets\/[^"]+)"/.exec(await window.response.text());

  expect(window.response.headers.get('content-security-policy')).toContain("script-src 'self';");
  expect(await statusOf(`app://evertill${script}`)).toBe(200);
  expect(await statusOf(`app://other${script}`)).toBe(404);
  expect(await statusOf('app://evertill/assets/..%2F..%2Fmain%2Fcli.js')).toBe(404);
});

test('it cannot navigate, open windows, attach views or use devices', async () => {
  const { window, seen } = await launchWindow();
  for (const event of ['will-navigate', 'will-frame-navigate', 'will-attach-webview']) {
    expect(isPrevented(window.webContents, event), event).toBe(true);
  }
  expect(window.openHandler({ url: 'https://example.com' })).toEqual({ action: 'deny' });

  const answers = [];
  for (const permission of ['media', 'openExternal', 'fullscreen']) {
    seen.requestPermission(window.webContents, permission, (isGranted) => answers.push(isGranted));
  }
  expect(answers).toEqual([false, false, true]);
  expect(seen.checkPermission(window.webContents, 'geolocation')).toBe(false);
});

test('IPC is taken from the top frame of its own page only, and its input is checked', async () => {
  const { window, seen, run } = await launchWindow({ flags: ['--demo'] });
  const [handler] = seen.ipc.values();
  const own = { sender: window.webContents, senderFrame: window.frame };
  const strangers = [
    { ...own, sender: {} },
    { ...own, senderFrame: null },
    { ...own, senderFrame: { ...window.frame, parent: window.frame } },
    { ...own, senderFrame: { parent: null, origin: 'https://example.com' } },
  ];
  for (const event of strangers) expect(() => handler(event, 'app.status', {})).toThrow('own page');

  expect(await run('app.status')).toMatchObject({ isDemo: true });
  await expect(run('cart.add', { itemId: 7 })).rejects.toMatchObject({ code: 'invalid_input' });
  await expect(run({ toString: null })).rejects.toMatchObject({ code: 'unknown_command' });
});

test('a second instance quits, and the first comes to the front', async () => {
  const first = await launchWindow();
  const second = await launch({ dataDir: first.dataDir, hasInstanceLock: false });
  first.electron.app.emit('second-instance');

  expect(await second.ended).toBe(0);
  expect(second.seen.windows).toEqual([]);
  expect(second.seen.paths.userData).toBe(first.seen.paths.userData);
  expect(first.window.calls).toEqual(['restore', 'focus']);
});

test('on a folder that a browser till has, it shows that till', async () => {
  const dataDir = tempDir();
  const till = await startEvertill('till', '--no-open', '--data', dataDir);
  onTestFinished(till.stop);
  const { seen, ended } = await launch({ dataDir });
  await ended;
  expect(seen).toMatchObject({ opened: [till.url], windows: [], errors: [] });
});

test('full screen is a flag and a menu item, and closing the window frees the folder', async () => {
  const { window, seen, electron, ended, dataDir } = await launchWindow({
    flags: ['--full-screen'],
  });
  expect(window.options.fullscreen).toBe(true);
  expect(JSON.stringify(seen.menu)).toContain('togglefullscreen');

  electron.app.emit('window-all-closed');
  expect(await ended).toBe(0);
  expect((await launchWindow({ dataDir })).window.options.fullscreen).toBeUndefined();
});
