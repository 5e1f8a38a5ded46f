import { copyFileSync, cpSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backUp } from '../../src-main/backups/jobs.ts';
import { BackupSchedule } from '../../src-main/backups/schedule.ts';
import { DAY_MS, HOUR_MS } from '../../src-shared/settings/durations.ts';
import { companionOf, listBackups } from '../../src-store/database/backup-files.ts';
import { takeBackup } from '../../src-store/database/take-backup.ts';
import { closeShift, sell, signIn } from '../support/cafe.ts';
import { evertillJson, initServer } from '../support/processes.ts';
import { openCafe, openTill, tempDir } from '../support/shop.ts';

const TODAY_MS = Date.UTC(2027, 2, 1);
const WRONG_CLOCKS = [
  ['in 2001', Date.UTC(2001, 0, 1)],
  ['a year ahead', TODAY_MS + 365 * DAY_MS],
];
const filesOf = (backups) => backups.map(({ file }) => file);
const backupsOf = async ({ run }) => (await run('backups.status')).backups;
const take = ({ dataDir }, folder, nowMs) =>
  takeBackup(join(dataDir, 'till.db'), { folder, reason: 'automatic', nowMs });

async function serialAfterLooking(till) {
  await till.run('backups.takeIfDue');
  return (await backupsOf(till))[0].serial;
}

test.each(WRONG_CLOCKS)(
  'with a clock %s, the last backup taken is listed first and restored',
  async (_name, wrongMs) => {
    const till = await openCafe();
    const folder = join(till.dataDir, 'backups');
    const made = [TODAY_MS, wrongMs, TODAY_MS + HOUR_MS, wrongMs - HOUR_MS].map(
      (nowMs) =>
        takeBackup(join(till.dataDir, 'till.db'), { folder, reason: 'manual', nowMs }).file,
    );
    expect(filesOf(await backupsOf(till))).toEqual(made.toReversed());
    await till.till.close();
    expect(evertillJson('restore', '--data', till.dataDir).file).toBe(made.at(-1));
  },
);

test.each(WRONG_CLOCKS)(
  'many backups with a clock %s leave the history and the latest three',
  async (_name, wrongMs) => {
    const till = await openCafe();
    const folder = tempDir();
    for (let day = 35; day > 0; day -= 1) take(till, folder, TODAY_MS - day * DAY_MS);
    const history = filesOf(listBackups(folder));

    // The clock is wrong after each start, and is then put right.
    const made = [];
    for (let hour = 0; hour < 10; hour += 1)
      for (const nowMs of [wrongMs, TODAY_MS]) {
        made.unshift(take(till, folder, nowMs + hour * HOUR_MS).file);
        expect(filesOf(listBackups(folder)).slice(0, Math.min(3, made.length))).toEqual(
          made.slice(0, 3),
        );
      }

    const left = listBackups(folder).filter(({ file }) => history.includes(file));
    expect(left.map(({ at }) => at.slice(5, 10))).toEqual([
      '02-28',
      '02-27',
      '02-26',
      '02-25',
      '02-24',
      '02-17',
      '02-10',
    ]);
  },
);

test.each(WRONG_CLOCKS)(
  'backups stay due while the clock is %s, and after',
  async (_name, wrongMs) => {
    const till = await openCafe();
    const serials = [await serialAfterLooking(till)];
    for (const aheadMs of [wrongMs - Date.now(), 0]) {
      till.clockAheadMs = aheadMs;
      await signIn(till.run);
      serials.push(await serialAfterLooking(till), await serialAfterLooking(till));
    }
    expect(serials).toEqual([1, 2, 2, 3, 3]);
  },
);

test('a clock that has stopped holds up neither the backup after a shift nor the regular one', async () => {
  const till = await openCafe({}, { environment: { nowMs: () => TODAY_MS } });
  await serialAfterLooking(till);
  await closeShift(till.run);
  expect(await serialAfterLooking(till)).toBe(2);

  const backups = await backupsOf(till);
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
  const schedule = new BackupSchedule();
  expect(schedule.isDue(backups, TODAY_MS)).toBe(false);
  vi.advanceTimersByTime(4 * HOUR_MS);
  expect(schedule.isDue(backups, TODAY_MS)).toBe(true);
});

