import type { z } from 'zod';
import type { RefusalCode } from '../contracts/refusal.ts';
import type { EntityKind } from '../operations/entities.ts';
import type { Need, Permission } from '../staff/permissions.ts';
import type { Role } from '../staff/staff.ts';
import { accountCommands, appointmentCommands } from './appointments.ts';
import { auditCommands } from './audit.ts';
import { cartCommands } from './cart.ts';
import { clockCommands } from './clock.ts';
import { computerCommands } from './computer.ts';
import { billCommands, paymentCommands } from './corrections.ts';
import { customerCommands } from './customers.ts';
import type { Command } from './define.ts';
import { printingCommands, syncCommands } from './devices.ts';
import { backupCommands, importCommands, reportCommands } from './files.ts';
import { displayCommands, kitchenCommands, screenCommands } from './kitchen.ts';
import { orderCommands, refundCommands } from './orders.ts';
import { recordCommands } from './records.ts';
import { setupCommands, staffCommands } from './setup.ts';
import { shiftCommands } from './shifts.ts';
import { buyingCommands, stockCommands } from './stock.ts';
import { tableCommands, timeClockCommands } from './tables.ts';

/** Everything that a screen can ask of the till. `src-main` has a handler for each entry. */
export const COMMANDS = {
  ...setupCommands,
  ...staffCommands,
  ...recordCommands,
  ...customerCommands,
  ...cartCommands,
  ...orderCommands,
  ...billCommands,
  ...paymentCommands,
  ...tableCommands,
  ...timeClockCommands,
  ...appointmentCommands,
  ...accountCommands,
  ...kitchenCommands,
  ...screenCommands,
  ...displayCommands,
  ...refundCommands,
  ...shiftCommands,
  ...stockCommands,
  ...buyingCommands,
  ...auditCommands,
  ...printingCommands,
  ...syncCommands,
  ...importCommands,
  ...reportCommands,
  ...backupCommands,
  ...computerCommands,
  ...clockCommands,
};

type Commands = typeof COMMANDS;
export type CommandName = keyof Commands;

/** What a screen sends. */
export type InputOf<Name extends CommandName> = z.input<Commands[Name]['input']>;
/** What a handler gets, with defaults filled in. */
export type CheckedInputOf<Name extends CommandName> = z.output<Commands[Name]['input']>;
export type OutputOf<Name extends CommandName> =
  Commands[Name] extends Command<Commands[Name]['input'], infer Output> ? Output : never;

export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; error: Failure };

export interface Failure {
  code: RefusalCode;
  message: string;
  /** Set when the PIN of someone with this permission would let the command through. */
  approvable?: Permission;
  /** The roles whose PIN would do, given their limits. */
  approverRoles?: Role[];
  extent?: Need['extent'];
}

/** What a change notice says has changed. */
export type Topic =
  | EntityKind
  | 'session'
  | 'parkedCarts'
  | 'tills'
  | 'integrations'
  | 'cart'
  | 'outbox'
  | 'sync'
  | 'roster'
  | 'printJobs'
  | 'printers'
  | 'screens'
  | 'display'
  | 'import'
  | 'backups'
  | 'computer';

/** All that a page can reach of the till, whether through IPC or HTTP. */
export interface Bridge {
  run(name: string, input: unknown): Promise<Reply>;
  onChange(listener: (topics: Topic[]) => void): void;
}
