import { type MessageName, type MessageValues, t } from '../messages/translate.ts';

export type RefusalCode = MessageName<'errors'>;

/** An error that says, in a cashier's words, why a request was not carried out. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  /** The values of the message's placeholders. */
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
