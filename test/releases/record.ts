// node test/releases/record.ts <name>: records what this release stores, for every later one to open.
// The till has traded, synced, and then traded on with its server down.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { loopbackNetwork } from '../../src-main/network/local-network.ts';
import { Till } from '../../src-main/till.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import { startServer } from '../../src-server/server.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { act } from '../simulation/actions.ts';
import { chanceFrom } from '../simulation/chance.ts';
import { stockShop } from '../simulation/shop.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { valueOf } from '../support/processes.ts';

const ACTION_COUNT = 120;
const folder = join(import.meta.dirname, 'recorded', process.argv[2]);
const dataDir = mkdtempSync(join(tmpdir(), 'evertill-record-'));

const context = await openServerContext({ dataDir });
const server = await startServer(context, { host: '127.0.0.1', port: 0, rateLimit: 0 });
const { apiKey, pairingCode } = await createStore(context, { name: 'Harbour', currency: 'USD' });
const nowMs = () => Date.parse('2027-01-04T08:00:00Z') + Math.floor(performance.now() * 1000);
const opened = await Till.open({
  dataDir,
  syncsInBackground: false,
  environment: { nowMs, pinHashCost: 16, network: loopbackNetwork(0) },
});
const till = { run: async (name, input) => valueOf(await opened.run(name, input)) };
const world = {
  chance: chanceFrom(1),
  shop: await stockShop(till.run),
  newId: () => crypto.randomUUID(),
  story: [],
  facts: [],
  errors: [],
};

for (let count = 0; count < ACTION_COUNT; count += 1) await act(world, till);
await till.run('sync.pair', { address: server.url, code: pairingCode });
await till.run('sync.now');
const apiOrders = await dataOf(apiOf({ url: server.url, apiKey })('GET /orders?limit=100'));
await context.db.updateTable('tills').set({ name: 'Counter' }).execute();
await server.close();
for (let count = 0; count < ACTION_COUNT; count += 1) await act(world, till);

const { orders } = await till.run('orders.list', { limit: 200 });
const shifts = await till.run('shifts.list');
const shiftReports = await Promise.all(
  shifts.map(({ id }) => till.run('shifts.report', { shiftId: id })),
);
const outbox = await opened.register.database.db
  .selectFrom('outbox')
  .select('body')
  .orderBy('sequence')
  .execute();
// The recording is opened in other folders, where it must not count as a copy.
await opened.register.database.db.deleteFrom('tillState').where('key', '=', 'home').execute();
await opened.close();
await context.db.destroy();

mkdirSync(folder, { recursive: true });
writeFileSync(
  join(folder, 'push.json'),
  `{"operations":[\n${outbox.map(({ body }) => body).join(',\n')}\n]}\n`,
);
writeFileSync(
  join(folder, 'shown.json.gz'),
  gzipSync(JSON.stringify({ apiKey, apiOrders, orders, shiftReports })),
);
for (const file of ['till.db', 'server.db'])
  writeFileSync(join(folder, `${file}.gz`), gzipSync(readFileSync(join(dataDir, file))));
rmSync(dataDir, { recursive: true });
