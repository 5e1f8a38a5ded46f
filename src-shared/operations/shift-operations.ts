import { prefixSchema } from '../contracts/values.ts';
import {
  cashEntrySchema,
  countedMinor,
  openedShift,
  outsideClosingSchema,
  shiftClosingSchema,
  shiftOpeningSchema,
  withCashEntry,
  withClosing,
  withOutsideClosings,
} from '../shifts/shift.ts';
import { actOf } from '../staff/act.ts';
import { changing, creating } from './effect.ts';
import { NO_AUDIT, NO_EVENTS, NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';

export const shiftOperations = {
  'shift.open': operationEntry(shiftOpeningSchema.shape, {
    subject: () => 'shifts',
    nature: 'fact',
    // A sale opens a shift with no float if there is none.
    permission: ({ floatMinor }) => (floatMinor === 0 ? 'sell' : 'runShift'),
    effects: (operation) => [creating('shifts', operation.entityId, () => openedShift(operation))],
    audit: NO_AUDIT,
    events: NO_EVENTS,
    parts: NO_PARTS,
    redact: NOTHING_PERSONAL,
  }),

  'shift.cash': operationEntry(cashEntrySchema.shape, {
    subject: () => 'shifts',
    nature: 'fact',
    permission: () => 'openDrawer',
    effects: (operation) => [
      changing('shifts', operation.entityId, (shift) => withCashEntry(shift, operation)),
    ],
    audit: ({ payload: { kind, amountMinor, reason } }) => [{ kind, amountMinor, reason }],
    events: NO_EVENTS,
    parts: NO_PARTS,
    redact: NOTHING_PERSONAL,
  }),

  'shift.close': operationEntry(shiftClosingSchema.shape, {
    subject: () => 'shifts',
    nature: 'fact',
    permission: () => 'runShift',
    effects: (operation) => [
      changing('shifts', operation.entityId, (shift) => withClosing(shift, operation)),
    ],
    audit: NO_AUDIT,
    events: NO_EVENTS,
    parts: NO_PARTS,
    redact: NOTHING_PERSONAL,
  }),

  'shift.closeOutside': operationEntry(
    { ...outsideClosingSchema.shape, prefix: prefixSchema },
    {
      subject: () => 'shifts',
      nature: 'fact',
      permission: () => 'closeOthersShift',
      effects: ({ id, entityId, payload: { count, note }, ...act }) => [
        changing('shifts', entityId, (shift) =>
          withOutsideClosings(shift, [{ id, count, note, ...actOf(act) }]),
        ),
      ],
      audit: ({ payload: { prefix, count, note } }) => [
        {
          kind: 'shiftClosedOutside',
          subject: prefix,
          reason: note,
          ...(count && { amountMinor: countedMinor(count) }),
        },
      ],
      events: NO_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
