import { randomBytes } from 'node:crypto';
import type { ChainHead } from '../../src-shared/sync/chain.ts';
import type { PullRequest, RosterRequest } from '../../src-shared/sync/protocol.ts';
import type { Contact, Roster, RosterTill } from '../../src-shared/sync/roster.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { hashOf } from '../../src-store/sync/chain.ts';
import { type AccessChange, logAccess, originOf } from '../access/access-change.ts';
import { freePrefix, labelOf, tillRows, updateTill } from './tills.ts';

// What a store's tills are told of each other, and what they can tell a server that has forgotten.

type Till = Tables['tills'];

export function contactOf({ contact }: Till): Contact | null {
  return contact ? (JSON.parse(contact) as Contact) : null;
}

export function formerIdsOf({ formerIds }: Till): string[] {
  return JSON.parse(formerIds ?? '[]') as string[];
}

export function headOf({ headSequence, headLink }: Till): ChainHead | undefined {
  return headLink ? { sequence: headSequence ?? 0, link: headLink } : undefined;
}

export function standingOfTill({ stolenAt, revokedAt, suspendedAt }: Till): RosterTill['standing'] {
  if (stolenAt) return 'stolen';
  if (revokedAt) return 'revoked';
  return suspendedAt ? 'suspended' : 'working';
}

export function rosterOf(storeId: string, rows: readonly Till[]): Roster {
  const tills = rows
    .map((till): RosterTill => {
      const { id, name, prefix, tokenHash, pairedAt } = till;
      const standing = standingOfTill(till);
      return {
        id,
        name,
        prefix,
        tokenHash,
        pairedAt,
        standing,
        formerIds: formerIdsOf(till),
        contact: contactOf(till),
      };
    })
    .toSorted((left, right) => (left.id < right.id ? -1 : 1));
  const heads = rows.flatMap((till) => (till.headLink ? [[till.id, headOf(till)]] : []));
  return {
    storeId,
    version: hashOf(JSON.stringify(tills)),
    tills,
    heads: Object.fromEntries(heads),
  };
}

/** A head only ever moves forward. */
export async function advanceHead(
  scope: StoreScope,
  tillId: string,
  head: ChainHead,
): Promise<void> {
  await scope.db
    .updateTable('tills')
    .set({ headSequence: head.sequence, headLink: head.link })
    .where('storeId', '=', scope.storeId)
    .where('id', '=', tillId)
    .where((row) =>
      row.or([row('headSequence', 'is', null), row('headSequence', '<', head.sequence)]),
    )
    .execute();
}

/** Stores what a till says of itself when it pulls. Returns true if its neighbours should hear. */
export async function noteContact(
  scope: StoreScope,
  till: Till,
  { contact, head }: NonNullable<PullRequest['till']>,
): Promise<boolean> {
  if (head && head.sequence > (till.headSequence ?? -1)) await advanceHead(scope, till.id, head);
  const text = JSON.stringify(contact);
  if (!contact || text === till.contact) return false;
  await updateTill(scope, till, { contact: text });
  return true;
}

/**
 * Adds the tills that this server does not know, and repeats the revocations that it has missed.
 * Another store's tills get no access. They are kept so that their prefixes are not given out again,
 * and so that the operations which their neighbours carry can be checked.
 */
export async function recoverTills(change: AccessChange, roster: RosterRequest): Promise<void> {
  const isSameStore = roster.storeId === change.storeId;
  const present = new Map((await tillRows(change)).map((till) => [till.id, till]));
  for (const till of roster.tills) {
    const known = present.get(till.id);
    if (!known) await addForgotten(change, isSameStore ? till : withoutAccess(till));
    else if (known.tokenHash === till.tokenHash) await repeatRevocation(change, known, till);

    const head = roster.heads[till.id];
    if (head) await advanceHead(change, till.id, head);
  }
}

function withoutAccess(till: RosterTill): RosterTill {
  const standing = till.standing === 'stolen' ? 'stolen' : 'revoked';
  return { ...till, standing, tokenHash: randomBytes(32).toString('hex') };
}

function accessColumns(
  { standing }: RosterTill,
  now: string,
): Pick<Till, 'revokedAt' | 'stolenAt'> {
  const isRevoked = standing === 'revoked' || standing === 'stolen';
  return { revokedAt: isRevoked ? now : null, stolenAt: standing === 'stolen' ? now : null };
}

async function addForgotten(change: AccessChange, till: RosterTill): Promise<void> {
  const { id, name, tokenHash, pairedAt, contact, formerIds, standing } = till;
  const row: Till = {
    storeId: change.storeId,
    id,
    name,
    prefix: await freePrefix(change, till.prefix),
    tokenHash,
    pairedAt,
    lastPushAt: null,
    lastSequence: 0,
    lastReceipt: 0,
    contact: contact && JSON.stringify(contact),
    formerIds: JSON.stringify(formerIds),
    suspendedAt: standing === 'suspended' ? change.now : null,
    ...accessColumns(till, change.now),
    ...originOf(change),
  };
  await change.db
    .insertInto('tills')
    .values(row)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await logAccess(change, 'tillRecovered', labelOf(row));
}

async function repeatRevocation(
  change: AccessChange,
  known: Till,
  till: RosterTill,
): Promise<void> {
  const columns = accessColumns(till, change.now);
  if (known.revokedAt || !columns.revokedAt) return;
  await updateTill(change, known, columns);
  await logAccess(change, 'tillRevoked', labelOf(known));
}
