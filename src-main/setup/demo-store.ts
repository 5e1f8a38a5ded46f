import { z } from 'zod';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { settingsSchema } from '../../src-shared/settings/settings.ts';

/** What a demo is made of. */
export interface Demo {
  settings: z.input<typeof settingsSchema>;
  floatMinor: number;
  records(newId: () => string, pinHash: string, branchId: string): Intent[];
}