test('a backup that is taken while the drive is unplugged is the latest when it comes back', async () => {
  const till = await openCafe();
  const folder = join(tempDir(), 'stick');
  mkdirSync(folder);
  await till.run('backups.setFolder', { folder });
  await till.run('backups.take');
  renameSync(folder, `${folder}-unplugged`);
  till.clockAheadMs = -365 * DAY_MS;
  await till.till.register.backups.backUpIfDue();
  renameSync(`${folder}-unplugged`, folder);
  till.clockAheadMs = 0;
  expect((await backupsOf(till)).map(({ file }) => file.startsWith(folder))).toEqual([
    false,
    true,
    true,
  ]);
});

test('a new computer numbers its backups after those that it was restored from', async () => {
  const old = await openCafe();
  const folder = tempDir();
  const [, last] = [take(old, folder, TODAY_MS), take(old, folder, TODAY_MS)];
  const next = await openTill();
  await next.run('rescue.fromBackup', { file: last.file });
  expect(take(next, tempDir(), 0).serial).toBeGreaterThan(last.serial);
});

test('release 1’s backups are listed by date below later ones, and are restored and pruned', async () => {
  const till = await openCafe();
  const folder = join(till.dataDir, 'backups');
  const { file, tag } = take(till, tempDir(), TODAY_MS);
  mkdirSync(folder, { recursive: true });
  const released = ['12', '08', '04', '00'].map((hour) =>
    join(folder, `till-${tag}-2027-03-01-${hour}0000000-automatic.db`),
  );
  for (const each of released) copyFileSync(file, each);
  await till.till.close();
  expect(evertillJson('backup', '--list', '--data', till.dataDir).backups[0]).toMatchObject({
    file: released[0],
    part: 'till',
    tag,
    at: '2027-03-01T12:00:00.000Z',
    reason: 'automatic',
    bytes: expect.any(Number),
  });
  expect(evertillJson('restore', '--data', till.dataDir).file).toBe(released[0]);

  const made = take(till, folder, Date.UTC(2001, 0, 1));
  expect(filesOf(listBackups(folder))).toEqual([made.file, released[0], released[1]]);
});

test('a server on SQLite is restored from the last backup taken', () => {
  const dataDir = tempDir();
  initServer('--data', dataDir);
  const order = { files: [join(dataDir, 'server.db')], folder: join(dataDir, 'backups') };
  const made = [WRONG_CLOCKS[1][1], TODAY_MS, WRONG_CLOCKS[0][1]].flatMap((nowMs) =>
    backUp({ ...order, reason: 'automatic', nowMs }),
  );
  expect(evertillJson('restore', '--data', dataDir).file).toBe(made.at(-1).file);
});

test('a hosted server is restored with its own till’s backup, though all have one time', async () => {
  const till = await openCafe();
  await till.run('sync.host');
  const folder = tempDir();
  const order = { files: await till.till.register.backups.files(), folder, nowMs: TODAY_MS };
  await sell(till.run, till.menu.water);
  await till.sync();
  const [early] = backUp({ ...order, reason: 'manual' });
  await sell(till.run, till.menu.water);
  await till.sync();
  backUp({ ...order, reason: 'manual' });

  const data = ['--data', tempDir()];
  evertillJson('restore', early.file, ...data);
  expect(evertillJson('check', ...data).databases.map(({ orderCount }) => orderCount)).toEqual([
    1, 1,
  ]);
});

test('a copy with a new id lists the original’s backups after its own, and prunes none of them', async () => {
  const original = await openCafe();
  await original.run('sync.host');
  const folder = tempDir();
  await original.run('backups.setFolder', { folder });
  await original.till.close();
  const dataDir = tempDir();
  cpSync(original.dataDir, dataDir, { recursive: true });
  const copy = await openTill({ dataDir });
  await signIn(copy.run);

  for (let count = 0; count < 5; count += 1) await copy.till.register.backups.backUp('automatic');
  const first = listBackups(folder).filter(({ serial }) => serial === 1);
  expect(first.map(({ part }) => part).toSorted()).toEqual(['server', 'till']);
  const later = take(original, folder, Date.now());
  const listed = await backupsOf(copy);
  expect(listed.map(({ serial }) => serial)).toEqual([6, 5, 4, later.serial, 1]);
  expect(listBackups(folder).filter(({ part }) => part === 'server')).toHaveLength(4);
  expect(existsSync(companionOf(listed[0], listBackups(folder)).file)).toBe(true);

  await copy.till.close();
  expect(evertillJson('restore', '--data', dataDir).file).toBe(listed[0].file);
  for (const { file } of listed.slice(0, 3)) rmSync(file);
  expect(basename(evertillJson('restore', '--data', dataDir).file)).toBe(basename(later.file));
});
