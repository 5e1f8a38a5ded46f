import type { Tables } from '../../src-store/database/tables.ts';
import { readsOrderCustomers } from '../accounts/customer-access.ts';
import type { Call } from '../api/route.ts';
import { withoutClient } from '../appointments/resource.ts';
import { withoutCustomer, withoutLast4 } from '../orders/order-answers.ts';

// A key that may not read customers must not learn of them through a webhook either.

const MASKS = { order: withoutCustomer, appointment: withoutClient, refund: withoutLast4 };

/** Call it when a key has chosen a webhook's URL. */
export async function hideCustomersIfUnreadable(call: Call, webhookId: string): Promise<void> {
  await call.db
    .updateTable('webhooks')
    .set({ hidesCustomers: (await readsOrderCustomers(call)) ? 0 : 1 })
    .where('id', '=', webhookId)
    .execute();
}

export function bodyWithoutCustomer({ event, body }: Tables['deliveries']): string {
  const mask = MASKS[event.split('.')[0] as keyof typeof MASKS];
  const sent = JSON.parse(body);
  // A test, or an event whose customer was erased, holds only an id.
  if (!mask || Object.keys(sent.data).length === 1) return body;
  return JSON.stringify({ ...sent, data: mask(sent.data) });
}
