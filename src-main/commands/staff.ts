import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { addStaff, changeStaff } from '../../src-store/staff/actions.ts';
import { grantApproval } from '../callers/approval.ts';
import { setSignedIn } from '../callers/sign-in.ts';
import { act, type CommandContext, type Handlers, running } from './handler.ts';
import { commit } from '../actions/commit.ts';
import { TillDatabase } from '../core/till-database.ts';
import { hashPin } from '../core/pin.ts';
import { newRecoveryCode, recoverPin } from '../staff/recovery.ts';
import { checkPin } from '../staff/throttle.ts';

export const staffHandlers: Handlers<'staff'> = {
  async 'staff.signIn'(command, { staffId, pin }) {
    await identify(command.database, staffId, pin);
    return switchStaff(command, staffId);
  },

  async 'staff.approve'({ database, caller }, { staffId, pin, command }) {
    await identify(database, staffId, pin);
    grantApproval(database, caller, { command, approverId: staffId });
    return null;
  },

  async 'staff.recover'(command, input) {
    const nextCode = await recoverPin(command.database, input);
    switchStaff(command, input.staffId);
    return nextCode;
  },

  async 'staff.activity'({ database, caller }, { wasActive }) {
    const nowMs = database.environment.nowMs();
    if (wasActive) caller.activeAtMs = nowMs;
    return { activeAtMs: caller.activeAtMs, idleMs: Math.max(0, nowMs - caller.activeAtMs) };
  },

  // The PIN is asked for again. Otherwise anyone who found the till unlocked could get a recovery
  // code.
  async 'staff.newRecoveryCode'({ database, staff }, { pin }) {
    await identify(database, staff.id, pin);
    const { code, recoveryHash } = await newRecoveryCode(database.environment);
    await database.write((write) =>
      commit(write, staff, ...edit('staff', staff, { recoveryHash })),
    );
    return code;
  },

  'staff.signOut': async (command) => switchStaff(command, null),

  async 'staff.create'(command, { pin, ...fields }) {
    const pinHash = await hashPin(pin, command.database.environment);
    return act(command, (context) => addStaff(context, { ...fields, pinHash }));
  },

  async 'staff.update'(command, { pin, ...fields }) {
    const pinHash =
      pin === undefined ? undefined : await hashPin(pin, command.database.environment);
    return running(changeStaff)(command, { ...fields, pinHash });
  },
};

function switchStaff({ database, caller }: CommandContext, staffId: string | null): null {
  setSignedIn(database, caller, staffId);
  database.announce(['session']);
  return null;
}

async function identify(database: TillDatabase, staffId: string, pin: string): Promise<void> {
  const staff = await requireEntity(database, 'staff', staffId);
  if (!staff.active) throw new Refusal('record_not_found');
  await checkPin(database, staff, pin);
}
