import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { PhoneChanges } from '../../src-shared/commands/phone.ts';
import type { Board } from '../../src-shared/kitchen/board.ts';
import { withMoreTables } from '../../src-shared/tables/room.ts';
import { type Device, pairDevice } from '../devices.ts';
import { atMost, duration, median, percentile, type Result } from '../measure.ts';
import { type Run, signIn, startTillProcess } from '../rig.ts';
import { cafe, copyOf, sellWater } from '../stores.ts';

const TABLE_COUNT = 100;
const PHONE_COUNT = 20;
const SERVICE_MS = 120_000;
/** Far faster than any waiter, so that there are enough rounds for a 99th percentile. */
const MEAN_ROUND_PAUSE_MS = 6000;
const SALE_PAUSE_MS = 200;
const ROUNDS_PER_BILL = 3;

interface Service {
  isOver: boolean;
  itemId: string;
  methodId: string;
  /** When each round that the kitchen has not shown yet was sent, by its id. */
  sentAtMs: Map<string, number>;
  kitchenMs: number[];
}

function commandsOf(phone: Device): Run {
  return ((name, input) => phone('phone/command', { name, input })) as Run;
}

/** Four dishes, one for each seat. The round's id is in a note, to know it by on the board. */
function sendRound(run: Run, { itemId }: Service, table: string, roundId: string): Promise<string> {
  const dishes = [1, 2, 3, 4].map((seat) => ({
    itemId,
    note: seat === 1 ? roundId : '',
    serving: { seats: [seat] },
  }));
  return run('tables.sendRound', { roundId, orderId: null, table, guests: 4, dishes });
}

/** Orders for each of its tables in turn. A table pays after a few rounds, and is seated again by the next. */
async function waitOn(run: Run, service: Service, tables: readonly string[]): Promise<void> {
  for (let count = 0; ; count += 1) {
    await delay(2 * Math.random() * MEAN_ROUND_PAUSE_MS);
    if (service.isOver) return;
    const [table = '', roundId] = [tables[count % tables.length], randomUUID()];
    service.sentAtMs.set(roundId, performance.now());
    const orderId = await sendRound(run, service, table, roundId);
    const order = await run('tables.bill', { orderId });
    if (!order || order.lines.length < 4 * ROUNDS_PER_BILL) continue;
    await run('tables.pay', {
      paymentId: randomUUID(),
      orderId,
      methodId: service.methodId,
      amountMinor: order.totalMinor,
    });
    await sendRound(run, service, table, randomUUID());
  }
}

/** As a phone's page does while it shows a bill: it reads the floor and the bill after each change. */
async function followFloor(phone: Device, service: Service): Promise<void> {
  const run = commandsOf(phone);
  for (let version = ''; !service.isOver;) {
    const changes = (await phone('phone/changes', { version })) as PhoneChanges;
    version = changes.version;
    if (!changes.topics.includes('orders')) continue;
    const [bill] = await run('tables.floor', {});
    await run('tables.bill', { orderId: bill?.orderId ?? 'none' });
  }
}

/** A phone's page reports this often whether it has been touched. */
async function keepAwake(run: Run, service: Service): Promise<void> {
  while (!service.isOver)
    await Promise.all([run('staff.activity', { wasActive: true }), delay(2000)]);
}

async function followBoard(tablet: Device, service: Service): Promise<void> {
  while (!service.isOver || service.sentAtMs.size > 0) {
    const changed = tablet('wait');
    const { board } = (await tablet('view')) as { board: Board };
    for (const { note } of board.tickets.flatMap(({ lines }) => lines)) {
      const sentAtMs = service.sentAtMs.get(note);
      if (sentAtMs !== undefined) service.kitchenMs.push(performance.now() - sentAtMs);
      service.sentAtMs.delete(note);
    }
    await changed;
  }
}

export async function measureTables(root: string): Promise<Result[]> {
  const till = await startTillProcess(copyOf(root, await cafe(root)));
  const { run } = till;
  await signIn(run);
  const ids = Array.from({ length: TABLE_COUNT }, () => randomUUID());
  const tables = withMoreTables([], { ids, seats: 4, takenNames: [] });
  const { branchId } = await run('app.status', {});
  await run('records.create', { kind: 'rooms', fields: { name: 'Hall', branchId, tables } });
  const fields = { name: 'Soup', variants: [{ id: 'only', priceMinor: 600 }] };
  const service: Service = {
    isOver: false,
    itemId: await run('records.create', { kind: 'items', fields }),
    methodId: (await run('catalog.menu', {})).paymentMethods[0]?.id ?? '',
    sentAtMs: new Map(),
    kitchenMs: [],
  };
  for (const { name } of tables) await sendRound(run, service, name, randomUUID());

  const phones = [];
  while (phones.length < PHONE_COUNT) phones.push(await pairDevice(run, 'phone'));
  for (const phone of phones) await signIn(commandsOf(phone));
  // A till takes twenty pairings a minute from one address, and here all devices have the same.
  await delay(60_000);
  const working = [
    followBoard(await pairDevice(run, 'kitchen'), service),
    ...phones.flatMap((phone, position) => {
      const own = tables.filter((_, at) => at % PHONE_COUNT === position).map(({ name }) => name);
      const commands = commandsOf(phone);
      return [
        followFloor(phone, service),
        keepAwake(commands, service),
        waitOn(commands, service, own),
      ];
    }),
  ];

  const salesMs = [];
  for (const endMs = performance.now() + SERVICE_MS; performance.now() < endMs;) {
    salesMs.push(await sellWater(run));
    await delay(SALE_PAUSE_MS);
  }
  service.isOver = true;
  await Promise.all(working);
  await till.stop();

  const resultOf = (name: string, samples: readonly number[], limitMs: number): Result => ({
    name: `${name}, with ${TABLE_COUNT} tables and ${PHONE_COUNT} phones ordering (p99)`,
    figures: `${samples.length} times, with a median of ${duration(median(samples))}`,
    verdict: atMost(percentile(samples, 0.99), limitMs, ' ms'),
  });
  return [
    resultOf('Send reaches the kitchen screen', service.kitchenMs, 150),
    resultOf('A sale at the till', salesMs, 50),
  ];
}
