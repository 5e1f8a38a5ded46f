import { z } from 'zod';
import { action, NO_INPUT, returning } from './define.ts';

export interface UpdateStatus {
  state: 'idle' | 'checking' | 'ready' | 'installing';
  /** The version that has been downloaded. */
  version: string | null;
  /**
   * False if the update waits for someone to start it, because it needs a password or failed once.
   */
  installsByItself: boolean;
}

/**
 * `startsWithComputer` and `update` are null if this shell or this copy of the app lacks the
 * feature.
 */
export interface ComputerStatus {
  version: string;
  startsWithComputer: boolean | null;
  update: UpdateStatus | null;
}

export const computerCommands = {
  'computer.status': returning<ComputerStatus>()('setUpTill', NO_INPUT),
  'computer.setStartup': action('setUpTill', z.strictObject({ isOn: z.boolean() })),
  /** Returns once any newer version has been downloaded. */
  'computer.checkForUpdate': returning<UpdateStatus>()('setUpTill', NO_INPUT),
  /** Backs up and restarts now, even during a shift. */
  'computer.installUpdate': action('setUpTill', NO_INPUT),
};
