import { z } from 'zod';
import {
  APPOINTMENT_STATES,
  appointmentStateOf,
  depositMinorOf,
  slottedLines,
  spanOf,
} from '../../src-shared/orders/appointment.ts';
import { openFlags } from '../../src-shared/orders/flags.ts';
import { readsOrderCustomers } from '../accounts/customer-access.ts';
import type { Call } from '../api/route.ts';
import type { Stamped } from '../api/stamped.ts';

export const appointmentSchema = z.object({
  id: z.string().describe('The order’s id.'),
  orderNumber: z.string(),
  status: z.enum(APPOINTMENT_STATES),
  branchId: z.string(),
  customer: z
    .object({ id: z.string().nullable(), name: z.string().nullable() })
    .nullable()
    .describe('Without customers:read, its fields are null.'),
  start: z.string().nullable(),
  services: z.array(
    z.object({
      lineId: z.string(),
      productId: z.string().nullable(),
      productName: z.string(),
      staff: z.array(z.object({ id: z.string(), name: z.string() })),
      start: z.string(),
      end: z.string(),
    }),
  ),
  totalMinor: z.int(),
  depositMinor: z.int(),
  flags: z.array(z.string()),
  updatedAt: z.string(),
});

export function appointmentOf(order: Stamped<'orders'>): z.output<typeof appointmentSchema> {
  const { id, branchId, customer, totalMinor, updatedAt } = order;
  return {
    id,
    orderNumber: order.number,
    status: appointmentStateOf(order),
    branchId,
    customer: customer && { id: customer.id, name: customer.name },
    start: order.scheduledAt,
    services: slottedLines(order).map((line) => ({
      lineId: line.id,
      productId: line.itemId,
      productName: line.name,
      staff: line.providers ?? [],
      start: line.slot.start,
      end: new Date(spanOf(line)[1]).toISOString(),
    })),
    totalMinor,
    depositMinor: depositMinorOf(order),
    flags: openFlags(order).map(({ code }) => code),
    updatedAt,
  };
}

export function withoutClient(
  appointment: z.output<typeof appointmentSchema>,
): z.output<typeof appointmentSchema> {
  return { ...appointment, customer: appointment.customer && { id: null, name: null } };
}

/** Appointments as the caller may see them. */
export async function appointmentsFor(
  call: Call,
  orders: Array<Stamped<'orders'>>,
): Promise<Array<z.output<typeof appointmentSchema>>> {
  const appointments = orders.map(appointmentOf);
  return (await readsOrderCustomers(call)) ? appointments : appointments.map(withoutClient);
}
