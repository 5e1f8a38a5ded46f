import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startTill, TODAY } from '../releases/programs.ts';
import { addItem, closeShift, ordersOf, sell, signIn } from '../support/cafe.ts';
import { tempDir } from '../support/shop.ts';
import { expectSynced, startShop } from './cut-off-shop.ts';

test('a copy of a till’s folder becomes a till of its own, and both drawers close right', async () => {
  const shop = await startShop();
  const itemId = await addItem(shop.a.run, 'Hamper', 2000);
  await sell(shop.a.run, itemId);
  await shop.a.stop();
  const copyDir = tempDir();
  cpSync(shop.folders.a, copyDir, { recursive: true, preserveTimestamps: true });

  const [original, copy] = [
    await startTill(TODAY, shop.folders.a),
    await startTill(TODAY, copyDir),
  ];
  for (const { run } of [original, copy]) await signIn(run);
  await sell(copy.run, itemId, 3);
  await sell(original.run, itemId);
  await expectSynced(copy, original);

  expect(await original.run('sync.status')).toMatchObject({ prefix: 'A', formerPrefix: null });
  expect(await copy.run('sync.status')).toMatchObject({ formerPrefix: 'A' });
  expect((await closeShift(original.run, 4000)).drawer).toMatchObject({ expectedMinor: 4000 });
  expect((await closeShift(copy.run, 6000)).drawer).toMatchObject({ expectedMinor: 6000 });
  expect(new Set((await ordersOf(copy.run)).map(({ number }) => number)).size).toBe(3);
  expect(await original.run('sync.tills')).toHaveLength(3);
});
