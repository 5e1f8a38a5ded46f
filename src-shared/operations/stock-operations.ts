import { timeSchema } from '../contracts/values.ts';
import { actOf } from '../staff/act.ts';
import { stockChangeSchema } from '../stock/stock.ts';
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
