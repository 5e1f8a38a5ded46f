import { fakeComputer } from '../support/computer.ts';
import { pay, signIn } from '../support/cafe.ts';
import { joinTill, openCafe, openShop } from '../support/shop.ts';

export const IN_2001 = '2001-01-01T00:00:00.000Z';
export const isoOf = (ms) => new Date(ms).toISOString();

export async function sellFor(run, priceMinor) {
  await run('cart.addCustom', { name: 'Gift', priceMinor });
  const { orderId } = await pay(run);
  return run('orders.get', { orderId });
}

function withControls(till, computer, world) {
  return Object.assign(till, {
    computer,
    world,
    doubt: async () => (await till.run('clock.status')).doubt,
    /** How many whole minutes a sale made now is dated from the true time. */
    async saleErrorMinutes() {
      const { placed } = await sellFor(till.run, 100);
      return Math.round(Math.abs(Date.parse(placed.at) - computer.trueMs()) / 60_000);
    },
    switchOffFor: (ms, meanwhile = () => undefined) =>
      till.restart(() => {
        world.aheadMs += ms;
        computer.reboot();
        meanwhile();
      }),
  });
}

export async function loneTill() {
  const world = { aheadMs: 0 };
  const computer = fakeComputer(world);
  return withControls(await openCafe({}, { computerClock: computer }), computer, world);
}

/** A shop with one more till, which checks its computer's clock. The server keeps true time. */
export async function pairedTill(database = 'SQLite') {
  const shop = await openShop(database);
  const world = { aheadMs: 0 };
  const computer = fakeComputer(world);
  shop.server.context.nowMs = () => computer.trueMs() + shop.server.clockAheadMs;
  const till = await joinTill(shop.server, { computerClock: computer });
  await signIn(till.run);
  return { ...shop, till: withControls(till, computer, world) };
}
