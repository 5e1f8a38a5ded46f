// Tills in the test's own process that sync in the background, and reach each other over real TLS.
import { expect } from 'vitest';
import { readState } from '../../src-main/core/till-state.ts';
import { setUpStore, signIn, stockCafe } from '../support/cafe.ts';
import { joinTill, openServer } from '../support/shop.ts';

export const IN_BACKGROUND = { syncsInBackground: true };

export const stateOf = (till, key) => readState(till.till.register.database, key);

export async function syncAll(...tills) {
  for (const till of [...tills, ...tills, ...tills]) await till.sync();
}

export function expectNeighbours(till, neighbourCount) {
  return expect.poll(() => till.run('sync.status')).toMatchObject({ neighbourCount });
}

export async function addTills(server, count, options = IN_BACKGROUND) {
  const tills = [];
  while (tills.length < count) tills.push(await joinTill(server, options));
  return tills;
}

/** A server in the cloud and its tills, with the café's catalog and the owner signed in on each. */
export async function openStreet(count, { database = 'SQLite', options = IN_BACKGROUND } = {}) {
  const server = await openServer(database);
  const [first] = await addTills(server, 1, options);
  await setUpStore(first.run);
  const menu = await stockCafe(first.run);
  await first.sync();
  const tills = [first, ...(await addTills(server, count - 1, options))];
  await syncAll(...tills);
  for (const till of tills) await signIn(till.run);
  if (options.syncsInBackground) for (const till of tills) await expectNeighbours(till, count - 1);
  return { server, tills, menu };
}

/** What one till would offer another that holds nothing since its last pull. */
export async function offerOf(offerer, asker) {
  const [own, theirs] = [offerer, asker].map(({ till }) => till.register.sharing);
  return own.offer(await own.circle(), await theirs.ask(await theirs.circle(), 0));
}

export async function take({ till }, offer) {
  const { sharing } = till.register;
  await sharing.take(await sharing.circle(), offer);
}
