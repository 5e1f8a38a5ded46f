import { z } from 'zod';
import type { Permission } from '../staff/permissions.ts';

/** Who may run a command: anyone at the till, or someone signed in who has a permission. */
export type Access = 'anyone' | Permission;

export interface Command<Input extends z.ZodType, Output> {
  access: Access | ((input: z.output<Input>) => Permission);
  input: Input;
  /** Never set. It carries the type of the reply. */
  output?: Output;
}

export const NO_INPUT = z.strictObject({});

/**
 * Use it as `returning<Reply>()(access, input)`. With two calls, the input's type is still
 * inferred.
 */
export function returning<Output>() {
  return <Input extends z.ZodType>(
    access: Command<Input, Output>['access'],
    input: Input,
  ): Command<Input, Output> => ({ access, input });
}

export const action = returning<null>();
