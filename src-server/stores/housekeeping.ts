import { DAY_MS } from '../../src-shared/settings/durations.ts';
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
