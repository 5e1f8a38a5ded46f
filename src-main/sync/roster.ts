import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { PullReply, PullRequest } from '../../src-shared/sync/protocol.ts';
import { MAX_ADDRESSES, outranks, type Roster } from '../../src-shared/sync/roster.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { answeredHead } from '../core/chain.ts';
import { TillDatabase, type Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { ensureKeys } from '../identity/keys.ts';
import { type LocalNetwork, ownAddresses } from '../network/local-network.ts';
import { findBranchId } from '../settings/branch.ts';
import type { Exchange } from './push.ts';
import { callServer, SyncFailure } from './server-client.ts';

// What a till tells its server about itself, and what it keeps of the server's word on the others.

/** Listing the network's interfaces is slow on some systems, and pulls can come many times a second. */
const HOSTS_KEPT_MS = 10_000;
const listed = new WeakMap<LocalNetwork, { hosts: string[]; atMs: number }>();

export function ownHosts(network: LocalNetwork): string[] {
  const known = listed.get(network);
  if (known && performance.now() - known.atMs < HOSTS_KEPT_MS) return known.hosts;
  const hosts = ownAddresses(network).slice(0, MAX_ADDRESSES);
  listed.set(network, { hosts, atMs: performance.now() });
  return hosts;
}

/** The roster of the store that the till is connected to now. */
export async function currentRoster(scope: StoreScope): Promise<Roster | null> {
  const roster = await readState(scope, 'roster');
  return roster?.storeId === (await readState(scope, 'link'))?.storeId ? roster : null;
}

export async function aboutThisTill(database: TillDatabase): Promise<PullRequest['till']> {
  const { tillId } = await requireState(database, 'identity');
  const keys = await ensureKeys(database);
  const contact = keys && {
    key: keys.publicKey,
    branchId: await findBranchId(database),
    hosts: ownHosts(database.environment.network),
    port: await readState(database, 'neighbourPort'),
  };
  const rosterVersion = (await currentRoster(database))?.version ?? null;
  return { contact, head: await answeredHead(database, tillId), rosterVersion };
}

/** Call it only at the end of a pull. The heads then say which operations the till's rows hold. */
export async function storeRoster(write: Write, { roster, host }: PullReply): Promise<void> {
  const before = await currentRoster(write);
  const tills = roster?.tills ?? before?.tills;
  await writeState(write, 'roster', roster && tills ? { ...roster, tills } : null);
  if (roster?.version !== before?.version) write.changed('roster');

  // A restored server may have given this till's prefix to another before it heard of this one.
  const identity = await requireState(write, 'identity');
  const prefix = tills?.find(({ id }) => id === identity.tillId)?.prefix ?? identity.prefix;
  if (prefix !== identity.prefix) await writeState(write, 'identity', { ...identity, prefix });

  const known = host && (await readState(write, 'host'));
  const isStale = host && known?.storeId === host.storeId && outranks(known, host);
  if (!host || isStale || isDeepStrictEqual(known, host)) return;
  await writeState(write, 'host', host);
  write.changed('roster');
}

/** The first step of a recovery, since the server needs their keys for what this till carries. */
export async function handOverRoster({ database, connection, timeoutMs }: Exchange): Promise<void> {
  const roster = await readState(database, 'roster');
  if (!roster) return;
  try {
    await callServer(connection, {
      path: '/sync/roster',
      body: JSON.stringify(roster),
      reply: z.null(),
      timeoutMs,
    });
  } catch (error) {
    // A release 1 server has no such route.
    if (!(error instanceof SyncFailure) || error.serverCode !== 'not_found') throw error;
  }
}
