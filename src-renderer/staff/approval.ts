import { create } from 'zustand';
import type { CommandName, InputOf, OutputOf } from '../../src-shared/commands/table.ts';
import type { Permission } from '../../src-shared/staff/permissions.ts';
import { CommandError, run } from '../till/commands.ts';

interface ApprovalRequest {
  command: CommandName;
  permission: Permission;
  answer(isApproved: boolean): void;
}

export const useApprovalRequest = create<{ request: ApprovalRequest | null }>(() => ({
  request: null,
}));

function askForApproval(command: CommandName, permission: Permission): Promise<boolean> {
  useApprovalRequest.getState().request?.answer(false);
  return new Promise((resolve) => {
    const answer = (isApproved: boolean): void => {
      useApprovalRequest.setState({ request: null });
      resolve(isApproved);
    };
    useApprovalRequest.setState({ request: { command, permission, answer } });
  });
}

/** Runs a command. If it needs a right that the cashier lacks, someone who has it can enter their PIN. */
export async function runApproved<Name extends CommandName>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  try {
    return await run(name, input);
  } catch (error) {
    const permission = error instanceof CommandError ? error.approvable : undefined;
    if (!permission || !(await askForApproval(name, permission))) throw error;
    return run(name, input);
  }
}
