// Everything is put back in touch, and the shop does what the manual says.
import assert from 'node:assert/strict';
import { takeOver } from './faults.ts';
import { meet } from './neighbours.ts';
import { rowsOf } from './rows.ts';

const MAX_ROUNDS = 16;

async function stateOf(till, key) {
  const [row] = await rowsOf(till, `select value from tillState where key = '${key}'`);
  return row && JSON.parse(row.value);
}

async function progressOf(world) {
  const counts = [];
  for (const server of world.servers)
    counts.push(server.device.name, await rowsOf(server, 'select stamp from storeClocks'));
  for (const till of world.tills) counts.push(await stateOf(till, 'link'));
  return JSON.stringify(counts);
}

/** A till needs a code only if it and the host have never heard of each other's present selves. */
async function pairStranger(world, till, host) {
  assert.ok(host, `${till.name} does not follow the host that took over, but the one that is gone`);
  const knows = async (one, other) => {
    const { tillId } = await stateOf(other, 'identity');
    const { publicKey } = (await stateOf(other, 'keys')) ?? {};
    // A till does not look for itself, so it cannot find its own clone.
    if (tillId === (await stateOf(one, 'identity')).tillId) return false;
    return (await stateOf(one, 'roster')).tills.some(
      ({ id, contact }) => id === tillId && contact?.key === publicKey,
    );
  };
  // A clone that is paired by hand takes the place of the till whose id it shares.
  const isDisplaced = world.hasClone && (await till.run('sync.status')).state === 'unpaired';
  assert.ok(
    isDisplaced || !(await knows(till, host)) || !(await knows(host, till)),
    `${till.name} does not follow the host, ${host.name}`,
  );
  world.story.push(`${till.name}: is paired with ${host.name} by hand`);
  world.codeCount = (world.codeCount ?? 0) + 1;
  const { pairingCode: code } = await host.run('sync.newPairingCode');
  await till.run('sync.disconnect', { confirmation: 'Harbour Café' });
  const pair = () => till.run('sync.pair', { address: `127.0.0.1:${host.port}`, code });
  await pair().catch((refusal) => {
    assert.match(refusal.message, /Use the same code again/);
    return pair();
  });
}

/** What people do when the tills have settled, but not on one server. Returns false if nothing is left to do. */
async function intervene(world) {
  const hosts = world.tills.filter(({ server }) => server);
  const terms = await Promise.all(hosts.map(async (each) => (await stateOf(each, 'host')).term));
  const host = hosts[terms.indexOf(Math.max(...terms))];
  for (const till of world.tills) {
    const { state, address } = await till.run('sync.status');
    if (state === 'online' && (world.cloud || address.endsWith(`:${host.port}`))) continue;
    assert.ok(!world.cloud, `${till.name} is ${state}`);
    const isItsHostGone = !world.tills.some(
      ({ server, port }) => server && address.endsWith(`:${port}`),
    );
    const isLatestHostGone =
      isItsHostGone && (!host || (await stateOf(till, 'host')).term >= Math.max(...terms));
    if (isLatestHostGone && (world.lateTakeOverCount ?? 0) < 2 && (await takeOver(till))) {
      world.lateTakeOverCount = (world.lateTakeOverCount ?? 0) + 1;
      world.story.push(`${till.name}: takes over`);
    } else await pairStranger(world, till, host);
    return true;
  }
  return false;
}

export async function heal(world) {
  world.isHealed = true;
  world.story.push('healing');
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const before = await progressOf(world);
    for (const [index, one] of world.tills.entries())
      for (const other of world.tills.slice(0, index)) await meet(world, one, other);
    for (const till of world.tills) {
      world.story.push(`${till.name}: sync`);
      await till.run('sync.now');
    }
    if (world.errors.length > 0) return;
    if ((await progressOf(world)) !== before) continue;
    if (!(await intervene(world))) return;
    round = 0;
  }
  assert.fail('the tills never settle');
}
