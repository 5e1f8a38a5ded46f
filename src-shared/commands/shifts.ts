import { z } from 'zod';
import { reasonSchema, typedNoteSchema } from '../contracts/typed-text.ts';
import { amountSchema, daySchema, idSchema } from '../contracts/values.ts';
import type { ShiftReport } from '../shifts/shift-report.ts';
import { CASH_ENTRY_KINDS, cashCountSchema, type Shift } from '../shifts/shift.ts';
import { action, NO_INPUT, returning } from './define.ts';

export const shiftCommands = {
  /** It holds no takings, so that whoever counts the drawer counts blind. */
  'shifts.current': returning<Shift | null>()('runShift', NO_INPUT),
  'shifts.open': action('runShift', z.strictObject({ floatMinor: amountSchema })),
  'shifts.cash': action(
    'openDrawer',
    z.strictObject({
      /** Made by the screen, so that asking twice makes one entry. */
      entryId: z.uuid(),
      kind: z.enum(CASH_ENTRY_KINDS),
      amountMinor: amountSchema.default(0),
      reason: reasonSchema,
      /** Lets a large amount be paid out even if the drawer should not hold it. */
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
  'shifts.report': returning<ShiftReport>()('seeTakings', z.strictObject({ shiftId: idSchema })),
  /** The latest shifts, or those that were opened on one business day. */
  'shifts.list': returning<Shift[]>()(
    'seeTakings',
    z.strictObject({ day: daySchema.nullable().default(null) }),
  ),
};
