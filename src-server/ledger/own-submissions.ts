import type { Intent } from '../../src-shared/operations/operation.ts';
import { SERVER_TILL_ID } from '../../src-store/ledger/action.ts';
import { readSubmission, type Submission } from '../../src-store/sync/submission.ts';
import type { ServerContext } from '../server-context.ts';

export interface ServerAuthor {
  staffId: string | null;
  name: string;
}

/** Turns the server's own intents into operations, ready to be accepted. */
export function ownSubmissions(
  context: ServerContext,
  intents: readonly Intent[],
  { now, author = { staffId: null, name: '' } }: { now: string; author?: ServerAuthor },
): Submission[] {
  const maker = {
    tillId: SERVER_TILL_ID,
    sequence: 0,
    staffId: author.staffId,
    staffName: author.name,
    approver: null,
    at: now,
  };
  // The operations pass through JSON, as a till's do, so that undefined fields are dropped.
  return intents.map((intent) =>
    readSubmission(
      JSON.parse(JSON.stringify({ id: context.newId(), version: 1, ...maker, ...intent })),
    ),
  );
}
