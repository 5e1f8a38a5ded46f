import { act } from './actions.ts';
import { checkHealed, checkNothingIsDoubled, checkOwnWorkStands } from './checks.ts';
import { FAULT_WEIGHTS, FAULTS } from './faults.ts';
import { heal } from './heal.ts';
import { look } from './memory.ts';
import { askNeighbour, meet } from './neighbours.ts';
import { orderOnline } from './online-orders.ts';
import { rowsOf } from './rows.ts';
import { worldFrom } from './world.ts';

const STEP_COUNT = 70;

async function step(world) {
  const { chance, story } = world;
  const till = chance.pick(world.tills);
  const kind = chance.weighted({ act: 10, sync: 5, meet: 4, fault: 5, online: 0.3 });
  world.nowMs += chance.between(0, 60_000);
  if (kind === 'act') {
    await act(world, till);
  } else if (kind === 'sync') {
    story.push(`${till.name}: sync`);
    await till.run('sync.now');
    await checkOwnWorkStands(world, till);
  } else if (kind === 'meet') {
    const other = chance.pick(world.tills);
    story.push(`${till.name}: meets ${other.name}`);
    await meet(world, till, other);
    await checkNothingIsDoubled(till);
  } else if (kind === 'fault') {
    const name = chance.weighted(FAULT_WEIGHTS);
    story.push(`${till.name}: ${name}`);
    for (const device of world.devices) await look(device);
    await FAULTS[name](world, till);
  } else {
    story.push('online order');
    await orderOnline(world);
  }
}

/** Runs one seed. The result has a `failure` if any check did not hold. */
export async function simulate(templates, dir, seed) {
  const world = await worldFrom(templates, dir, seed);
  world.hearFromNeighbour = (till) => askNeighbour(world, till, world.chance.pick(world.tills));
  const { story, errors } = world;
  try {
    for (let count = 0; count < STEP_COUNT && errors.length === 0; count += 1) await step(world);
    for (const device of world.devices) await look(device);
    if (errors.length === 0) await heal(world);
    if (errors.length > 0) throw errors[0];
    const rows = await rowsOf(
      world.servers[0],
      `select distinct body ->> 'type' as type from operations`,
    );
    return { ...(await checkHealed(world)), types: rows.map(({ type }) => type), story };
  } catch (failure) {
    return { failure, story };
  } finally {
    await world.close();
  }
}
