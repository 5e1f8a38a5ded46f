import { z } from 'zod';
import { amountSchema, idSchema, noteSchema, timeSchema } from '../contracts/values.ts';
import { actOf } from '../staff/act.ts';
import { MAX_DOCUMENT_LINES } from '../stock/documents.ts';
import { recosted, stockChangeSchema } from '../stock/stock.ts';
import { changing, creating } from './effect.ts';
import { NO_AUDIT, NO_EVENTS, NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';

export const stockOperations = {
  'stock.record': operationEntry(stockChangeSchema.shape, {
    subject: () => 'stockEntries',
    nature: 'fact',
    permission: () => 'editStock',
    effects: ({ entityId: id, payload, ...act }) => [
      creating('stockEntries', id, () => ({ id, ...payload, ...actOf(act) })),
    ],
    audit: NO_AUDIT,
    events: NO_EVENTS,
    parts: NO_PARTS,
    redact: NOTHING_PERSONAL,
  }),

  /** The entries of one delivery or transfer, which are kept all together or not at all. */
  'stock.recordAll': operationEntry(
    {
      entries: z
        .array(stockChangeSchema.extend({ id: idSchema }))
        .min(1)
        .max(3 * MAX_DOCUMENT_LINES),
    },
    {
      subject: () => 'stockEntries',
      nature: 'fact',
      permission: () => 'editStock',
      effects: ({ payload, ...act }) =>
        payload.entries.map(({ id, ...change }) =>
          creating('stockEntries', id, () => ({ id, ...change, ...actOf(act) })),
        ),
      audit: NO_AUDIT,
      events: NO_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  /** Corrects what a delivery cost. `subject` is its item's name. */
  'stock.recost': operationEntry(
    { costMinor: amountSchema, recostedAt: timeSchema, subject: noteSchema },
    {
      subject: () => 'stockEntries',
      nature: 'fact',
      permission: () => 'editStock',
      effects: ({ entityId, payload }) => [
        changing('stockEntries', entityId, (entry) => recosted(entry, payload)),
      ],
      audit: ({ payload: { subject, costMinor } }) => [
        { kind: 'costCorrected', subject, amountMinor: costMinor },
      ],
      events: NO_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  /** Moves a count back in time. It was made on a clock that was ahead, and so hid a later count. */
  'stock.backdate': operationEntry(
    { at: timeSchema },
    {
      subject: () => 'stockEntries',
      nature: 'fact',
      permission: () => 'editStock',
      effects: ({ entityId, payload: { at } }) => [
        changing('stockEntries', entityId, (entry) => (at < entry.at ? { ...entry, at } : entry)),
      ],
      audit: NO_AUDIT,
      events: NO_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
