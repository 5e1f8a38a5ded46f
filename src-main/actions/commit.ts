import { z } from 'zod';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import {
  effectsOf,
  type Intent,
  natureOf,
  operationSchema,
  orderIdsOf,
} from '../../src-shared/operations/operation.ts';
import { MAX_TAB_LINES } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { MAX_OPERATION_BYTES } from '../../src-shared/sync/protocol.ts';
import type { Actor } from '../../src-store/ledger/action.ts';
import { Ledger } from '../../src-store/ledger/ledger.ts';
import { inTillLanguage } from '../core/language.ts';
import { enqueue, type Queued } from '../core/outbox.ts';
import type { Write } from '../core/till-database.ts';
import { requireState, writeState } from '../core/till-state.ts';
import { queueKitchenTickets } from '../printing/kitchen-tickets.ts';

/** The person whose name goes on an operation. */
export type Author = Omit<Actor, 'role'>;

/**
 * Applies operations and adds them to the outbox, in one transaction, and returns their ids. This
 * is the only way that a command changes the store.
 */
export async function commit(
  write: Write,
  author: Author,
  ...intents: Intent[]
): Promise<string[]> {
  const { tillId } = await requireState(write, 'identity');
  const counters = await requireState(write, 'counters');
  // The operations are parsed here as the server will parse them, so that the till never queues one
  // that the server cannot read.
  const operations = intents.map((intent, index) =>
    operationSchema.parse({
      id: write.environment.newId(),
      version: 1,
      tillId,
      sequence: counters.sequence + index + 1,
      staffId: author.id,
      staffName: author.name,
      approver: author.approver ?? null,
      at: write.now,
      ...intent,
    }),
  );
  const queued = operations.map((operation) => ({ operation, body: JSON.stringify(operation) }));
  for (const each of queued) requireSendable(each);
  const effectLists = operations.map(effectsOf);
  const ledger = new Ledger(write, () => '');
  await ledger.preload(effectLists.flat());

  for (const [index, operation] of operations.entries()) {
    const effects = effectLists[index] ?? [];
    const orderIds = natureOf(operation) === 'recovered' ? [] : orderIdsOf(operation);
    const before = await Promise.all(orderIds.map((id) => ledger.get('orders', id)));
    const changes = ledger.apply(effects);
    if (!changes) throw new Refusal('record_not_found');
    for (const [position, earlier] of before.entries()) {
      const order = changes[position]?.entity as Order;
      requireRoomOnTab(earlier, order);
      await inTillLanguage(() => queueKitchenTickets(write, earlier, order));
    }
    write.changed('outbox', ...effects.map((effect) => effect.kind));
  }
  await enqueue(write, queued);
  await ledger.flush();
  await writeState(write, 'counters', {
    ...counters,
    sequence: counters.sequence + operations.length,
  });
  return operations.map(({ id }) => id);
}

/** Refuses an operation that is too large to sync, while its author can still make it smaller. */
function requireSendable({ operation, body }: Queued): void {
  // Recovered history cannot be made smaller. If it is too large, it is parked for a manager.
  if (natureOf(operation) === 'recovered') return;
  if (Buffer.byteLength(body) > MAX_OPERATION_BYTES) throw new Refusal('too_large_to_sync');
}

/** Refuses more lines past a tab's limit. An order that is already past it can still be paid. */
function requireRoomOnTab(before: Order | null, { lines }: Order): void {
  if (lines.length > Math.max(MAX_TAB_LINES, before?.lines.length ?? 0))
    throw new Refusal('too_many_lines', { limit: MAX_TAB_LINES });
}

/**
 * Commits background work. An intent that is refused is skipped, and the others are still applied.
 */
export async function commitWhatFits(
  write: Write,
  author: Author,
  intents: readonly Intent[],
): Promise<void> {
  try {
    await commit(write, author, ...intents);
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof z.ZodError)) throw error;
    if (intents.length > 1)
      for (const intent of intents) await commitWhatFits(write, author, [intent]);
    else if (error instanceof z.ZodError || error.code === 'too_large_to_sync')
      write.environment.report(error);
  }
}
