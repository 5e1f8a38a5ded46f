import { expect, test } from 'vitest';
import { startTill, TODAY } from '../releases/programs.ts';
import { reprice, sell, signIn } from '../support/cafe.ts';
import { tempDir } from '../support/shop.ts';
import { expectSynced } from './cut-off-shop.ts';
import { startHostedShop } from './hosted-shop.ts';

test('restoring the host undoes no later price, lost access or erasure', async () => {
  const { host, hostDir, b, itemId } = await startHostedShop();
  await host.run('staff.create', { name: 'Dana', role: 'admin', pin: '2468' });
  const customerId = await host.run('customers.create', { name: 'Maria Nielsen' });
  await expectSynced(host, b);
  const folder = tempDir();
  TODAY.evertillJson('backup', '--data', hostDir, '--to', folder);

  const dana = (await host.run('app.status')).staff.find(({ name }) => name === 'Dana');
  await reprice(host.run, itemId, 1200);
  await host.run('staff.update', { id: dana.id, active: false });
  await host.run('customers.erase', { id: customerId });
  await expectSynced(host, b);
  await host.kill();

  const newDir = tempDir();
  TODAY.evertillJson('restore', folder, '--data', newDir);
  const restored = await startTill(TODAY, newDir);
  await signIn(restored.run);
  await expectSynced(b, restored);
  for (const { run } of [b, restored]) {
    expect((await sell(run, itemId)).totalMinor).toBe(1200);
    expect((await run('app.status')).staff).toContainEqual(
      expect.objectContaining({ name: 'Dana', active: false }),
    );
    expect(await run('customers.search', { search: 'Maria' })).toEqual([]);
  }
});
