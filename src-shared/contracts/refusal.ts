import type { errors } from '../messages/en/errors.ts';
import { type MessageValues, t } from '../messages/translate.ts';

export type RefusalCode = keyof typeof errors;

/** Something that was asked for and not done, with the reason in a cashier's words. */
export class Refusal extends Error {
  readonly code: RefusalCode;

  constructor(code: RefusalCode, values?: MessageValues) {
    super(t(`errors.${code}`, values));
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node, SQLite and PostgreSQL put on their errors. */
export function systemCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
