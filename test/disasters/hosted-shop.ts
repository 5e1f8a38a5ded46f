// A hosting till and a second one, as real processes.
import { startTill, TODAY } from '../releases/programs.ts';
import { addItem, setUpStore, signIn } from '../support/cafe.ts';
import { tempDir } from '../support/shop.ts';
import { expectSynced } from './cut-off-shop.ts';

export async function join(host) {
  const till = await startTill(TODAY, tempDir());
  const { hosting } = await host.run('sync.status');
  const { pairingCode: code } = await host.run('sync.newPairingCode');
  await till.run('setup.join', { address: hosting.addresses[0], code });
  await expectSynced(till);
  await signIn(till.run);
  return till;
}

export async function startHostedShop(settings) {
  const hostDir = tempDir();
  const host = await startTill(TODAY, hostDir);
  await setUpStore(host.run, settings);
  const itemId = await addItem(host.run, 'Wine', 1000);
  await host.run('sync.host');
  const b = await join(host);
  await expectSynced(host, b);
  return { host, hostDir, b, itemId };
}
