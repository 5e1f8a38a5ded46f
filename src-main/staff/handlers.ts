import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Staff } from '../../src-shared/operations/entities.ts';
import { creation, edit } from '../../src-shared/operations/intents.ts';
import { isAtLeast } from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { listRecords, requireEntity } from '../../src-store/ledger/records.ts';
import { requireUnusedName } from '../../src-store/staff/names.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { TillDatabase } from '../core/till-database.ts';
import { grantApproval } from './approval.ts';
import { hashPin } from './pin.ts';
import { newRecoveryCode, recoverPin } from './recovery.ts';
import { setSignedIn } from './session.ts';
import { checkPin } from './throttle.ts';

export const staffHandlers: Handlers<'staff'> = {
  async 'staff.signIn'({ register, database }, { staffId, pin }) {
    await identify(database, staffId, pin);
    return setSignedIn(register, staffId);
  },

  async 'staff.approve'({ register, database }, { staffId, pin, command }) {
    await identify(database, staffId, pin);
    grantApproval(register, command, staffId);
    return null;
  },

  async 'staff.recover'({ register, database }, input) {
    const nextCode = await recoverPin(database, input);
    setSignedIn(register, input.staffId);
    return nextCode;
  },

  // The PIN is asked again, or anyone who found the till unlocked could take a key to it.
  async 'staff.newRecoveryCode'({ database, staff }, { pin }) {
    await identify(database, staff.id, pin);
    const { code, recoveryHash } = await newRecoveryCode(database.environment);
    await database.write((write) =>
      commit(write, staff, ...edit('staff', staff, { recoveryHash })),
    );
    return code;
  },

  async 'staff.signOut'({ register }) {
    return setSignedIn(register, null);
  },

  async 'staff.create'({ database, staff }, { name, role, pin }) {
    requireSeniority(staff, role);
    const id = database.environment.newId();
    const fields = { name, role, pinHash: await hashPin(pin, database.environment) };
    await database.write(async (write) => {
      await requireUnusedName(write, { id, name });
      await commit(write, staff, creation('staff', id, fields));
    });
    return id;
  },

  async 'staff.update'({ database, staff }, { id, pin, ...fields }) {
    const pinHash = pin === undefined ? undefined : await hashPin(pin, database.environment);
    await database.write(async (write) => {
      const edited = await requireEntity(write, 'staff', id);
      requireSeniority(staff, edited.role);
      requireSeniority(staff, fields.role ?? edited.role);
      if (fields.name !== undefined) await requireUnusedName(write, { id, name: fields.name });
      await commit(write, staff, ...edit('staff', edited, { ...fields, pinHash }));

      const everyone = await listRecords(write, 'staff');
      if (!everyone.some((other) => other.active && other.role === 'owner')) {
        throw new Refusal('last_owner');
      }
    });
    return null;
  },
};

async function identify(database: TillDatabase, staffId: string, pin: string): Promise<void> {
  const staff = await requireEntity(database, 'staff', staffId);
  if (!staff.active) throw new Refusal('record_not_found');
  await checkPin(database, staff, pin);
}

function requireSeniority(editor: Staff, role: Role): void {
  if (!isAtLeast(editor.role, role)) throw new Refusal('above_own_role');
}
