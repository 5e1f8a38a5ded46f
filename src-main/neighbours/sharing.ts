import type { Ask, Hello, NeighbourOffer } from '../../src-shared/sync/neighbours.ts';
import type { Roster, RosterTill } from '../../src-shared/sync/roster.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { headOfChain } from '../core/chain.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState } from '../core/till-state.ts';
import { HostChanges } from '../hosting/host-changes.ts';
import { type OpenKeys, openKeys } from '../identity/keys.ts';
import { becomeNewTill, isBehind } from '../identity/succession.ts';
import { findBranchId } from '../settings/branch.ts';
import { currentRoster } from '../sync/roster.ts';
import { SyncLoop } from '../sync/sync-loop.ts';
import { carry, verified } from './carrying.ts';
import { holdingsOf, offerFor } from './offering.ts';

export interface Circle {
  tillId: string;
  keys: OpenKeys;
  roster: Roster;
  /** The store's other working tills that have a key. */
  trusted: RosterTill[];
  /** Those of them that are in the same shop. */
  neighbours: RosterTill[];
}

/** What a till says to its neighbours, and what it does with their answers, whatever connects them. */
export class Sharing {
  readonly #database: TillDatabase;
  readonly #sync: SyncLoop;
  readonly #hosts: HostChanges;

  constructor(database: TillDatabase, sync: SyncLoop, hosts: HostChanges) {
    this.#database = database;
    this.#sync = sync;
    this.#hosts = hosts;
  }

  get isOnline(): boolean {
    return this.#sync.isOnline;
  }

  /** Null until the till has keys, and a server has told it of the other tills. */
  async circle(): Promise<Circle | null> {
    const database = this.#database;
    const roster = await currentRoster(database);
    const keys = roster && (await openKeys(database));
    if (!roster || !keys) return null;
    const { tillId } = await requireState(database, 'identity');
    const trusted = roster.tills.filter(
      ({ id, standing, contact }) => id !== tillId && standing === 'working' && contact,
    );
    // Every till that a hosting till serves is on its network, and must hear of a new host.
    const isHosted = (await readState(database, 'host')) !== null;
    const branchId = await findBranchId(database);
    const neighbours = trusted.filter(({ contact }) => isHosted || contact?.branchId === branchId);
    return { tillId, keys, roster, trusted, neighbours };
  }

  /** A stranger is told only who hosts. That lets a restored host, with its new key, find its place. */
  async hello(peer: RosterTill | null): Promise<Hello> {
    const head = peer && (await headOfChain(this.#database, peer.id));
    const host = await readState(this.#database, 'host');
    return { type: 'hello', host, yourHead: head?.sequence ? head : null };
  }

  /** `spokenTo` is the till that this one was when the connection was made. */
  async hear({ host, yourHead }: Hello, peer: RosterTill | null, spokenTo: string): Promise<void> {
    if (host) await this.#hosts.hearOf(host, peer !== null);
    const hasLostWork = async (scope: StoreScope): Promise<boolean> =>
      (await requireState(scope, 'identity')).tillId === spokenTo &&
      yourHead !== null &&
      isBehind(scope, yourHead);
    if (!peer || !(await hasLostWork(this.#database))) return;
    await this.#sync.interruptFor(() =>
      this.#database.write(async (write) => {
        if (await hasLostWork(write)) await becomeNewTill(write, 'behind');
      }),
    );
  }

  async ask({ trusted, roster }: Circle, after: number): Promise<Ask> {
    const holds = await holdingsOf(this.#database, trusted, roster.heads);
    return { type: 'ask', holds, after, isOnline: this.isOnline };
  }

  offer({ tillId, keys }: Circle, ask: Ask): Promise<NeighbourOffer> {
    return offerFor(this.#database, { tillId, sign: keys.sign, isOnline: this.isOnline }, ask);
  }

  async take({ trusted }: Circle, { operations }: NeighbourOffer): Promise<void> {
    const genuine = operations.flatMap((offered) => verified(offered, trusted) ?? []);
    const refusedCount = operations.length - genuine.length;
    if (refusedCount > 0) this.#database.environment.log('refusedFromNeighbour', { refusedCount });
    if (genuine.length > 0) await this.#database.write((write) => carry(write, genuine));
  }
}

export function peerWithKey({ trusted }: Circle, key: string): RosterTill | null {
  return trusted.find(({ contact }) => contact?.key === key) ?? null;
}
