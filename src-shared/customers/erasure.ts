import type { Customer } from '../operations/entities.ts';
import type { Operation } from '../operations/operation.ts';
import type { OrderDetails } from '../orders/order.ts';
import { customerSchema } from './customer.ts';

/** Stands where an erased name was. It is the same in every language. */
const NO_NAME = '—';

export function erasedCustomer(customer: Customer): Customer {
  const { id, deleted, mergedInto, mergedIds } = customer;
  const blank = customerSchema.parse({ name: NO_NAME, isErased: true, mergedIds });
  return { id, ...blank, ...(deleted && { deleted }), ...(mergedInto && { mergedInto }) };
}

/** An order's details without what identifies its customer. Its figures and invoices stay. */
export function erasedDetails<Details extends Partial<OrderDetails>>(details: Details): Details {
  const { customer } = details;
  const blank: Partial<OrderDetails> = {
    customer: customer && { ...customer, name: NO_NAME, phone: '', email: '' },
    deliveryAddress: null,
    tabName: '',
    note: '',
    merchantNote: '',
    customValues: {},
  };
  const held = Object.entries(blank).filter(([key]) => key in details);
  return { ...details, ...Object.fromEntries(held) };
}

export interface Erasure {
  customerIds: ReadonlySet<string>;
  orderIds: ReadonlySet<string>;
}

/**
 * An operation with an erased customer's details taken out, or null if it holds none. It is
 * marked, so that a server that has the original takes it for a repeat and not a forgery.
 */
export function redacted(operation: Operation, erasure: Erasure): Operation | null {
  const payload = redactedPayload(operation, erasure);
  return payload && ({ ...operation, payload, isRedacted: true } as Operation);
}

function redactedPayload(operation: Operation, erasure: Erasure): Operation['payload'] | null {
  const isTheirs = (details: Partial<OrderDetails>): boolean =>
    erasure.orderIds.has(operation.entityId) || erasure.customerIds.has(details.customer?.id ?? '');
  const isTheirRecord = erasure.customerIds.has(operation.entityId);

  switch (operation.type) {
    case 'record.create':
      return isTheirRecord
        ? { ...operation.payload, fields: { name: NO_NAME, isErased: true } }
        : null;
    case 'record.update':
      return isTheirRecord ? { ...operation.payload, changes: [] } : null;
    case 'order.place': {
      const { header } = operation.payload;
      return isTheirs(header) ? { ...operation.payload, header: erasedDetails(header) } : null;
    }
    case 'order.edit': {
      const { details } = operation.payload;
      return isTheirs(details) ? { details: erasedDetails(details) } : null;
    }
    case 'history.recover': {
      const { recovered } = operation.payload;
      if (recovered.kind !== 'orders' || !isTheirs(recovered.entity)) return null;
      return { recovered: { ...recovered, entity: erasedDetails(recovered.entity) } };
    }
    default:
      return null;
  }
}
