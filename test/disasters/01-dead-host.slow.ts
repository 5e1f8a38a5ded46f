import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ordersOf, sell } from '../support/cafe.ts';
import { expectSynced } from './cut-off-shop.ts';
import { join, startHostedShop } from './hosted-shop.ts';

const SETTINGS = { timeZone: 'America/Chicago', taxNumber: '12-3456789' };

test.each([
  ['takes over', (run) => run('sync.takeOver')],
  [
    'disconnects and hosts',
    async (run) => {
      await run('sync.disconnect', { confirmation: 'Harbour Café' });
      await run('sync.host');
    },
  ],
])('when the host’s disk dies, the till that %s keeps the whole store', async (_, recover) => {
  const { host, hostDir, b, itemId } = await startHostedShop(SETTINGS);
  await host.run('staff.create', { name: 'Dana', role: 'manager', pin: '2468' });
  await sell(host.run, itemId);
  await expectSynced(host, b);
  await host.kill();
  rmSync(hostDir, { recursive: true });

  await sell(b.run, itemId, 2);
  await b.run('sync.now');
  await recover(b.run);
  await sell(b.run, itemId, 3);
  await expectSynced(b);

  const next = await join(b);
  await sell(next.run, itemId, 4);
  await expectSynced(next, b);
  for (const { run } of [b, next]) {
    const { phase, settings, staff } = await run('app.status');
    expect({ phase, settings, staff }).toMatchObject({
      phase: 'ready',
      settings: SETTINGS,
      staff: [{ name: 'Owner' }, { name: 'Dana' }],
    });
    const orders = await ordersOf(run);
    expect(orders.map(({ totalMinor }) => totalMinor)).toEqual([4000, 3000, 2000, 1000]);
    expect(new Set(orders.map(({ number }) => number)).size).toBe(4);
  }
});
