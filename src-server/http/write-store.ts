import { isPassingFailure } from '../../src-store/database/postgres-timeouts.ts';
import type { Database, StoreScope } from '../../src-store/database/tables.ts';
import { databaseBusy } from './failure.ts';

/** Together with the wait for a lock, this is less than the 30 seconds that a till waits for an answer. */
const MAX_QUEUED_MS = 20_000;

interface Waiter {
  start(): void;
  refuse(): void;
}

/** A store has a queue for as long as one of its writes is under way. */
const queuesByDatabase = new WeakMap<Database, Map<string, Set<Waiter>>>();

/**
 * Runs a write in a transaction, once the store's earlier writes in this process are over. They
 * could only go one at a time anyway, and waiting here takes no connection from other stores.
 */
export async function writeStore<Result>(
  { db, storeId }: StoreScope,
  write: (scope: StoreScope) => Promise<Result>,
): Promise<Result> {
  const queues = queuesByDatabase.get(db) ?? new Map<string, Set<Waiter>>();
  queuesByDatabase.set(db, queues);
  const queue = queues.get(storeId) ?? new Set<Waiter>();
  if (queues.has(storeId)) await turnIn(queue);
  else queues.set(storeId, queue);

  try {
    return await db.transaction().execute((transaction) => write({ db: transaction, storeId }));
  } catch (error) {
    // The queued writes are refused too, since each would only wait in turn for the same lock.
    if (isPassingFailure(error)) for (const waiter of queue) waiter.refuse();
    throw error;
  } finally {
    const [next] = queue;
    if (next) next.start();
    else queues.delete(storeId);
  }
}

function turnIn(queue: Set<Waiter>): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = (): void => {
      clearTimeout(timer);
      queue.delete(waiter);
    };
    const waiter: Waiter = {
      start() {
        leave();
        resolve();
      },
      refuse() {
        leave();
        reject(databaseBusy());
      },
    };
    const timer = setTimeout(waiter.refuse, MAX_QUEUED_MS);
    queue.add(waiter);
  });
}
