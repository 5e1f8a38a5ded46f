import assert from 'node:assert/strict';
import { act } from './actions.ts';
import { checkHealed, checkOwnWorkStands } from './checks.ts';
import { FAULT_WEIGHTS, FAULTS } from './faults.ts';
import { orderOnline } from './online-orders.ts';
import { rowsOf } from './rows.ts';
import { worldFrom } from './world.ts';

const STEP_COUNT = 60;
const MAX_HEALING_ROUNDS = 10;

async function step(world) {
  const { chance, story } = world;
  const till = chance.pick(world.tills);
  const kind = chance.weighted({ act: 10, sync: 6, fault: 5, online: 0.3 });
  world.nowMs += chance.between(0, 60_000);
  if (kind === 'act') {
    await act(world, till);
  } else if (kind === 'sync') {
    story.push(`${till.name}: sync`);
    await till.run('sync.now');
    await checkOwnWorkStands(world, till);
  } else if (kind === 'fault') {
    const name = chance.weighted(FAULT_WEIGHTS);
    story.push(`${till.name}: ${name}`);
    await FAULTS[name](world, till);
  } else {
    story.push('online order');
    await orderOnline(world);
  }
}

/** Tills sync over a sound network until a whole round brings the server nothing new. */
async function heal(world) {
  world.isHealed = true;
  world.story.push('healing');
  const countOperations = async () =>
    (await rowsOf(world.server, 'select count(*) as count from operations'))[0].count;
  for (let round = 0; round < MAX_HEALING_ROUNDS; round += 1) {
    const before = await countOperations();
    for (const till of world.tills) await till.run('sync.now');
    if ((await countOperations()) === before) return;
  }
  assert.fail('the tills never settle');
}

/** Runs one seed. The result has a `failure` if any check did not hold. */
export async function simulate(template, dir, seed) {
  const world = await worldFrom(template, dir, seed);
  const { story, errors } = world;
  try {
    for (let count = 0; count < STEP_COUNT && errors.length === 0; count += 1) await step(world);
    if (errors.length === 0) await heal(world);
    if (errors.length > 0) throw errors[0];
    const rows = await rowsOf(
      world.server,
      `select distinct body ->> 'type' as type from operations`,
    );
    return { ...(await checkHealed(world)), types: rows.map(({ type }) => type), story };
  } catch (failure) {
    return { failure, story };
  } finally {
    await world.close();
  }
}
