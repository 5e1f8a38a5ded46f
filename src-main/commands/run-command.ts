import { z } from 'zod';
import type { Command } from '../../src-shared/commands/define.ts';
import { type CommandName, COMMANDS, type Reply } from '../../src-shared/commands/table.ts';
import { inputRefusal } from '../../src-shared/contracts/input-refusal.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { NotPermitted, type Permission } from '../../src-shared/staff/permissions.ts';
import type { Staff } from '../../src-shared/staff/staff.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';
import type { Actor } from '../../src-store/ledger/action.ts';
import { requireRight } from '../../src-store/ledger/rights.ts';
import { takeApproval } from '../callers/approval.ts';
import { readCallerState } from '../callers/caller-state.ts';
import { WINDOW_CALLER_ID } from '../callers/caller.ts';
import { signedInStaff } from '../callers/sign-in.ts';
import { inLanguage } from '../core/language.ts';
import { TillDatabase } from '../core/till-database.ts';
import type { Register } from '../register/register.ts';
import { accountHandlers } from './accounts.ts';
import { appointmentHandlers } from './appointments.ts';
import { auditHandlers } from './audit.ts';
import { backupHandlers } from './backups.ts';
import { cartHandlers } from './cart.ts';
import { clockHandlers } from './clock.ts';
import { computerHandlers } from './computer.ts';
import { billHandlers, paymentHandlers } from './corrections.ts';
import { customerHandlers } from './customers.ts';
import { displayHandlers } from './display.ts';
import type { CommandContext, Handlers, TillControls } from './handler.ts';
import { importHandlers } from './import.ts';
import { kitchenHandlers } from './kitchen.ts';
import { orderHandlers } from './orders.ts';
import { printingHandlers } from './printing.ts';
import { catalogHandlers } from './records.ts';
import { refundHandlers } from './refunds.ts';
import { reportHandlers } from './reports.ts';
import { setupHandlers } from './setup.ts';
import { shiftHandlers } from './shifts.ts';
import { staffHandlers } from './staff.ts';
import { stockHandlers } from './stock.ts';
import { syncHandlers } from './sync.ts';
import { tableHandlers } from './tables.ts';

const HANDLERS: Handlers = {
  ...setupHandlers,
  ...staffHandlers,
  ...catalogHandlers,
  ...customerHandlers,
  ...cartHandlers,
  ...orderHandlers,
  ...billHandlers,
  ...paymentHandlers,
  ...tableHandlers,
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
  ...clockHandlers,
};

type AnyHandler = (context: CommandContext, input: unknown) => Promise<unknown>;

interface Source {
  register: Register;
  controls: TillControls;
  callerId: string;
}

/** Checks and runs one caller's command. It never throws: a failure is a reply. */
export async function runCommand(source: Source, name: unknown, input: unknown): Promise<Reply> {
  const { register, controls, callerId } = source;
  const { database } = register;
  try {
    const caller = register.callers.get(callerId);
    const answer = (): Promise<Reply> =>
      checkAndRun({ register, database, controls, caller }, name, input).then(
        (value) => ({ ok: true, value }),
        (error: unknown) => failureReply(database, error),
      );
    const language =
      callerId === WINDOW_CALLER_ID ? null : await readCallerState(database, caller, 'language');
    return await (language ? inLanguage(language, answer) : answer());
  } catch (error) {
    return failureReply(database, error);
  }
}

function failureReply(database: TillDatabase, error: unknown): Reply {
  let refusal = error instanceof z.ZodError ? inputRefusal(error) : refusalOf(error);
  if (!refusal) {
    database.environment.report(error);
    refusal = new Refusal('unexpected');
  }
  const { code, message } = refusal;
  if (!(refusal instanceof NotPermitted) || !refusal.approvable)
    return { ok: false, error: { code, message } };
  const { approvable, approverRoles, extent } = refusal;
  return { ok: false, error: { code, message, approvable, approverRoles, extent } };
}

async function checkAndRun(
  source: Omit<CommandContext, 'staff'>,
  name: unknown,
  sent: unknown,
): Promise<unknown> {
  if (typeof name !== 'string' || !Object.hasOwn(COMMANDS, name))
    throw new Refusal('unknown_command');
  const command = COMMANDS[name as CommandName] as Command<z.ZodType, unknown>;
  const input = parseInput(command.input, sent ?? {});
  const access = typeof command.access === 'function' ? command.access(input) : command.access;
  const staff = access === 'anyone' ? null : await authorize(source, name, access);

  const context: CommandContext = {
    ...source,
    get staff() {
      if (!staff) throw new Refusal('signed_out');
      return staff;
    },
  };
  return (HANDLERS[name as CommandName] as AnyHandler)(context, input);
}

async function authorize(
  { database, caller }: Omit<CommandContext, 'staff'>,
  command: string,
  permission: Permission,
): Promise<Staff & Actor> {
  const staff = await signedInStaff(database, caller);
  if (!staff) throw new Refusal('signed_out');
  const witness = await takeApproval(database, caller, command);
  const actor = witness ? { ...staff, witness } : staff;
  // Everyone can sell, so a tap on a tile does not have to read the roles.
  if (permission !== 'sell')
    await requireRight({ db: database.db, storeId: database.storeId, actor }, { permission });
  return actor;
}
