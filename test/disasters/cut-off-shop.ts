// A server and two tills as real processes. While the server is down only one till runs at a time,
// so that neither can hear of the other's work in any way.
import { expect } from 'vitest';
import { createStore, startServer, startTill, TODAY } from '../releases/programs.ts';
import { setUpStore, signIn } from '../support/cafe.ts';
import { tempDir } from '../support/shop.ts';

export async function expectSynced(...tills) {
  for (const { run } of [...tills, ...tills])
    await expect
      .poll(() => run('sync.now'))
      .toMatchObject({ state: 'online', unsentCount: 0, parkedCount: 0 });
}

/** `builds` can name another release for the `server`, or for till `b`. */
export async function startShop(builds = {}) {
  const { server: serverBuild = TODAY } = builds;
  const store = createStore(serverBuild, { dataDir: tempDir() });
  const folders = { a: tempDir(), b: tempDir() };
  const shop = { folders, store, server: await startServer(serverBuild, store) };
  const start = (name) => startTill(builds[name] ?? TODAY, folders[name]);

  for (const name of ['a', 'b']) {
    const till = await start(name);
    const code = shop.server.command('pair').pairingCode;
    await till.run('setup.join', { address: shop.server.url, code });
    await expectSynced(till);
    await (name === 'a' ? setUpStore(till.run) : signIn(till.run));
    await expectSynced(till);
    shop[name] = till;
  }

  async function restart(name) {
    shop[name] = await start(name);
    await signIn(shop[name].run);
  }
  return Object.assign(shop, {
    async cutOff() {
      await expectSynced(shop.a, shop.b);
      for (const part of [shop.server, shop.a, shop.b]) await part.stop();
    },
    async alone(name, work) {
      await restart(name);
      await work(shop[name].run);
      await shop[name].stop();
    },
    /** The tills come back one by one, so their work reaches the server in this order. */
    async reconnect(names) {
      shop.server = await startServer(serverBuild, store, shop.server.port);
      for (const name of names) {
        await restart(name);
        await expectSynced(shop[name]);
      }
      await expectSynced(shop.a, shop.b);
    },
  });
}
