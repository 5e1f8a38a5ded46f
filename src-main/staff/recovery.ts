import { randomBytes } from 'node:crypto';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { plainCode, spokenCode } from '../../src-shared/contracts/spoken-code.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { commit } from '../actions/commit.ts';
import type { Environment } from '../core/environment.ts';
import { TillDatabase } from '../core/till-database.ts';
import { hashPin } from '../core/pin.ts';
import { checkPin, forgetFailures } from './throttle.ts';

const CODE_LENGTH = 20;

/** The code is shown once. Only its hash is kept, and that syncs, so it works on any till. */
export async function newRecoveryCode(
  environment: Environment,
): Promise<{ code: string; recoveryHash: string }> {
  const code = spokenCode(randomBytes(CODE_LENGTH));
  return { code, recoveryHash: await hashPin(plainCode(code), environment) };
}

/** Sets an owner's PIN on proof of their recovery code, and returns the code that replaces it. */
export async function recoverPin(
  database: TillDatabase,
  input: CheckedInputOf<'staff.recover'>,
): Promise<string> {
  const owner = await requireEntity(database, 'staff', input.staffId);
  if (owner.role !== 'owner' || !owner.active) throw new Refusal('wrong_recovery_code');
  const holder = { id: `${owner.id}-recovery`, pinHash: owner.recoveryHash };
  await checkPin(database, holder, plainCode(input.recoveryCode), 'wrong_recovery_code');

  const pinHash = await hashPin(input.pin, database.environment);
  const { code, recoveryHash } = await newRecoveryCode(database.environment);
  await database.write(async (write) => {
    await commit(write, owner, ...edit('staff', owner, { pinHash, recoveryHash }));
    await forgetFailures(write, owner.id);
  });
  return code;
}
