import { type MessageName, type MessageValues, t } from '../messages/translate.ts';

export type RefusalCode = MessageName<'errors'>;

/** Something that was asked for and not done, with the reason in a cashier's words. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  /** What was filled into the message. */
  readonly values: MessageValues;

  constructor(code: RefusalCode, values: MessageValues = {}) {
    super(t(`errors.${code}`, values));
    this.code = code;
    this.values = values;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node, SQLite and PostgreSQL put on their errors. */
export function systemCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
