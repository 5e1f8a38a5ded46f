// A step is something that is done in the course of serving a bill. An order keeps all of its steps.

import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  shortTextSchema,
  signedAmountSchema,
} from '../contracts/values.ts';
import { type Act, personSchema } from '../staff/act.ts';
import { MAX_LINES, MAX_TAB_LINES, portionSchema } from './line.ts';
import { MAX_GUESTS, seatsSchema } from './serving-line.ts';

const lineIds = z.array(idSchema).max(MAX_TAB_LINES);
export const guestsSchema = z.int().min(0).max(MAX_GUESTS);

/**
 * Two bills each round their own amounts, so together they may not come to what one did. This is
 * what is added to one line or fee to make up for that.
 */
const roundingSchema = z.strictObject({
  partId: idSchema,
  grossMinor: signedAmountSchema,
  taxes: z.array(z.strictObject({ taxId: idSchema, amountMinor: signedAmountSchema })).max(100),
});
export type Rounding = z.output<typeof roundingSchema>;

export const movedOutSchema = z.strictObject({
  kind: z.literal('movedOut'),
  toOrderId: idSchema,
  toNumber: shortTextSchema,
  /** `toLineId` is the line that a portion becomes on the other bill. */
  portions: z.array(portionSchema.extend({ toLineId: idSchema })).max(MAX_LINES),
  /** What fixed discounts fall by. A null line means a discount on the whole order. */
  reductions: z
    .array(
      z.strictObject({
        lineId: idSchema.nullable(),
        discountId: idSchema,
        amountMinor: amountSchema,
      }),
    )
    .max(MAX_TAB_LINES),
  /** The fixed fees that went along with the last of the lines. */
  feeIds: z.array(idSchema).max(100),
  /** Cents of a tax that only the lines that stay can carry. */
  roundings: z.array(roundingSchema).max(200).optional(),
});
export type MovedOut = z.output<typeof movedOutSchema>;

export const movedInSchema = z.strictObject({
  kind: z.literal('movedIn'),
  fromOrderId: idSchema,
  fromNumber: shortTextSchema,
  fromTable: shortTextSchema,
  lineIds,
  roundings: z.array(roundingSchema).max(200),
});
export type MovedIn = z.output<typeof movedInSchema>;

/** The steps that concern one bill alone. */
export const billStepSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('fired'), lineIds }),
  z.strictObject({ kind: z.literal('served'), lineIds }),
  z.strictObject({ kind: z.literal('reseated'), lineId: idSchema, seats: seatsSchema }),
  z.strictObject({ kind: z.literal('billed'), totalMinor: signedAmountSchema }),
  z.strictObject({ kind: z.literal('counted'), guests: guestsSchema }),
  z.strictObject({ kind: z.literal('moved'), from: shortTextSchema, to: shortTextSchema }),
  z.strictObject({
    kind: z.literal('handedOver'),
    from: personSchema.nullable(),
    to: personSchema,
  }),
  /** A bill with nothing on it is closed. What was still on its way to it goes to `intoOrderId`. */
  z.strictObject({ kind: z.literal('vacated'), intoOrderId: idSchema.optional() }),
  /**
   * These moved lines had already been voided, or moved to another bill. Each quantity is all that
   * is to be taken off its line, with what any earlier such step took.
   */
  z.strictObject({ kind: z.literal('reclaimed'), portions: z.array(portionSchema).max(MAX_LINES) }),
]);
export type BillStep = z.output<typeof billStepSchema>;

export const stepChangeSchema = z.discriminatedUnion('kind', [
  ...billStepSchema.options,
  movedOutSchema,
  movedInSchema,
]);
export type StepChange = z.output<typeof stepChangeSchema>;
export type Step<Change = StepChange> = Act & { id: string; change: Change };

export function stepsOf<Kind extends StepChange['kind']>(
  { steps = [] }: { steps?: readonly Step[] },
  kind: Kind,
): Array<Step<StepChange & { kind: Kind }>> {
  return steps.filter(
    (step): step is Step<StepChange & { kind: Kind }> => step.change.kind === kind,
  );
}

/** The part of a step that concerns some of an order's lines. */
export function limitedTo(change: StepChange, isWanted: (lineId: string) => boolean): StepChange {
  if (change.kind === 'fired' || change.kind === 'served')
    return { ...change, lineIds: change.lineIds.filter(isWanted) };
  if (change.kind === 'movedOut')
    return { ...change, portions: change.portions.filter(({ lineId }) => isWanted(lineId)) };
  if (change.kind === 'reclaimed')
    return { ...change, portions: change.portions.filter(({ lineId }) => isWanted(lineId)) };
  return change;
}
