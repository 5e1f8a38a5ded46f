import type { TillRestore } from '../../src-shared/backups/backups.ts';
import type { DemoKind } from '../../src-shared/commands/setup.ts';
import type { CheckedInputOf, CommandName, OutputOf } from '../../src-shared/commands/table.ts';
import type { Staff } from '../../src-shared/staff/staff.ts';
import type { Actor } from '../../src-store/ledger/action.ts';
import { type TillAction, tillActionOf } from '../actions/till-action.ts';
import type { Caller } from '../callers/caller.ts';
import type { Startup } from '../computer/desktop.ts';
import type { Updates } from '../computer/updates.ts';
import type { Register } from '../register/register.ts';
import type { TillDatabase } from '../core/till-database.ts';
import type { TillLog } from '../core/till-log.ts';

/** The parts that outlast or replace the open database, and so belong to the `Till` itself. */
export interface TillControls {
  log: TillLog;
  /** `startup` and `updates` are null in a browser. */
  startup: Startup | null;
  updates: Updates | null;
  startDemo(kind: DemoKind): Promise<void>;
  leaveDemo(): Promise<void>;
  reset(): Promise<void>;
  /** Restores from a backup file, or from the server if `backup` is null. */
  restore(order: TillRestore): Promise<void>;
}

export interface CommandContext {
  register: Register;
  database: TillDatabase;
  controls: TillControls;
  caller: Caller;
  /** Who is signed in. A command that is open to anyone must not read it. */
  readonly staff: Staff & Actor;
}

export type Handler<Name extends CommandName> = (
  context: CommandContext,
  input: CheckedInputOf<Name>,
) => Promise<OutputOf<Name>>;

/** The handlers of every command whose name starts with `Area`. */
export type Handlers<Area extends string = string> = {
  [Name in Extract<CommandName, `${Area}.${string}`>]: Handler<Name>;
};

/** Runs actions in one transaction, in the name of whoever is signed in. */
export function act<Result>(
  { database, staff }: CommandContext,
  work: (context: TillAction) => Promise<Result>,
): Promise<Result> {
  return database.write((write) => work(tillActionOf(write, staff)));
}

/** The handler for a command that runs one action and answers with nothing. */
export function running<Input>(
  action: (context: TillAction, input: Input) => Promise<unknown>,
): (command: CommandContext, input: Input) => Promise<null> {
  return async (command, input) => {
    await act(command, (context) => action(context, input));
    return null;
  };
}

/** The handler for a command that runs one action, and answers with its result. */
export function answering<Input, Output>(
  action: (context: TillAction, input: Input) => Promise<Output>,
): (command: CommandContext, input: Input) => Promise<Output> {
  return (command, input) => act(command, (context) => action(context, input));
}

export function nowOn({ environment }: TillDatabase): string {
  return new Date(environment.nowMs()).toISOString();
}
