// Tills in the test's own process, of which one hosts the others.
import { expect } from 'vitest';
import { ordersOf, signIn } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import { addTills, expectNeighbours, IN_BACKGROUND, syncAll } from './street.ts';

export const serverOf = async (host) => ({
  url: (await host.run('sync.status')).address,
  newCode: async () => (await host.run('sync.newPairingCode')).pairingCode,
});

export async function openHostedShop(guestCount, options = IN_BACKGROUND) {
  const host = await openCafe({}, options);
  await host.run('sync.host');
  const guests = await addTills(await serverOf(host), guestCount, options);
  await syncAll(host, ...guests);
  for (const { run } of guests) await signIn(run);
  if (options.syncsInBackground)
    for (const till of guests) await expectNeighbours(till, guestCount);
  return { host, guests, menu: host.menu };
}

export async function takeOver(till) {
  expect(await till.sync()).toMatchObject({ state: 'offline', canTakeOver: true });
  await till.run('sync.takeOver');
}

export async function expectToFollow(till, host) {
  const { address } = await host.run('sync.status');
  await expect
    .poll(till.sync)
    .toMatchObject({ state: 'online', address, hosting: null, unsentCount: 0 });
}

export const totalsOf = async ({ run }) =>
  (await ordersOf(run)).map(({ totalMinor }) => totalMinor).toSorted();
