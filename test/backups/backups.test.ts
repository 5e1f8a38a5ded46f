import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { TILL_MIGRATIONS } from '../../migrations/index.ts';
import { listBackups } from '../../src-store/database/backup-files.ts';
import { takeBackup } from '../../src-store/database/take-backup.ts';
import { openSqlite } from '../../src-store/database/sqlite.ts';
import { closeShift, ordersOf, reprice, sell, signIn } from '../support/cafe.ts';
import { evertill, evertillJson, startEvertill } from '../support/processes.ts';
import { joinTill, openCafe, openShop, openTill, tempDir } from '../support/shop.ts';

const HOUR_MS = 3_600_000;
const confirmation = 'Harbour Café';
const countersOf = async (run) =>
  (await ordersOf(run)).map(({ number }) => Number(number.slice(-4))).toSorted();
const backupsOf = async (run) => (await run('backups.status')).backups;

async function backUp(run) {
  await run('backups.take');
  return (await backupsOf(run))[0].file;
}

/** Overwrites the first page of one table, as a failing disk might. */
function damage(file, table) {
  const db = new Sqlite(file);
  const page = db.prepare('select rootpage from sqlite_schema where name = ?').pluck().get(table);
  db.close();
  const descriptor = openSync(file, 'r+');
  writeSync(descriptor, Buffer.alloc(4096, 0xab), 0, 4096, (page - 1) * 4096);
  closeSync(descriptor);
}

async function whileClosed(till, work) {
  await till.till.close();
  work(join(till.dataDir, 'till.db'));
  await till.open();
}

test('a till backs itself up every four hours and after a shift, to the chosen folder', async () => {
  const till = await openCafe();
  const folder = tempDir();
  const countAfter = async (hours) => {
    till.clockAheadMs += hours * HOUR_MS;
    await till.till.register.backups.backUpIfDue();
    return listBackups(folder).length;
  };
  await expect(till.run('backups.setFolder', { folder: join(folder, 'absent') })).rejects.toThrow(
    'There is no folder',
  );
  await till.run('backups.setFolder', { folder });
  expect([await countAfter(3), await countAfter(1.5)]).toEqual([1, 2]);
  await closeShift(till.run);
  // No screen asks for this one.
  await expect.poll(() => listBackups(folder).length).toBe(3);
  expect(await countAfter(0.1)).toBe(3);
  if (process.platform !== 'win32')
    expect(statSync(listBackups(folder)[0].file).mode & 0o077).toBe(0);

  rmSync(folder, { recursive: true });
  expect(await countAfter(5)).toBe(0);
  expect(await till.run('backups.warning')).toContain('cannot be found');
  expect(await backupsOf(till.run)).toHaveLength(1);
  mkdirSync(folder);
  expect([await countAfter(5), await till.run('backups.warning')]).toEqual([1, null]);
});

test('only some old automatic backups are kept, and no other backup is deleted', async () => {
  const [till, other] = [await openCafe(), await openCafe()];
  const folder = tempDir();
  const take = ({ dataDir }, reason, hour) =>
    takeBackup(join(dataDir, 'till.db'), {
      folder,
      reason,
      nowMs: Date.UTC(2027, 0, 1) + hour * HOUR_MS,
    });
  const kept = [take(till, 'manual', 0).file, take(other, 'automatic', 0).file];
  for (let hour = 0; hour <= 50 * 24; hour += 12) take(till, 'automatic', hour);

  const days = listBackups(folder)
    .filter(({ file }) => !kept.includes(file))
    .map(({ at }) => at.slice(5, 13));
  expect(days).toEqual([
    '02-20T00',
    '02-19T12',
    '02-19T00',
    '02-18T12',
    '02-17T12',
    '02-16T12',
    '02-15T12',
    '02-14T12',
    '02-10T12',
    '02-03T12',
    '01-27T12',
  ]);
  expect(kept.filter(existsSync)).toEqual(kept);
});

test('a database is backed up before it is migrated', async () => {
  const file = join(tempDir(), 'till.db');
  await (await openSqlite(file, TILL_MIGRATIONS.slice(0, 2))).destroy();
  const till = await openTill({ dataDir: join(file, '..') });
  const [backup] = listBackups(join(till.dataDir, 'backups'));
  const copy = new Sqlite(backup.file, { readonly: true });
  expect([backup.reason, copy.prepare('select count(*) from migrations').pluck().get()]).toEqual([
    'upgrade',
    2,
  ]);
  copy.close();
});

