import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { effectsOf } from '../../src-shared/operations/effects.ts';
import { type Intent, operationSchema } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import { Ledger } from '../../src-store/ledger/ledger.ts';
import { queueKitchenTickets } from '../printing/kitchen-tickets.ts';
import { enqueue } from '../sync/outbox.ts';
import type { Write } from './till-database.ts';
import { requireState, writeState } from './till-state.ts';

export interface Actor {
  id: string;
  name: string;
  /** Whoever let this one command through with their PIN. */
  approver?: Person | null;
}

/**
 * The only way that a command changes the store: operations, applied and queued together.
 * Returns their ids.
 */
export async function commit(write: Write, actor: Actor, ...intents: Intent[]): Promise<string[]> {
  const ids: string[] = [];
  const { tillId } = await requireState(write, 'identity');
  const counters = await requireState(write, 'counters');
  const ledger = new Ledger(write, () => '');

  for (const intent of intents) {
    counters.sequence += 1;
    // Parsed here as the server will parse it, so the till never queues what cannot be read.
    const operation = operationSchema.parse({
      id: write.environment.newId(),
      version: 1,
      tillId,
      sequence: counters.sequence,
      staffId: actor.id,
      staffName: actor.name,
      approver: actor.approver ?? null,
      at: write.now,
      ...intent,
    });
    const effects = effectsOf(operation);
    await ledger.preload(effects);
    const isOnOrder = effects[0]?.kind === 'orders';
    const before = isOnOrder ? await ledger.get('orders', operation.entityId) : null;
    const [changed] = ledger.apply(effects) ?? [];
    if (!changed) throw new Refusal('record_not_found');
    if (isOnOrder) await queueKitchenTickets(write, before, changed.entity as Order);
    ids.push(operation.id);
    await enqueue(write, operation);
    write.changed('outbox', ...effects.map((effect) => effect.kind));
  }

  await ledger.flush();
  await writeState(write, 'counters', counters);
  return ids;
}
