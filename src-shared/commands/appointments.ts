import { z } from 'zod';
import { type Account, creditChangeSchema } from '../accounts/account.ts';
import type { Calendar } from '../orders/appointment.ts';
import type { FreeSlot } from '../appointments/availability.ts';
import { MAX_BOOKED_SERVICES } from '../appointments/services.ts';
import { reasonSchema, typedNoteSchema, typedTextSchema } from '../contracts/typed-text.ts';
import { amountSchema, daySchema, idSchema, timeSchema } from '../contracts/values.ts';
import { fieldChangesSchema } from '../operations/field-changes.ts';
import { MAX_QUANTITY } from '../orders/cart.ts';
import { action, returning } from './define.ts';

const orderId = idSchema;

const wantedService = z.strictObject({
  itemId: idSchema,
  /** Null means any provider who is free. */
  staffId: idSchema.nullable().default(null),
  quantity: z.int().min(1).max(MAX_QUANTITY).default(1),
});

const bookedService = wantedService.extend({
  variantId: idSchema.optional(),
  choiceIds: z.array(idSchema).max(5000).default([]),
  /** For an open-price service only. */
  priceMinor: amountSchema.optional(),
});

export const appointmentCommands = {
  'appointments.calendar': returning<Calendar>()('sell', z.strictObject({ day: daySchema })),
  /** If the day has no free slot, `next` is the first free slot after that day. */
  'appointments.slots': returning<{ slots: FreeSlot[]; next: FreeSlot | null }>()(
    'sell',
    z.strictObject({
      day: daySchema,
      services: z.array(wantedService).min(1).max(MAX_BOOKED_SERVICES),
      exceptOrderId: idSchema.optional(),
    }),
  ),
  'appointments.book': action(
    'sell',
    z.strictObject({
      /** The screen makes this id, so that sending the command twice makes only one booking. */
      orderId: z.uuid(),
      customerId: idSchema,
      services: z.array(bookedService).min(1).max(MAX_BOOKED_SERVICES),
      start: timeSchema,
      note: typedNoteSchema.default(''),
    }),
  ),
  'appointments.move': action(
    'sell',
    z.strictObject({
      orderId,
      start: timeSchema,
      staffIds: z.record(idSchema, idSchema.nullable()).default({}),
    }),
  ),
  'appointments.cancel': action(
    'sell',
    z.strictObject({ orderId, reason: typedTextSchema.default('') }),
  ),
  'appointments.noShow': action('sell', z.strictObject({ orderId, feeMinor: amountSchema })),
  'appointments.undoNoShow': action('sell', z.strictObject({ orderId })),
  'appointments.deposit': action(
    'sell',
    z.strictObject({
      orderId,
      paymentId: z.uuid(),
      amountMinor: amountSchema.min(1),
      methodId: idSchema.optional(),
      reference: typedTextSchema.default(''),
    }),
  ),
  /** Returns the start times of a provider's future bookings that are now outside their hours. */
  'appointments.stranded': returning<string[]>()('sell', z.strictObject({ staffId: idSchema })),
  'appointments.setSchedule': action(
    'editSchedules',
    z.strictObject({ staffId: idSchema, changes: fieldChangesSchema }),
  ),
};

export const accountCommands = {
  'accounts.get': returning<Account | null>()(
    'sell',
    z.strictObject({ customerId: idSchema.nullable() }),
  ),
  'accounts.issueCredit': action(
    'issueCredit',
    creditChangeSchema.extend({ entryId: z.uuid(), reason: reasonSchema }),
  ),
};
