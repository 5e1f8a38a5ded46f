import { expect, test } from 'vitest';
import { evertillJson } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { builtRelease, RELEASE_1 } from './build-release.ts';
import { startTill, TODAY } from './programs.ts';
import { closeShift, openShift, setUpShop, signIn, trade } from './trade.ts';

const release1 = builtRelease(RELEASE_1);

test('a lone till that release 1 has restored raises no alarm, before or after its upgrade', async () => {
  const dataDir = tempDir();
  const old = await startTill(release1, dataDir);
  const shop = await setUpShop(old.run);
  await old.run('backups.take');
  const [{ file }] = (await old.run('backups.status')).backups;
  await openShift(old.run);
  await trade(old.run, shop, 'Maja');
  await closeShift(old.run, 0);
  // This restore drops the later price change from the log, and leaves a gap in its numbers.
  await old.run('backups.restore', { file, confirmation: 'Harbour' });
  await old.stop();
  expect(evertillJson('check', '--data', dataDir)).toMatchObject({
    ok: true,
    databases: [{ head: null, remarks: [expect.stringContaining('no chain yet')] }],
  });

  const { run } = await startTill(TODAY, dataDir);
  await signIn(run);
  await openShift(run);
  expect(await run('backups.check')).toMatchObject({
    problems: [],
    remarks: [],
    head: expect.any(String),
  });
});
