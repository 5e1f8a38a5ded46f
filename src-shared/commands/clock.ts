import { z } from 'zod';
import type { ClockStatus } from '../clock/clock-status.ts';
import { timeSchema } from '../contracts/values.ts';
import { action, NO_INPUT, returning } from './define.ts';

/** The right time. Null means that the computer's clock is right. */
const dateSchema = z.strictObject({ at: timeSchema.nullable().default(null) });

export const clockCommands = {
  'clock.status': returning<ClockStatus>()('anyone', NO_INPUT),
  /** Answers the till's question. Anyone who sells may, because the shop has to open. */
  'clock.answer': action('sell', dateSchema),
  /** Answers it on a till that has no staff to sign in yet. */
  'clock.answerBeforeSetUp': action('anyone', dateSchema),
  /** Changes the date without being asked, as after a wrong answer. */
  'clock.set': action('setUpTill', dateSchema),
};
