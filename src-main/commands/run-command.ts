import { z } from 'zod';
import type { Command } from '../../src-shared/commands/define.ts';
import { type CommandName, COMMANDS, type Reply } from '../../src-shared/commands/table.ts';
import { inputRefusal } from '../../src-shared/contracts/input-refusal.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Staff } from '../../src-shared/operations/entities.ts';
import {
  can,
  isApprovable,
  leastRoleFor,
  type Permission,
} from '../../src-shared/staff/permissions.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';
import { accountHandlers } from '../accounts/handlers.ts';
import { appointmentHandlers } from '../appointments/handlers.ts';
import { auditHandlers } from '../audit/handlers.ts';
import { backupHandlers } from '../backups/handlers.ts';
import { catalogHandlers } from '../catalog/handlers.ts';
import { computerHandlers } from '../computer/handlers.ts';
import type { Actor } from '../core/commit.ts';
import type { Register } from '../core/register.ts';
import { customerHandlers } from '../customers/handlers.ts';
import { displayHandlers } from '../display/handlers.ts';
import { importHandlers } from '../import/handlers.ts';
import { kitchenHandlers } from '../kitchen/handlers.ts';
import { cartHandlers } from '../orders/cart-handlers.ts';
import { orderHandlers } from '../orders/order-handlers.ts';
import { printingHandlers } from '../printing/handlers.ts';
import { refundHandlers } from '../refunds/handlers.ts';
import { reportHandlers } from '../reports/handlers.ts';
import { setupHandlers } from '../setup/handlers.ts';
import { shiftHandlers } from '../shifts/handlers.ts';
import { takeApproval } from '../staff/approval.ts';
import { staffHandlers } from '../staff/handlers.ts';
import { signedInStaff } from '../staff/session.ts';
import { stockHandlers } from '../stock/handlers.ts';
import { syncHandlers } from '../sync/handlers.ts';
import type { CommandContext, Handlers, TillControls } from './handler.ts';

const HANDLERS: Handlers = {
  ...setupHandlers,
  ...staffHandlers,
  ...catalogHandlers,
  ...customerHandlers,
  ...cartHandlers,
  ...orderHandlers,
  ...appointmentHandlers,
  ...accountHandlers,
  ...kitchenHandlers,
  ...displayHandlers,
  ...refundHandlers,
  ...shiftHandlers,
  ...stockHandlers,
  ...auditHandlers,
  ...printingHandlers,
  ...syncHandlers,
  ...importHandlers,
  ...reportHandlers,
  ...backupHandlers,
  ...computerHandlers,
};

class NotPermitted extends Refusal {
  readonly approvable: Permission | undefined;

  constructor(permission: Permission) {
    super('not_permitted', { role: t(`roleNeeded.${leastRoleFor(permission)}`) });
    this.approvable = isApprovable(permission) ? permission : undefined;
  }
}

type AnyHandler = (context: CommandContext, input: unknown) => Promise<unknown>;

/** Checks and runs one command from a page. It never throws: a failure is a reply. */
export async function runCommand(
  till: { register: Register; controls: TillControls },
  name: unknown,
  input: unknown,
): Promise<Reply> {
  try {
    if (typeof name !== 'string' || !Object.hasOwn(COMMANDS, name)) {
      throw new Refusal('unknown_command');
    }
    return { ok: true, value: await checkAndRun(till, name as CommandName, input) };
  } catch (error) {
    let refusal = error instanceof z.ZodError ? inputRefusal(error) : refusalOf(error);
    if (!refusal) {
      till.register.database.environment.report(error);
      refusal = new Refusal('unexpected');
    }
    const approvable = refusal instanceof NotPermitted ? refusal.approvable : undefined;
    return { ok: false, error: { code: refusal.code, message: refusal.message, approvable } };
  }
}

async function checkAndRun(
  { register, controls }: { register: Register; controls: TillControls },
  name: CommandName,
  sent: unknown,
): Promise<unknown> {
  const command = COMMANDS[name] as Command<z.ZodType, unknown>;
  const input = parseInput(command.input, sent ?? {});
  const access = typeof command.access === 'function' ? command.access(input) : command.access;

  const staff = access === 'anyone' ? null : await authorize(register, name, access);

  const context: CommandContext = {
    register,
    database: register.database,
    controls,
    get staff() {
      if (!staff) throw new Refusal('signed_out');
      return staff;
    },
  };
  return (HANDLERS[name] as AnyHandler)(context, input);
}

async function authorize(
  register: Register,
  command: CommandName,
  permission: Permission,
): Promise<Staff & Actor> {
  const staff = await signedInStaff(register);
  if (!staff) throw new Refusal('signed_out');
  if (can(staff.role, permission)) return staff;

  const approver = await takeApproval(register, command, permission);
  if (!approver) throw new NotPermitted(permission);
  return { ...staff, approver };
}
