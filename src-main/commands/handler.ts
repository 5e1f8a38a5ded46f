import type { CheckedInputOf, CommandName, OutputOf } from '../../src-shared/commands/table.ts';
import type { Staff } from '../../src-shared/operations/entities.ts';
import type { Register } from '../core/register.ts';
import type { TillDatabase } from '../core/till-database.ts';

export interface DemoSwitch {
  start(): Promise<void>;
  leave(): Promise<void>;
}

export interface CommandContext {
  register: Register;
  database: TillDatabase;
  demo: DemoSwitch;
  /** Who is signed in. A command that is open to anyone must not read it. */
  readonly staff: Staff;
}

export type Handler<Name extends CommandName> = (
  context: CommandContext,
  input: CheckedInputOf<Name>,
) => Promise<OutputOf<Name>>;

/** The handlers of every command whose name starts with `Area`. */
export type Handlers<Area extends string = string> = {
  [Name in Extract<CommandName, `${Area}.${string}`>]: Handler<Name>;
};
