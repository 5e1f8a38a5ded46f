import { isDeepStrictEqual } from 'node:util';
import type { HostNotice, Roster, RosterTill } from '../../src-shared/sync/roster.ts';
import { isSignedBy, signerOf } from '../../src-store/sync/signatures.ts';
import type { OpenKeys } from '../identity/keys.ts';
import type { KeyPair } from '../network/key-pair.ts';

// A host notice has two signatures. The till that begins a term grants it to a server key, and that
// key signs the rest. So a host that is restored as a new till can still say where it now is.

type Term = Pick<HostNotice, 'storeId' | 'term' | 'founderId' | 'serverKey'>;
type Holder = Term & Pick<HostNotice, 'revival' | 'hostId'>;

function grantOf({ storeId, term, founderId, serverKey }: Term): string[] {
  return ['grant', storeId, String(term), founderId, serverKey];
}

function claimOf(holder: Holder): string[] {
  return ['host', ...grantOf(holder), String(holder.revival), holder.hostId];
}

export interface OwnServer {
  storeId: string;
  tillId: string;
  tillKeys: OpenKeys;
  serverKeys: KeyPair;
  hosts: string[];
  port: number;
}

/** The notice for this till's server, given the latest that the till has heard of. */
export function ownNotice(own: OwnServer, latest: HostNotice | null): HostNotice {
  const { storeId, tillId, hosts, port } = own;
  const before = latest?.storeId === storeId ? latest : null;
  const signed = (notice: Omit<HostNotice, 'signature'>): HostNotice => ({
    ...notice,
    signature: signerOf(own.serverKeys.privateKey)(claimOf(notice)),
  });

  if (before?.serverKey === own.serverKeys.publicKey) {
    if (before.hostId === tillId) return { ...before, hosts, port };
    return signed({ ...before, revival: before.revival + 1, hostId: tillId, hosts, port });
  }
  const term = {
    storeId,
    term: before ? before.term + 1 : 0,
    founderId: tillId,
    serverKey: own.serverKeys.publicKey,
  };
  return signed({
    ...term,
    grant: own.tillKeys.sign(grantOf(term)),
    revival: 0,
    hostId: tillId,
    hosts,
    port,
  });
}

/**
 * A new term counts only if a working till began it. If the founder was paired too lately to be on
 * the roster, the word of a trusted till is enough, since that till could take over itself.
 */
export function isGenuine(
  notice: HostNotice,
  known: HostNotice,
  roster: Roster,
  isVouchedFor: boolean,
): boolean {
  if (notice.storeId !== roster.storeId) return false;
  const standingOf = (id: string): RosterTill['standing'] | undefined =>
    roster.tills.find((till) => till.id === id)?.standing;
  // A restored host is a new till, which the roster may not have yet.
  if ((standingOf(notice.hostId) ?? 'working') !== 'working') return false;
  if (!isSignedBy(notice.serverKey, claimOf(notice), notice.signature)) return false;
  if (isDeepStrictEqual(grantOf(notice), grantOf(known))) return true;

  const founder = roster.tills.find(({ id }) => id === notice.founderId);
  if (founder && founder.standing !== 'working') return false;
  if (!founder?.contact) return isVouchedFor;
  return isSignedBy(founder.contact.key, grantOf(notice), notice.grant);
}
