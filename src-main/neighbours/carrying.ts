import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { type Operation, operationSchema } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Offered } from '../../src-shared/sync/neighbours.ts';
import type { RosterTill } from '../../src-shared/sync/roster.ts';
import { insertRows } from '../../src-store/database/statements.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { applyIfItFits, type Change, Ledger } from '../../src-store/ledger/ledger.ts';
import { isProven } from '../../src-store/sync/chain.ts';
import { linkAt } from '../core/chain.ts';
import { lastPlace, outboxRowsAt, readOperation } from '../core/outbox.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { eraseTracesOfErased } from '../customers/erase.ts';

// A neighbour's operation joins the outbox beside the till's own. It shows at once, and goes to the
// server with whichever till gets there first.

/** More than this many can only be waiting for the server, which will bring them anyway. */
const MAX_UNAPPLIED = 500;

export interface Carried extends Offered {
  operation: Operation;
}

/** Null unless one of these tills made the operation, exactly as it is here. */
export function verified(offered: Offered, makers: readonly RosterTill[]): Carried | null {
  try {
    const sent = JSON.parse(offered.body) as Operation;
    const key = makers.find(({ id }) => id === sent.tillId)?.contact?.key;
    if (!key || !isProven(sent, offered.proof, key)) return null;
    return { ...offered, operation: parseInput(operationSchema, sent) };
  } catch {
    return null;
  }
}

export async function carry(write: Write, offered: readonly Carried[]): Promise<void> {
  const heads = (await readState(write, 'roster'))?.heads ?? {};
  const fresh = new Map<number, Operation>();
  let place = await lastPlace(write);
  for (const { operation, body, proof, firstStamp } of offered) {
    const { tillId } = operation;
    const isPulled = proof.sequence <= (heads[tillId]?.sequence ?? 0);
    if (isPulled || (await linkAt(write, tillId, proof.sequence))) continue;
    place += 1;
    await insertRows(write.db, 'outbox', [{ sequence: place, state: 'pending', firstStamp, body }]);
    await insertRows(write.db, 'chain', [{ outboxSequence: place, tillId, ...proof }]);
    fresh.set(place, operation);
  }
  if (fresh.size === 0) return;
  write.changed('outbox');
  await applyWhatFits(write, fresh);
}

/** One that needs another till's work is tried again after each later batch, which may bring that. */
async function applyWhatFits(write: Write, fresh: ReadonlyMap<number, Operation>): Promise<void> {
  const earlier = await outboxRowsAt(write, (await readState(write, 'unapplied')) ?? []);
  const waiting = new Map(fresh);
  for (const row of earlier.filter(({ state }) => state === 'pending' || state === 'parked')) {
    const operation = readOperation(row);
    if (operation) waiting.set(row.sequence, operation);
  }

  const ledger = new Ledger(write, () => '');
  const changes: Change[] = [];
  for (let sizeBefore = Infinity; waiting.size > 0 && waiting.size < sizeBefore;) {
    sizeBefore = waiting.size;
    for (const [place, operation] of waiting) {
      const made = await applyIfItFits(ledger, operation);
      if (made) waiting.delete(place);
      changes.push(...(made ?? []));
    }
  }
  await ledger.flush();
  await writeState(
    write,
    'unapplied',
    [...waiting.keys()].toSorted((left, right) => left - right).slice(-MAX_UNAPPLIED),
  );
  write.changed(...changes.map(({ kind }) => kind));
  await eraseTracesOfErased(write, await readEntities(write, 'customers', customerIdsIn(changes)));
}

/** A neighbour may not have heard that one of these has been erased. */
function customerIdsIn(changes: readonly Change[]): string[] {
  const ids = changes.flatMap(({ kind, entity }) => {
    if (kind === 'customers') return entity.id;
    return kind === 'orders' ? ((entity as Order).customer?.id ?? []) : [];
  });
  return [...new Set(ids)];
}
