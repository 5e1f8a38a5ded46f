import {
  cashEntrySchema,
  openedShift,
  shiftClosingSchema,
  shiftOpeningSchema,
  withCashEntry,
  withClosing,
} from '../shifts/shift.ts';
import { changing, creating } from './effect.ts';
import { NO_AUDIT, NO_EVENTS, NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';

export const shiftOperations = {
  'shift.open': operationEntry(shiftOpeningSchema.shape, {
    subject: () => 'shifts',
    nature: 'fact',
    permission: () => 'runShift',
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
};
