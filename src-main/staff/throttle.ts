import { Refusal, type RefusalCode } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { TillDatabase, Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { matchesPin } from '../core/pin.ts';

const FREE_ATTEMPTS = 5;
const FIRST_WAIT_MS = 30_000;
const MAX_WAIT_MS = 15 * MINUTE_MS;

/**
 * Checks a PIN. After several wrong guesses at one person's PIN, each further try must wait longer.
 */
export async function checkPin(
  database: TillDatabase,
  holder: { id: string; pinHash: string },
  pin: string,
  wrong: RefusalCode = 'wrong_pin',
): Promise<void> {
  // The attempt is counted before the PIN is checked, so that nobody gets extra guesses by
  // restarting the till or by guessing in parallel.
  const waitMs = await database.write((write) => countAttempt(write, holder.id));
  if (waitMs > 0) throw new Refusal('pin_throttled', { wait: waitText(waitMs) });
  if (!(await matchesPin(pin, holder.pinHash))) throw new Refusal(wrong);
  await database.write((write) => forgetFailures(write, holder.id));
}

export async function forgetFailures(write: Write, holderId: string): Promise<void> {
  const { [holderId]: _forgotten, ...others } = (await readState(write, 'pinFailures')) ?? {};
  await writeState(write, 'pinFailures', others);
}

/** Returns how long there is still to wait, or 0 once the attempt has been counted. */
async function countAttempt(write: Write, holderId: string): Promise<number> {
  const failures = (await readState(write, 'pinFailures')) ?? {};
  const nowMs = Date.parse(write.now);
  const { count, lastAtMs } = failures[holderId] ?? { count: 0, lastAtMs: 0 };

  // If the clock has been set back, the wait starts again from now instead of lasting for years.
  const sinceMs = Math.min(lastAtMs, nowMs);
  const pauseMs = Math.min(MAX_WAIT_MS, FIRST_WAIT_MS * 2 ** (count - FREE_ATTEMPTS));
  const waitMs = count < FREE_ATTEMPTS ? 0 : Math.max(0, sinceMs + pauseMs - nowMs);

  const failure = waitMs > 0 ? { count, lastAtMs: sinceMs } : { count: count + 1, lastAtMs: nowMs };
  await writeState(write, 'pinFailures', { ...failures, [holderId]: failure });
  return waitMs;
}

function waitText(waitMs: number): string {
  if (waitMs < MINUTE_MS) return t('time.seconds', { count: Math.ceil(waitMs / 1000) });
  return t('time.minutes', { count: Math.ceil(waitMs / MINUTE_MS) });
}
