import type { DemoKind } from '../../src-shared/commands/setup.ts';
import type { CheckedInputOf, CommandName, OutputOf } from '../../src-shared/commands/table.ts';
import type { Staff } from '../../src-shared/operations/entities.ts';
import type { Startup } from '../computer/desktop.ts';
import type { Updates } from '../computer/updates.ts';
import type { Actor } from '../core/commit.ts';
import type { Register } from '../core/register.ts';
import type { TillDatabase } from '../core/till-database.ts';
import type { TillLog } from '../core/till-log.ts';

/** What outlasts or replaces the open database, and so belongs to the till itself. */
export interface TillControls {
  log: TillLog;
  /** Both are null in a browser. */
  startup: Startup | null;
  updates: Updates | null;
  startDemo(kind: DemoKind): Promise<void>;
  leaveDemo(): Promise<void>;
  reset(): Promise<void>;
  /** From a backup file or, with none, from the server. */
  restore(backup: string | null): Promise<void>;
}

export interface CommandContext {
  register: Register;
  database: TillDatabase;
  controls: TillControls;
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
