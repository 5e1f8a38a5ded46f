import type { Scope } from '../../src-shared/integrations/integrations.ts';
import { eventsOfKind, TEST_EVENTS } from '../../src-shared/operations/events.ts';
import { itemResource } from '../catalog/items.ts';
import { PLAIN_RESOURCES } from '../catalog/plain-records.ts';
import type { AnyResource } from '../catalog/record-routes.ts';
import { customerResource } from '../customers/routes.ts';
import { staffResource } from '../staff/routes.ts';
import { purchaseOrders, stockTransfers } from '../stock/documents.ts';

const RESOURCES = [
  ...PLAIN_RESOURCES,
  itemResource,
  staffResource,
  customerResource,
  purchaseOrders,
  stockTransfers,
];

const BY_EVENT = new Map<string, AnyResource>(
  RESOURCES.flatMap((resource) => eventsOfKind(resource.kind).map((event) => [event, resource])),
);

/** The resource whose records an event such as `item.updated` carries. */
export function resourceOf(event: string): AnyResource | undefined {
  return BY_EVENT.get(event);
}

/** What a key needs in order to hear of an event. Null for a test, which carries nothing. */
export function scopeForEvent(event: string): Scope | null {
  const resource = resourceOf(event);
  if (resource) return `${resource.area}:read`;
  if ((TEST_EVENTS as readonly string[]).includes(event)) return null;
  if (event === 'stock.low') return 'items:read';
  return event.startsWith('customer.') ? 'customers:read' : 'orders:read';
}
