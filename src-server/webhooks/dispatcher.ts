import { sql } from 'kysely';
import type { Tables } from '../../src-store/database/tables.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { writeStore } from '../http/write-store.ts';
import { type Outcome, send, TIMEOUT_MS } from './send.ts';

const POLL_MS = 1000;
/** If a process dies while sending, another takes the delivery over after this long. */
const LEASE_MS = 2 * TIMEOUT_MS;
const RETRY_SECONDS = [2, 10, 60, 300, 1800, 7200, 21_600, 43_200, 86_400];
const FAILURES_BEFORE_DISABLING = 500;

type Delivery = Tables['deliveries'];

interface Observer {
  onError(error: unknown): void;
  onAttempt(outcome: Outcome): void;
}

/**
 * Sends the deliveries that are due. Each webhook is served separately, so a slow receiver delays
 * no other.
 */
export class Dispatcher {
  readonly #context: ServerContext;
  readonly #observer: Observer;
  readonly #lanes = new Map<string, Promise<void>>();
  readonly #stopping = new AbortController();
  readonly #timer = setInterval(() => this.wake(), POLL_MS).unref();
  #looking: Promise<void> | null = null;

  constructor(context: ServerContext, observer: Observer) {
    this.#context = context;
    this.#observer = observer;
  }

  wake(): void {
    if (this.#stopping.signal.aborted) return;
    this.#looking ??= this.#openLanes()
      .catch(this.#observer.onError)
      .finally(() => (this.#looking = null));
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#stopping.abort();
    await this.#looking;
    await Promise.all(this.#lanes.values());
  }

  #timeIn(ms: number): string {
    return new Date(this.#context.nowMs() + ms).toISOString();
  }

  async #openLanes(): Promise<void> {
    const due = await this.#context.db
      .selectFrom('webhooks')
      .select('id')
      .where('isActive', '=', 1)
      .where('suspendedAt', 'is', null)
      .where((row) =>
        row.exists(
          row
            .selectFrom('deliveries')
            .select('deliveries.id')
            .whereRef('webhookId', '=', 'webhooks.id')
            .where('nextAttemptAt', '<=', nowOf(this.#context)),
        ),
      )
      .execute();
    for (const { id } of due.filter((webhook) => !this.#lanes.has(webhook.id))) {
      this.#lanes.set(
        id,
        this.#drain(id)
          .catch(this.#observer.onError)
          .finally(() => this.#lanes.delete(id)),
      );
    }
  }

  async #drain(webhookId: string): Promise<void> {
    const { db } = this.#context;
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      const webhook = await db
        .selectFrom('webhooks')
        .selectAll()
        .where('id', '=', webhookId)
        .where('isActive', '=', 1)
        .where('suspendedAt', 'is', null)
        .executeTakeFirst();
      const delivery = await db
        .selectFrom('deliveries')
        .selectAll()
        .where('webhookId', '=', webhookId)
        .where('nextAttemptAt', '<=', nowOf(this.#context))
        .orderBy('nextAttemptAt')
        .orderBy('updatedAt')
        .limit(1)
        .executeTakeFirst();
      if (!webhook || !delivery) return;
      if (!(await this.#claim(delivery))) continue;

      const outcome = await send(this.#context, webhook, delivery, signal);
      if (outcome.error && signal.aborted) {
        await db
          .updateTable('deliveries')
          .set({ attempts: delivery.attempts, nextAttemptAt: delivery.nextAttemptAt })
          .where('id', '=', delivery.id)
          .execute();
        return;
      }
      await this.#record(delivery, outcome);
    }
  }

  /** False if another process got there first. */
  async #claim({ id, attempts }: Delivery): Promise<boolean> {
    const result = await this.#context.db
      .updateTable('deliveries')
      .set({ attempts: attempts + 1, nextAttemptAt: this.#timeIn(LEASE_MS) })
      .where('id', '=', id)
      .where('attempts', '=', attempts)
      .executeTakeFirstOrThrow();
    return result.numUpdatedRows > 0n;
  }

  async #record({ id, storeId, webhookId, attempts }: Delivery, outcome: Outcome): Promise<void> {
    this.#observer.onAttempt(outcome);
    const retrySeconds = outcome.error ? RETRY_SECONDS[attempts] : undefined;
    const ending = outcome.error ? 'FAILED' : 'DELIVERED';
    const next = retrySeconds
      ? { status: 'PENDING' as const, nextAttemptAt: this.#timeIn(retrySeconds * 1000) }
      : ({ status: ending, nextAttemptAt: null } as const);

    const { db } = this.#context;
    await db
      .updateTable('deliveries')
      .set({ ...outcome, ...next })
      .where('id', '=', id)
      .execute();
    const { failureCount } = await db
      .updateTable('webhooks')
      .set({
        failureCount: outcome.error ? sql<number>`"failureCount" + 1` : 0,
        lastTriggeredAt: nowOf(this.#context),
      })
      .where('id', '=', webhookId)
      .returning('failureCount')
      .executeTakeFirstOrThrow();
    if (failureCount < FAILURES_BEFORE_DISABLING) return;

    await writeStore({ db, storeId }, async (scope) => {
      const clock = await StoreClock.lock(scope, this.#context.nowMs());
      await scope.db
        .updateTable('webhooks')
        .set({ isActive: 0, updatedAt: clock.next() })
        .where('id', '=', webhookId)
        .execute();
      await clock.save();
    });
  }
}
