import { shortTextSchema } from '../contracts/values.ts';
import { actOf } from '../staff/act.ts';
import { punchSchema } from '../time-clock/punch.ts';
import { creating } from './effect.ts';
import { NO_EVENTS, NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';

export const timeClockOperations = {
  'punch.record': operationEntry(
    {
      ...punchSchema.shape,
      /** For a correction, the punch in words, with its time on the store's clock. */
      subject: shortTextSchema,
    },
    {
      subject: () => 'punches',
      nature: 'fact',
      permission: ({ reason, cancelsId }) =>
        reason === null && cancelsId === null ? 'sell' : 'correctHours',
      effects: ({ entityId: id, payload: { subject: _subject, ...punch }, ...act }) => [
        creating('punches', id, () => ({ id, ...punch, ...actOf(act) })),
      ],
      audit({ payload: { reason, cancelsId, subject, person } }) {
        if (reason === null) return [];
        return [
          { kind: cancelsId ? 'punchRemoved' : 'punchAdded', subject, reason, holderId: person.id },
        ];
      },
      events: NO_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