test.each([
  ['keeps later edits', false, 999],
  ['can roll the catalog back', true, 200],
])('a restore %s, and keeps the later sales', async (_, rollsBackCatalog, totalMinor) => {
  const { run, menu, dataDir } = await openCafe();
  await sell(run, menu.water);
  const file = await backUp(run);
  await reprice(run, menu.water, 999);
  await sell(run, menu.water);

  await expect(run('backups.restore', { file })).rejects.toThrow('Harbour Café');
  await run('backups.restore', { file, confirmation, rollsBackCatalog });
  await signIn(run);

  expect(await sell(run, menu.water)).toMatchObject({ totalMinor });
  expect(await countersOf(run)).toEqual([1, 2, 3]);
  expect(await run('backups.check')).toMatchObject({ orderCount: 3, problems: [] });
  expect(readdirSync(join(dataDir, 'set-aside'))).toHaveLength(1);
});

test('a damaged backup is refused, and the till keeps working', async () => {
  const { run, menu } = await openCafe();
  const file = await backUp(run);
  await sell(run, menu.water);
  damage(file, 'items');
  await expect(run('backups.restore', { file, confirmation })).rejects.toThrow(
    'That backup is damaged',
  );
  await signIn(run);
  expect(await countersOf(run)).toEqual([1]);
});

test('a file that is not a database is set aside unchanged, and the latest backup is offered', async () => {
  const till = await openCafe();
  await sell(till.run, till.menu.water);
  const file = await backUp(till.run);
  const text = 'not a database'.repeat(100);
  await whileClosed(till, (database) => writeFileSync(database, text));

  expect(await till.run('app.status')).toMatchObject({ phase: 'welcome', isStoreLost: true });
  const [aside] = readdirSync(join(till.dataDir, 'set-aside'));
  expect(readFileSync(join(till.dataDir, 'set-aside', aside, 'till.db'), 'utf8')).toBe(text);
  expect(await till.run('rescue.status')).toMatchObject({ hasServer: false, backups: [{ file }] });
  await till.run('rescue.fromBackup', { file });
  await signIn(till.run);
  expect(await countersOf(till.run)).toEqual([1]);
  await expect(till.run('rescue.fromBackup', { file })).rejects.toThrow('already has a store');
});

test('a till that is damaged while selling is rebuilt from the server, and keeps its unsent sales', async () => {
  const { server, a, b, menu, syncAll } = await openShop('SQLite');
  await sell(a.run, menu.water);
  await sell(b.run, menu.beer);
  await syncAll();
  await sell(a.run, menu.burger);
  await whileClosed(a, (file) => damage(file, 'orders'));
  await signIn(a.run);

  await expect(ordersOf(a.run)).rejects.toThrow('damaged');
  expect(await a.run('rescue.status')).toMatchObject({ hasServer: true, backups: [] });
  await a.run('rescue.fromServer');
  await a.sync();
  await signIn(a.run);

  expect((await sell(a.run, menu.water)).number).toBe('A-0003');
  await syncAll();
  expect((await server.orders()).map(({ number }) => number).toSorted()).toEqual([
    'A-0001',
    'A-0002',
    'A-0003',
    'B-0001',
  ]);
  expect(await ordersOf(a.run)).toEqual(await server.orders());
});

test('damage that a backup finds is shown, and replaces no good backup', async () => {
  const till = await openCafe();
  await sell(till.run, till.menu.water);
  const file = await backUp(till.run);
  await sell(till.run, till.menu.beer);
  await whileClosed(till, (database) => damage(database, 'orders'));
  await signIn(till.run);

  await expect(till.run('backups.take')).rejects.toThrow('damaged');
  expect(await till.run('backups.status')).toMatchObject({
    warning: expect.stringContaining('Restore the latest'),
    backups: [{ file }],
  });
  await whileClosed(till, () => undefined);
  await till.run('rescue.fromBackup', { file });
  await signIn(till.run);
  expect(await countersOf(till.run)).toEqual([1, 2]);
});

test('a new computer takes over from the backups of a till that ran the server', async () => {
  const old = await openCafe();
  await old.run('sync.host');
  const { address } = await old.run('sync.status');
  const second = await joinTill({
    url: address,
    newCode: async () => (await old.run('sync.newPairingCode')).pairingCode,
  });
  await signIn(second.run);
  const folder = tempDir();
  await old.run('backups.setFolder', { folder });
  await sell(old.run, old.menu.water);
  await sell(second.run, old.menu.beer);
  for (const till of [old, second]) await till.sync();
  await old.till.close();

  const next = await openTill();
  const { backups } = await next.run('rescue.status', { folder });
  await next.run('rescue.fromBackup', { file: backups[0].file });
  await signIn(next.run);
  for (const till of [next, second, next]) await till.sync();

  expect((await sell(next.run, old.menu.water)).number).toMatch(/^[A-Z]{3}-0001$/);
  expect(await countersOf(next.run)).toEqual([1, 1, 1]);
});

