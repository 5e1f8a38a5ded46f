import { z } from 'zod';
import { deletionSchema } from '../api/paging.ts';
import type { Route } from '../api/route.ts';
import {
  orderDiscountSchema,
  orderLineSchema,
  refundSchema,
  transactionSchema,
} from '../orders/order-schemas.ts';
// The names of the OpenAPI document's schemas. Generated clients use them as the names of types,
// so a name stays once it is released.

export type SchemaNames = ReadonlyMap<z.core.$ZodType, string>;

/**
 * Explicit names, for replies that belong to no list and for lists whose derived name would
 * mislead.
 */
const BY_ROUTE: Readonly<Record<string, string>> = {
  'GET /session': 'Session',
  'GET /staff': 'StaffMember',
  'GET /webhooks/:id/deliveries': 'WebhookDelivery',
  'GET /orders/stats': 'OrderStats',
  'GET /orders/:id/timeline': 'TimelineEntry',
  'POST /orders/quote': 'Quote',
  'POST /orders/:id/invoices': 'Invoice',
  'POST /availability': 'Availability',
  'GET /customers/:id/credit': 'StoreCredit',
  'GET /customers/:id/packages': 'CustomerPackage',
  'GET /tills': 'Tills',
  'GET /reports/:id': 'Report',
};

/**
 * Names for the parts of an order. A part that is identical to a list's row uses that row's name.
 */
const PARTS = [
  [orderLineSchema, 'OrderItem'],
  [orderDiscountSchema, 'AppliedDiscount'],
  [transactionSchema, 'OrderPayment'],
  [refundSchema, 'OrderRefund'],
] as const;

/** A row of `/option-groups` is an OptionGroup, so a new list needs no entry above. */
function rowNameOf(path: string): string {
  const singular = path
    .slice(path.lastIndexOf('/') + 1)
    .replace(/ies$/, 'y')
    .replace(/(?<=x|ch)es$|s$/, '');
  return singular.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function schemaNamesOf(routes: readonly Route[]): SchemaNames {
  const names = new Map<z.core.$ZodType, string>([[deletionSchema, 'Deletion']]);
  for (const { method, path, reply, isList } of routes) {
    const name = BY_ROUTE[`${method} ${path}`] ?? (isList && rowNameOf(path));
    const schema = reply instanceof z.ZodArray ? reply.element : reply;
    if (!name || !schema || names.has(schema)) continue;
    if ([...names.values()].includes(name)) throw new Error(`Two schemas are named ${name}`);
    names.set(schema, name);
  }
  for (const [schema, name] of PARTS) if (!names.has(schema)) names.set(schema, name);
  return names;
}
