import { z } from 'zod';
import { reasonSchema, typedTextSchema } from '../contracts/typed-text.ts';
import { amountSchema, daySchema, idSchema, nameSchema, timeSchema } from '../contracts/values.ts';
import { dishSchema } from '../orders/dish.ts';
import { MAX_LINES, MAX_TAB_LINES, portionSchema } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import { seatSchema, seatsSchema } from '../orders/serving-line.ts';
import { guestsSchema } from '../orders/steps.ts';
import type { FloorBill } from '../tables/floor.ts';
import { PUNCH_KINDS } from '../time-clock/punch.ts';
import type { TimeCard } from '../time-clock/time-cards.ts';
import { action, NO_INPUT, returning } from './define.ts';

const orderId = idSchema;
const table = typedTextSchema.pipe(z.string().max(20));
const guests = seatSchema;
const oneBill = z.strictObject({ orderId });

/** The stations' screens and printers will not show these dishes. Only the whole kitchen's will. */
export interface Fired {
  stationlessNames: string[];
}

export const roundSchema = z.strictObject({
  /** The phone makes this id, so that sending a round again does nothing. */
  roundId: idSchema,
  /** The bill that the round was taken for. Null if the phone could not open one. */
  orderId: orderId.nullable(),
  /** These open a new bill, if that one has been closed or was never opened. */
  table,
  tabName: typedTextSchema.default(''),
  guests: guestsSchema,
  dishes: z.array(dishSchema).min(1).max(MAX_LINES),
});

export const tablePaymentSchema = z.strictObject({
  /** The phone makes this id, so that sending a payment again does nothing. */
  paymentId: idSchema,
  orderId,
  methodId: idSchema,
  /** Without the tip. */
  amountMinor: amountSchema,
  tipMinor: amountSchema.default(0),
  reference: typedTextSchema.default(''),
  covers: z.array(portionSchema).max(MAX_LINES).default([]),
  seat: seatSchema.optional(),
});

export const tableCommands = {
  'tables.floor': returning<FloorBill[]>()('sell', NO_INPUT),
  /** Null once the bill is no longer open. */
  'tables.bill': returning<Order | null>()('sell', oneBill),
  /** Returns the id of the table's bill. If a party is already there, it is left as it is. */
  'tables.seat': returning<string>()(
    'sell',
    z.strictObject({ table: table.pipe(nameSchema), guests }),
  ),
  'tables.openTab': returning<string>()('sell', z.strictObject({ tabName: reasonSchema })),
  /** Opens another bill beside this one, with these lines on it, and returns its id. */
  'tables.addBill': returning<string>()(
    'sell',
    oneBill.extend({ portions: z.array(portionSchema).max(MAX_LINES).default([]) }),
  ),
  'tables.transfer': action(
    'sell',
    oneBill.extend({ toOrderId: orderId, portions: z.array(portionSchema).max(MAX_LINES) }),
  ),
  /** Moves all of a bill's lines and guests to another, and closes it. */
  'tables.merge': action('sell', oneBill.extend({ toOrderId: orderId })),
  /** Takes a party, with all of its bills, to a free table. */
  'tables.move': action('sell', oneBill.extend({ table: table.pipe(nameSchema) })),
  'tables.setGuests': action('sell', oneBill.extend({ guests })),
  'tables.handOver': action('sell', oneBill.extend({ staffId: idSchema })),
  'tables.setSeats': action('sell', oneBill.extend({ lineId: idSchema, seats: seatsSchema })),
  /** The lines are named, so that a second tap cannot fire the course after. */
  'tables.fire': returning<Fired>()(
    'sell',
    oneBill.extend({ lineIds: z.array(idSchema).max(MAX_TAB_LINES) }),
  ),
  'tables.markServed': action(
    'sell',
    oneBill.extend({ lineIds: z.array(idSchema).max(MAX_TAB_LINES) }),
  ),
  /** Marks the bill as asked for. Returns false if the till has no printer to print it on. */
  'tables.printBill': returning<boolean>()('sell', oneBill),
  'tables.vacate': action('sell', oneBill),
  /** Returns the id of the bill that the round is on. */
  'tables.sendRound': returning<string>()('sell', roundSchema),
  'tables.pay': action('sell', tablePaymentSchema),
};

const punchFields = z.strictObject({ kind: z.enum(PUNCH_KINDS) });

export const timeClockCommands = {
  /** The latest card of whoever is signed in. */
  'timeClock.mine': returning<TimeCard | null>()('sell', NO_INPUT),
  'timeClock.punch': action('sell', punchFields),
  'timeClock.cards': returning<TimeCard[]>()('correctHours', z.strictObject({ day: daySchema })),
  /** Takes a punch back, adds one, or does both. */
  'timeClock.correct': action(
    'correctHours',
    z.strictObject({
      removedId: idSchema.nullable().default(null),
      added: punchFields.extend({ staffId: idSchema, time: timeSchema }).nullable().default(null),
      reason: reasonSchema,
    }),
  ),
};
