import { z } from 'zod';
import { reasonSchema, typedNoteSchema } from '../contracts/typed-text.ts';
import { amountSchema, daySchema, idSchema } from '../contracts/values.ts';
import type { ShiftReport } from '../shifts/shift-report.ts';
import { CASH_ENTRY_KINDS, cashCountSchema, type Shift } from '../shifts/shift.ts';
import { action, NO_INPUT, returning } from './define.ts';

export const shiftCommands = {
  /**
   * The reply leaves out the takings, so that whoever counts the drawer cannot see the expected
   * cash.
   */
  'shifts.current': returning<Shift | null>()('sell', NO_INPUT),
  'shifts.open': action('runShift', z.strictObject({ floatMinor: amountSchema })),
  'shifts.cash': action(
    'openDrawer',
    z.strictObject({
      /** The screen makes this id, so that sending the command twice makes only one entry. */
      entryId: z.uuid(),
      kind: z.enum(CASH_ENTRY_KINDS),
      amountMinor: amountSchema.default(0),
      reason: reasonSchema,
      /** Confirms a large payout, even if it is more than the drawer should hold. */
      isConfirmed: z.boolean().default(false),
    }),
  ),
  'shifts.close': returning<ShiftReport>()(
    'runShift',
    z.strictObject({
      shiftId: idSchema,
      count: cashCountSchema,
      note: typedNoteSchema.default(''),
    }),
  ),
  /** Closes a shift that another till left open. A null `count` means that nobody could count. */
  'shifts.closeOutside': returning<ShiftReport>()(
    'closeOthersShift',
    z.strictObject({
      shiftId: idSchema,
      count: cashCountSchema.nullable(),
      note: typedNoteSchema.default(''),
    }),
  ),
  /** The Z report's check code. Null unless this till holds the shift's closing. */
  'shifts.head': returning<string | null>()('sell', z.strictObject({ shiftId: idSchema })),
  'shifts.report': returning<ShiftReport>()('seeTakings', z.strictObject({ shiftId: idSchema })),
  /** The latest shifts and any older ones that are still open, or those that were opened on one business day. */
  'shifts.list': returning<Shift[]>()(
    'seeTakings',
    z.strictObject({ day: daySchema.nullable().default(null) }),
  ),
};
