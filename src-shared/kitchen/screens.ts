import { z } from 'zod';
import { idSchema, nameSchema } from '../contracts/values.ts';
import type { Language } from '../messages/translate.ts';
import type { Board, GuestBoard } from './board.ts';

const SCREEN_KINDS = ['kitchen', 'guests', 'phone'] as const;

export const newScreenSchema = z.strictObject({
  name: nameSchema,
  kind: z.enum(SCREEN_KINDS),
  stationId: idSchema.nullable().default(null),
});

export type ScreenSummary = z.output<typeof newScreenSchema> & { id: string; isPaired: boolean };

export interface ScreensStatus {
  isOn: boolean;
  /**
   * The addresses for a tablet to open. An empty list while `isOn` means that serving failed to
   * start.
   */
  urls: string[];
  screens: ScreenSummary[];
}

export type ScreenView = { name: string; language: Language } & (
  { kind: 'kitchen'; board: Board } | { kind: 'guests'; board: GuestBoard } | { kind: 'phone' }
);

/** A paired screen hears from its till this often. Missing a few makes it show as stale. */
export const HEARTBEAT_MS = 3000;
