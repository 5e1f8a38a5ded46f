import { create } from 'zustand';
import type { CommandName, InputOf, OutputOf } from '../../src-shared/commands/table.ts';
import type { Need, Permission } from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { CommandError, run } from './commands.ts';

export interface ApprovalRequest {
  command: CommandName;
  permission: Permission;
  extent: Need['extent'];
  roles: Role[];
  answer(isApproved: boolean): void;
}

export const useApprovalRequest = create<{ request: ApprovalRequest | null }>(() => ({
  request: null,
}));

function askForApproval(asked: Omit<ApprovalRequest, 'answer'>): Promise<boolean> {
  useApprovalRequest.getState().request?.answer(false);
  return new Promise((resolve) => {
    const answer = (isApproved: boolean): void => {
      useApprovalRequest.setState({ request: null });
      resolve(isApproved);
    };
    useApprovalRequest.setState({ request: { ...asked, answer } });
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
    if (!(error instanceof CommandError) || !error.approvable) throw error;
    const { approvable: permission, approverRoles: roles = [], extent } = error;
    if (!(await askForApproval({ command: name, permission, extent, roles }))) throw error;
    // The approver may have the right, and still find that the amount is above their own limit.
    return runApproved(name, input);
  }
}
