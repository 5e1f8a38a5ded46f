import { EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { Ledger } from '../../src-store/ledger/ledger.ts';
import { checkAllDates, takeUnchecked } from '../../src-store/orders/misdated.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { writeStore } from '../http/write-store.ts';
import type { ServerContext } from '../server-context.ts';

const DELIVERY_DAYS = 15;
const IDEMPOTENCY_DAYS = 30;

export async function forgetWhatHasExpired({ db, nowMs }: ServerContext): Promise<void> {
  const daysAgo = (days: number): string => new Date(nowMs() - days * DAY_MS).toISOString();
  await db.deleteFrom('deliveries').where('createdAt', '<', daysAgo(DELIVERY_DAYS)).execute();
  await db
    .deleteFrom('idempotencyKeys')
    .where('createdAt', '<', daysAgo(IDEMPOTENCY_DAYS))
    .execute();
}

/** Flags, once, the misdated sales that arrived before the server checked their dates. */
export async function checkOldSales(context: ServerContext): Promise<void> {
  const nowMs = context.nowMs();
  if (nowMs < EARLIEST_MS) return;
  for (const { storeId } of await context.db.selectFrom('uncheckedDates').selectAll().execute()) {
    await writeStore({ db: context.db, storeId }, async (scope) => {
      const clock = await StoreClock.lock(scope, nowMs);
      if (!(await takeUnchecked(scope))) return;
      await checkAllDates(new Ledger(scope, () => clock.next()), nowMs);
      await clock.save();
    });
  }
}