test('diagnostics hold nothing about people, money or secrets', async () => {
  const { a, menu, server } = await openShop('SQLite');
  await a.run('customers.create', { name: 'Corner Bookshop', phone: '+12025550142' });
  await sell(a.run, menu.burger);
  a.till.register.database.environment.report(
    new TypeError('about Corner Bookshop\n    at /home/Bookshop.ts:1'),
  );
  const { text } = await a.run('backups.diagnostics');
  const { token } = JSON.parse(readFileSync(join(a.dataDir, 'till.json'), 'utf8')).store.link;

  expect(JSON.parse(text)).toMatchObject({
    database: { rowCounts: { orders: 1 } },
    faults: [{ kind: 'TypeError' }],
  });
  for (const secret of [
    'Bookshop',
    '2025550142',
    'Harbour',
    'Owner',
    'Burger',
    token,
    a.dataDir,
    server.url,
  ])
    expect(text).not.toContain(secret);
});

test('the command line backs up, checks and restores a till', async () => {
  const till = await openCafe();
  const data = ['--data', till.dataDir];
  await sell(till.run, till.menu.water);
  const { file } = evertillJson('backup', ...data);
  expect(evertill('restore', ...data).stderr).toContain('already running');
  await sell(till.run, till.menu.beer);
  expect(evertillJson('check', ...data)).toMatchObject({
    ok: true,
    databases: [{ orderCount: 2 }],
  });
  await till.till.close();

  const db = new Sqlite(join(till.dataDir, 'till.db'));
  db.exec(
    "update orders set data = json_set(data, '$.paidMinor', 1) where totalMinor = 200; delete from orders where totalMinor = 500",
  );
  db.close();
  const checked = evertill('check', ...data);
  expect([checked.status, checked.stdout]).toEqual([
    1,
    expect.stringMatching(/-0001: its payments do not add up[^]*have no order: 1/),
  ]);

  expect(evertillJson('restore', ...data)).toMatchObject({ file, carriedCount: 1 });
  expect(evertillJson('check', ...data)).toMatchObject({
    ok: true,
    databases: [{ orderCount: 2 }],
  });
  expect(evertill('check', '--data', tempDir()).stderr).toContain('there is no Evertill data');
});

test('the command line restores a server only while it is stopped, and only from a server’s backup', async () => {
  const data = ['--data', tempDir()];
  evertillJson('server', 'init', ...data, '--name', 'Web', '--currency', 'USD');
  const server = await startEvertill('server', ...data, '--port', '0');
  const { file } = evertillJson('backup', ...data, '--to', tempDir());
  const whileRunning = evertill('restore', file, ...data);
  await server.stop();

  expect(whileRunning.stderr).toContain('already running');
  expect(evertill('restore', await backUp((await openCafe()).run), ...data).stderr).toContain(
    'That is a till’s backup',
  );
  const elsewhere = ['--data', join(tempDir(), 'new')];
  evertillJson('restore', file, ...elsewhere);
  expect(evertillJson('server', 'status', ...elsewhere).name).toBe('Web');
});

test('a second restore keeps the sales from the backup and from the till, and another till’s backup is refused', async () => {
  const first = await openCafe();
  await sell(first.run, first.menu.water);
  const early = await backUp(first.run);
  await sell(first.run, first.menu.beer);
  const late = await backUp(first.run);
  const next = await openTill();
  await next.run('rescue.fromBackup', { file: early });
  await signIn(next.run);
  await sell(next.run, first.menu.burger);
  await next.till.close();

  expect(
    evertill('restore', await backUp((await openCafe()).run), '--data', next.dataDir).stderr,
  ).toContain('another till or store');
  expect(evertillJson('restore', late, '--data', next.dataDir).carriedCount).toBe(1);
  expect(evertillJson('check', '--data', next.dataDir)).toMatchObject({
    ok: true,
    databases: [{ orderCount: 3 }],
  });
});

test.each([
  [
    'cut short',
    (bytes) =>
      Buffer.concat([bytes.subarray(0, 28), Buffer.from([0, 1, 0, 0]), bytes.subarray(32)]),
    1,
  ],
  ['without its header', (bytes) => bytes.fill(0, 0, 16), 1],
  ['all zeros', (bytes) => bytes.fill(0), 0],
])(
  'a restore saves what it can of a database that is %s, and says if that may not be all',
  async (name, spoil, carriedCount) => {
    const { run, menu, till, dataDir } = await openCafe();
    await backUp(run);
    await sell(run, menu.water);
    await till.close();
    writeFileSync(join(dataDir, 'till.db'), spoil(readFileSync(join(dataDir, 'till.db'))));
    const restored = evertillJson('restore', '--data', dataDir);
    expect([
      restored.carriedCount,
      name === 'cut short' || restored.warning.includes('may be missing'),
    ]).toEqual([carriedCount, true]);
  },
);
