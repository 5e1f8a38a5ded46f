import { randomBytes } from 'node:crypto';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { plainCode, spokenCode } from '../../src-shared/contracts/spoken-code.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import type { Write } from '../core/till-database.ts';
import { readState, type State, writeState } from '../core/till-state.ts';

const CODE_LIFETIME_MS = 15 * MINUTE_MS;
const CODE_LENGTH = 10;
const MAX_SCREENS = 40;

export type PairedScreen = State<'screens'>[number];

export async function listScreens(scope: StoreScope): Promise<PairedScreen[]> {
  return (await readState(scope, 'screens')) ?? [];
}

async function saveScreens(write: Write, screens: PairedScreen[]): Promise<void> {
  await writeState(write, 'screens', screens);
  write.changed('screens');
}

/** A screen acts with the authority of the manager who added it. */
export async function addScreen(
  write: Write,
  fields: CheckedInputOf<'screens.add'>,
  staffId: string,
): Promise<{ id: string; code: string }> {
  const nowMs = Date.parse(write.now);
  const screens = (await listScreens(write)).filter(
    (screen) => screen.tokenHash !== null || screen.codeExpiresAtMs > nowMs,
  );
  if (screens.length >= MAX_SCREENS) throw new Refusal('too_many_screens', { limit: MAX_SCREENS });

  const id = write.environment.newId();
  const code = spokenCode(randomBytes(CODE_LENGTH));
  const access = {
    codeHash: hashSecret(plainCode(code)),
    codeExpiresAtMs: nowMs + CODE_LIFETIME_MS,
    tokenHash: null,
  };
  await saveScreens(write, [...screens, { id, ...fields, staffId, ...access }]);
  return { id, code };
}

export async function revokeScreen(write: Write, id: string): Promise<null> {
  await saveScreens(
    write,
    (await listScreens(write)).filter((screen) => screen.id !== id),
  );
  return null;
}

/** Uses up a pairing code, and returns the screen's token. */
export async function pairScreen(write: Write, code: string): Promise<string> {
  const screens = await listScreens(write);
  const waiting = screens.find(
    ({ codeHash, codeExpiresAtMs, tokenHash }) =>
      tokenHash === null &&
      codeHash === hashSecret(plainCode(code)) &&
      codeExpiresAtMs > Date.parse(write.now),
  );
  if (!waiting) throw new Refusal('wrong_pairing_code');

  const token = randomBytes(32).toString('base64url');
  await saveScreens(
    write,
    screens.map((screen) =>
      screen === waiting ? { ...screen, tokenHash: hashSecret(token) } : screen,
    ),
  );
  return token;
}

export async function screenWithToken(scope: StoreScope, token: string): Promise<PairedScreen> {
  const screen = (await listScreens(scope)).find(
    ({ tokenHash }) => tokenHash === hashSecret(token),
  );
  if (!screen) throw new Refusal('screen_not_paired');
  return screen;
}
