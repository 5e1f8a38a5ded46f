// The real electron-updater, with a feed on loopback and a script in the place of an AppImage.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { closeShift, sell, signIn } from '../support/cafe.ts';
import { freePort, listen } from '../support/ports.ts';
import { ROOT } from '../support/processes.ts';
import { openCafe, openTill, tempDir } from '../support/shop.ts';
import { startApp } from './start-app.ts';

/** Started, it notes whether it was to open, and which backups it found. */
const NEW_APP = `#!/bin/sh
echo "exits=$APPIMAGE_EXIT_AFTER_INSTALL $(ls "$DATA_DIR/backups")" > "$0.next"
mv "$0.next" "$0.started"
`;

async function startFeed({ version = '1.1.0', isDamaged = false } = {}) {
  const sha512 = createHash('sha512').update(NEW_APP).digest('base64');
  const listing = JSON.stringify({ version, files: [{ url: 'Evertill.AppImage', sha512 }] });
  const server = createServer((request, response) => {
    const app = isDamaged ? `${NEW_APP} ` : NEW_APP;
    response.end(request.url.includes('.yml') ? listing : app);
  });
  onTestFinished(() => server.close());
  return listen(server);
}

/** A café that has made a sale, with the app installed on its computer and not yet started. */
async function installedCafe({ feedPort, isShiftOpen }) {
  const { run, till, dataDir, menu } = await openCafe();
  await sell(run, menu.water);
  if (!isShiftOpen) await closeShift(run);
  await till.close();

  const dir = tempDir();
  const appImage = join(dir, 'Evertill.AppImage');
  writeFileSync(appImage, 'the old app');
  const feed = `provider: generic\nurl: http://127.0.0.1:${feedPort}\nupdaterCacheDirName: updates\n`;
  if (feedPort) writeFileSync(join(dir, 'app-update.yml'), feed);
  const variables = { APPIMAGE: appImage, RESOURCES_PATH: dir, XDG_CACHE_HOME: dir };
  const env = { ...process.env, ...variables, DATA_DIR: dataDir };
  const started = `${appImage}.started`;
  return {
    menu,
    dataDir,
    appImage,
    start: () => startApp(dataDir, { cwd: ROOT, env }),
    isReplaced: () => readFileSync(appImage, 'utf8') === NEW_APP,
    newAppSaw: () => expect.poll(() => existsSync(started) && readFileSync(started, 'utf8')),
  };
}

async function signedInTo(cafe) {
  const app = await cafe.start();
  await signIn(app.run);
  const update = () => expect.poll(async () => (await app.run('computer.status')).update);
  return { ...app, update };
}

describe.runIf(process.platform === 'linux')('the desktop app', () => {
  test('backs up, updates and restarts by itself when no shift is open and nobody is at it', async () => {
    const cafe = await installedCafe({ feedPort: await startFeed() });
    const app = await cafe.start();
    await app.exited;
    await cafe.newAppSaw().toMatch(/^exits= till-.*-automatic\.db\ntill-.*-upgrade\.db/);
    expect([cafe.isReplaced(), app.output()]).toEqual([true, '']);
  });

  test('waits during a shift, even when it is closed, and installs when a manager asks', async () => {
    const cafe = await installedCafe({ feedPort: await startFeed(), isShiftOpen: true });
    const first = await signedInTo(cafe);
    await first.update().toEqual({ state: 'ready', version: '1.1.0', installsByItself: true });
    await first.quit();
    expect(cafe.isReplaced()).toBe(false);

    const second = await signedInTo(cafe);
    await second.update().toMatchObject({ state: 'ready' });
    await second.run('cart.add', { itemId: cafe.menu.beer });
    await second.run('computer.installUpdate').catch(() => undefined);
    await cafe.newAppSaw().toMatch(/-upgrade\.db/);
    await second.exited;

    const { run } = await openTill({ dataDir: cafe.dataDir });
    await signIn(run);
    expect((await run('cart.view')).bill.totalMinor).toBe(500);
  });

  test('never installs over a sale, and does when it is closed after the last shift', async () => {
    const cafe = await installedCafe({ feedPort: await startFeed(), isShiftOpen: true });
    const first = await signedInTo(cafe);
    await first.update().toMatchObject({ state: 'ready' });
    await closeShift(first.run);
    await first.run('cart.add', { itemId: cafe.menu.beer });
    await first.quit();
    expect(cafe.isReplaced()).toBe(false);

    const second = await signedInTo(cafe);
    await second.update().toMatchObject({ state: 'ready' });
    await second.run('cart.clear');
    await second.quit();
    await cafe.newAppSaw().toMatch(/^exits=true .*-upgrade\.db/s);
  });

  test('does not install when no backup can be made', async () => {
    const cafe = await installedCafe({ feedPort: await startFeed(), isShiftOpen: true });
    rmSync(join(cafe.dataDir, 'backups'), { recursive: true, force: true });
    writeFileSync(join(cafe.dataDir, 'backups'), 'a file in the way');
    const app = await signedInTo(cafe);
    await app.update().toMatchObject({ state: 'ready' });
    await expect(app.run('computer.installUpdate')).rejects.toThrow(/backup/i);
    await app.update().toMatchObject({ state: 'ready' });
    expect(cafe.isReplaced()).toBe(false);
  });

  test('starts again if the installer fails, and then waits to be asked', async () => {
    const cafe = await installedCafe({ feedPort: await startFeed(), isShiftOpen: true });
    const first = await signedInTo(cafe);
    await first.update().toMatchObject({ state: 'ready' });
    await closeShift(first.run);
    rmSync(cafe.appImage);
    await first.run('computer.installUpdate').catch(() => undefined);
    await first.exited;
    expect(first.output()).toBe('Relaunched\n');

    const second = await signedInTo(cafe);
    await second.update().toEqual({ state: 'ready', version: '1.1.0', installsByItself: false });
  });

  test.each([
    ['no network', () => freePort()],
    ['a damaged download', () => startFeed({ isDamaged: true })],
  ])('says nothing about %s, unless it is asked to look', async (_name, feedPort) => {
    const cafe = await installedCafe({ feedPort: await feedPort() });
    const app = await signedInTo(cafe);
    await expect(app.run('computer.checkForUpdate')).rejects.toThrow(
      'The update could not be downloaded',
    );
    await app.update().toMatchObject({ state: 'idle', version: null });
    await app.quit();
    expect([cafe.isReplaced(), app.output()]).toEqual([false, '']);
  });

  test('takes no older version, and has nothing to say with no feed', async () => {
    const older = await signedInTo(
      await installedCafe({ feedPort: await startFeed({ version: '0.9.0' }) }),
    );
    expect(await older.run('computer.checkForUpdate')).toMatchObject({ version: null });

    const cafe = await installedCafe({});
    const app = await signedInTo(cafe);
    expect(await app.run('computer.status')).toMatchObject({ update: null });
    expect(app.output()).toBe('');
  });
});
