import { natureOf, type Operation } from '../../src-shared/operations/operation.ts';
import {
  type Ask,
  MAX_OFFERED,
  type NeighbourOffer,
  type Offered,
} from '../../src-shared/sync/neighbours.ts';
import { FIRST_STAMP } from '../../src-shared/sync/protocol.ts';
import type { Heads, RosterTill } from '../../src-shared/sync/roster.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { proofOf } from '../../src-store/sync/chain.ts';
import type { Signer } from '../../src-store/sync/signatures.ts';
import { type ChainRow, storedProofOf } from '../core/chain.ts';
import {
  lastPlace,
  type OutboxRow,
  outboxRowsAt,
  readJson,
  readOperation,
} from '../core/outbox.ts';

// Which operations a till asks its neighbours for, and which it gives them.

const MAX_OFFER_LENGTH = 600_000;
const MAX_EXAMINED = 2000;

/** Up to which operation this till has each of these tills' work, with none missing. */
export async function holdingsOf(
  { db }: StoreScope,
  makers: readonly RosterTill[],
  heads: Heads,
): Promise<Ask['holds']> {
  const text =
    'select count(*) as "count", max("sequence") as "last" from "chain" where "tillId" = ? and "sequence" > ?';
  const holds: Ask['holds'] = {};
  for (const { id } of makers) {
    const pulled = heads[id]?.sequence ?? 0;
    const [carried] = await runSql<{ count: number; last: number | null }>(db, text, [id, pulled]);
    holds[id] = carried?.last && carried.last === pulled + carried.count ? carried.last : pulled;
  }
  return holds;
}

/** Skips the years of the outbox that the asker already has. */
async function firstWantedPlace({ db }: StoreScope, holds: Ask['holds']): Promise<number> {
  const text =
    'select min("outboxSequence") as "place" from "chain" where "tillId" = ? and "sequence" > ?';
  let first = Infinity;
  for (const held of Object.entries(holds)) {
    const [row] = await runSql<{ place: number | null }>(db, text, held);
    first = Math.min(first, row?.place ?? Infinity);
  }
  return first;
}

export interface Offerer {
  tillId: string;
  sign: Signer;
  isOnline: boolean;
}

/** Operations go in the order of the outbox, so each comes after those that it builds on. */
export async function offerFor(
  scope: StoreScope,
  offerer: Offerer,
  ask: Ask,
): Promise<NeighbourOffer> {
  const end = await lastPlace(scope);
  const after = ask.after || Math.min(end, (await firstWantedPlace(scope, ask.holds)) - 1);
  const text = 'select * from "chain" where "outboxSequence" > ? order by "outboxSequence" limit ?';
  const examined = await runSql<ChainRow>(scope.db, text, [after, MAX_EXAMINED]);
  const wanted = examined.filter(
    (place) =>
      place.sequence > (ask.holds[place.tillId] ?? Infinity) &&
      (place.tillId === offerer.tillId || place.signature),
  );
  if (wanted.length > MAX_OFFERED && ask.isOnline && offerer.isOnline)
    return { type: 'offer', operations: [], upTo: after, more: 'later' };

  const places = new Map(
    wanted.slice(0, MAX_OFFERED).map((place) => [place.outboxSequence, place]),
  );
  const operations: Offered[] = [];
  let length = 0;
  let leftAt = wanted[MAX_OFFERED]?.outboxSequence;
  for (const row of await outboxRowsAt(scope, [...places.keys()])) {
    if (length > 0 && length + row.body.length > MAX_OFFER_LENGTH) {
      leftAt = row.sequence;
      break;
    }
    length += row.body.length;
    operations.push(...offered(row, places.get(row.sequence) as ChainRow, offerer.sign));
  }
  const upTo = leftAt ? leftAt - 1 : (examined.at(-1)?.outboxSequence ?? after);
  const hasMore = leftAt !== undefined || examined.length === MAX_EXAMINED;
  return { type: 'offer', operations, upTo, more: hasMore ? 'now' : 'none' };
}

function offered(row: OutboxRow, place: ChainRow, sign: Signer): Offered[] {
  const operation = readOperation(row);
  if (row.state === 'discarded' || !operation) return [];
  // These are of use only to a server, and recovered history can be years long.
  if (natureOf(operation) === 'recovered' || operation.type === 'store.setUp') return [];
  const proof = storedProofOf(place) ?? proofOf(readJson(row) as Operation, place, sign);
  const firstStamp = row.firstStamp ?? (row.state === 'acknowledged' ? FIRST_STAMP : null);
  return [{ body: row.body, proof, firstStamp }];
}
